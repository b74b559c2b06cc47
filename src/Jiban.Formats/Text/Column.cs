using System.Text;
using System.Text.RegularExpressions;

namespace Jiban.Formats.Text;

/// <summary>A column that a reader asks a <see cref="Table"/> for. Its values come in the unit that its name carries.</summary>
internal sealed partial class Column
{
    private const string Brackets = "[(（［";

    private readonly string[] stems, allStems;
    private readonly decimal ownUnitInSi = 1;

    private Column(string name, Quantity? quantity, string[] aliases, string[] looseAliases, bool isRequired)
    {
        (Name, Quantity, Aliases, LooseAliases, IsRequired) = (name, quantity, aliases, looseAliases, isRequired);
        string stem = name;
        for (int i = 0; i < name.Length; i++)
        {
            if (name[i] == '_' && quantity?.SizeOf(name[i..]) is { } size)
            {
                (stem, ownUnitInSi) = (name[..i], size);
                break;
            }
        }

        stems = Array.ConvertAll([stem, .. aliases], Fold);
        allStems = [.. stems, .. looseAliases.Select(Fold)];
    }

    public string Name { get; }

    /// <summary>Null for text.</summary>
    public Quantity? Quantity { get; }

    public bool IsRequired { get; }

    public bool IsUsual { get; private init; }

    private string[] Aliases { get; }

    private string[] LooseAliases { get; }

    private bool TakesNoUnit => Quantity is null || !Quantity.UnitNames.Any();

    /// <summary>A required column of numbers, such as <c>Number("thickness_m", Quantity.Length, "h")</c>.</summary>
    /// <param name="name">The canonical name, ending in its unit.</param>
    /// <param name="quantity">What the column measures.</param>
    /// <param name="aliases">Other usual names, without a unit.</param>
    public static Column Number(string name, Quantity quantity, params string[] aliases) =>
        new(name, quantity, aliases, [], true);

    /// <summary>A required column of text.</summary>
    public static Column Text(string name, params string[] aliases) => new(name, null, aliases, [], true);

    /// <summary>The same column, which a table may leave out.</summary>
    public Column Optional() => new(Name, Quantity, Aliases, LooseAliases, false);

    /// <summary>The same column, which a table must have.</summary>
    public Column Required() => new(Name, Quantity, Aliases, LooseAliases, true);

    /// <summary>The same column, which messages still ask for, but whose absence the reader deals with.</summary>
    public Column Usual() => new(Name, Quantity, Aliases, LooseAliases, false) { IsUsual = true };

    /// <summary>
    /// The same column with names that could also mean something else, and count only if no heading is plainer.
    /// </summary>
    public Column Or(params string[] looseAliases) =>
        new(Name, Quantity, Aliases, [.. LooseAliases, .. looseAliases], IsRequired) { IsUsual = IsUsual };

    /// <summary>Keeps letters and digits in lower case, so that "Vs (km/s)" and "vs_km_s" compare equal.</summary>
    public static string Fold(string heading)
    {
        var folded = new StringBuilder(heading.Length);
        foreach (char written in heading)
        {
            char c = written switch { '²' => '2', '³' => '3', '¹' => '1', _ => Narrow(written) };
            if (char.IsLetterOrDigit(c))
            {
                folded.Append(char.ToLowerInvariant(c));
            }
            else if (c > '\u3300')
            {
                // Japanese keyboards offer units as single characters.
                folded.Append(c switch
                {
                    '㎜' => "mm",
                    '㎝' => "cm",
                    '㎞' => "km",
                    '㎏' => "kg",
                    '㏄' => "cc",
                    '㎡' => "m2",
                    '㎤' => "cm3",
                    '㎥' => "m3",
                    _ => "",
                });
            }
        }

        return folded.ToString();
    }

    /// <summary>The ASCII twin of a full-width character from a Japanese keyboard, or of a typographic minus.</summary>
    public static char Narrow(char c) => c switch { >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0), '\u2212' => '-', _ => c };

    /// <inheritdoc cref="Narrow(char)"/>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    /// <summary>A quick test that passes every folded line which has this column among its headings.</summary>
    public bool IsMentionedIn(string folded) => Array.Exists(allStems, stem => folded.Contains(stem, StringComparison.Ordinal));

    /// <summary>What converts values in a unit to this column's; null if it is not a unit of its quantity.</summary>
    public decimal? FactorOf(string unit) => Quantity?.SizeOf(unit) / ownUnitInSi;

    /// <summary>Whether a heading names this column.</summary>
    /// <param name="heading">The heading as written.</param>
    /// <param name="factor">What converts its values to this column's unit; null if its unit is missing or unknown.</param>
    public bool Matches(string heading, out decimal? factor) => Matches(new Heading(heading), out factor);

    /// <inheritdoc cref="Matches(string, out decimal?)"/>
    public bool Matches(Heading heading, out decimal? factor)
    {
        // Folded whole, "depth_m [m]" would be in mm.
        factor = null;
        if (UnitBeforeBracket(heading) is not null)
        {
            return false;
        }

        foreach (string stem in stems)
        {
            factor ??= heading.Folded.StartsWith(stem, StringComparison.Ordinal) ? FactorOf(heading.Folded[stem.Length..]) : null;
        }

        bool isBare = stems.Contains(heading.Folded), matches = factor is not null || isBare || stems.Contains(heading.Name);
        factor ??= matches ? Unitless(heading, isBare) : null;
        return matches;
    }

    /// <summary>The same for a loose alias, and for "Shear velocity Vs (m/s)", "Vs in m/s" and "vs_m_s [m/s]".</summary>
    public bool MatchesLoosely(Heading heading, out decimal? factor)
    {
        factor = null;
        if (!Array.Exists(allStems, stem => heading.Folded.StartsWith(stem, StringComparison.Ordinal)))
        {
            return false;
        }

        if (UnitBeforeBracket(heading) is { } named)
        {
            factor = (FactorOf(heading.Remark) ?? named) == named ? named : null;
            return true;
        }

        factor = Rests(heading.Folded).Select(FactorOf).FirstOrDefault(found => found is not null);
        if (factor is not null)
        {
            return true;
        }

        bool isBare = Rests(heading.Folded).Contains("");
        factor = Unitless(heading, isBare);
        return isBare || Rests(heading.Name).Contains("");
    }

    [GeneratedRegex(@"[%％]|\b(dB|percent|ln|log|log10)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherScale();

    private decimal? UnitBeforeBracket(Heading heading) => heading.Remark.Length == 0 || Rests(heading.Name).Contains("")
        ? null
        : Rests(heading.Name).Select(FactorOf).FirstOrDefault(found => found is not null);

    private decimal? Unitless(Heading heading, bool isBare) =>
        Quantity == Quantity.Ratio && OtherScale().IsMatch(heading.Text) ? null
        : TakesNoUnit || (isBare && Quantity!.BareIsSi) ? 1
        : null;

    /// <summary>
    /// What may be left of a heading after one of this column's names, or two different ones, and perhaps "in".
    /// </summary>
    private IEnumerable<string> Rests(string folded) =>
        from first in allStems
        where folded.StartsWith(first, StringComparison.Ordinal)
        from second in allStems.Prepend("")
        where second != first && folded.AsSpan(first.Length).StartsWith(second)
        let rest = folded[(first.Length + second.Length)..]
        select rest is ['i', 'n', _, ..] ? rest[2..] : rest;

    /// <summary>A heading, folded once for all the columns that it is tried against.</summary>
    internal sealed class Heading
    {
        public Heading(string text)
        {
            int bracket = text.AsSpan().IndexOfAny(Brackets);
            (Text, Folded) = (text, Fold(text));
            (Name, Remark) = bracket > 0 ? (Fold(text[..bracket]), text[bracket..]) : (Folded, "");
        }

        public string Text { get; }

        public string Folded { get; }

        /// <summary>What stands before a bracket, folded.</summary>
        public string Name { get; }

        /// <summary>The bracket and what follows it.</summary>
        public string Remark { get; }
    }
}

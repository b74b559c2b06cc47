using Jiban.Cli.Jobs;
using Jiban.Earth;

namespace Jiban.Cli.Invert;

/// <summary>The [relations] table of a job.</summary>
internal static class RelationsSection
{
    public static Relations Read(JobTable root, Action<string> warn)
    {
        JobTable table = root.OptionalTable("relations", RelationText.Keys);
        return new Relations
        {
            Vp = Key("vp", "kitsunezaki"),
            Density = Key("density", "nafe-drake"),
            Qp = Key("qp", "2*qs"),
            Qs = Key("qs", "elastic"),
        };

        Relation Key(string key, string fallback)
        {
            double? number = table.Has(key) && !table.HasText(key) ? table.Number(key) : null;
            string text = number is null ? table.Text(key, fallback) : $"{number}";
            try
            {
                return number is { } value
                    ? RelationText.Constant(key, value)
                    : RelationText.Parse(
                        key, text, Path.GetDirectoryName(table.File) ?? "", warn, path => table.Inputs[text] = path);
            }
            catch (InputException fault)
            {
                throw table.Error(key, $"is {Formats.Text.Table.Quote(text)}: {fault.Message}");
            }
        }
    }
}

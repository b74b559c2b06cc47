using System.Xml;
using System.Xml.Linq;
using Jiban.Earth;
using Jiban.Formats.Text;

namespace Jiban.Formats.Metadata;

/// <summary>
/// An XML document, read by local names so that every version of a schema serves. It is taken one station or event at a time,
/// since a tree of the whole would need many times its size.
/// </summary>
/// <param name="text">The document.</param>
/// <param name="source">Its name in messages.</param>
/// <param name="formatName">What it should be.</param>
internal sealed class XmlFile(string text, string source, string formatName)
{
    private const int DeepestNesting = 100;

    public static bool IsXml(string text) => text.AsSpan().TrimStart().StartsWith('<');

    /// <summary>The elements at the end of a path from the root, each with the code attribute of its parent.</summary>
    public IEnumerable<(XElement Element, string? ParentCode)> Items(string root, string parent, string item)
    {
        Check(root);
        using XmlReader reader = Open();
        (bool isInParent, string? code) = (false, null);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: 1 })
            {
                (isInParent, code) = (reader.LocalName == parent, reader.GetAttribute("code"));
            }
            else if (reader is { NodeType: XmlNodeType.Element, Depth: 2 } && isInParent && reader.LocalName == item)
            {
                using XmlReader subtree = reader.ReadSubtree();
                yield return (XElement.Load(subtree, LoadOptions.SetLineInfo), code);
            }
        }
    }

    /// <summary>The elements at the end of a path of names.</summary>
    public static IEnumerable<XElement> All(XElement? parent, params string[] path) => path.Aggregate(
        parent is null ? Enumerable.Empty<XElement>() : [parent],
        (level, name) => level.Elements().Where(child => child.Name.LocalName == name));

    public static string? Content(XElement? parent, params string[] path) =>
        All(parent, path).FirstOrDefault()?.Value.Trim() is { Length: > 0 } text ? text : null;

    public double? Number(XElement? parent, params string[] path) => Content(parent, path) is not { } written
        ? null
        : PlainNumber.Parse(written)
            ?? throw Error(All(parent, path).First(), $"{string.Join(' ', path)} {Table.Quote(written)} is not a number");

    public DateTime? Date(XElement place, string? written) => string.IsNullOrEmpty(written)
        ? null
        : DateText.Parse(written) ?? throw Error(place, $"{Table.Quote(written)} is not a time");

    public GeoPoint? Position(XElement place, double? latitudeDeg, double? longitudeDeg) =>
        (latitudeDeg, longitudeDeg) is (double north, double east)
            ? MetadataTable.Position(north, east, message => Error(place, message))
            : null;

    public InputException Error(XElement place, string message) =>
        new($"{source}, line {((IXmlLineInfo)place).LineNumber}: {message}");

    /// <summary>A DTD is refused, since its entities could reach other files or swell without bound.</summary>
    private XmlReader Open()
    {
        // XML allows nothing before its declaration, but a pasted document often starts with blank lines.
        ReadOnlySpan<char> blank = text.AsSpan(0, text.Length - text.AsSpan().TrimStart().Length);
        var content = new StringReader(text);
        _ = content.Read(new char[blank.Length]);
        return XmlReader.Create(
            content, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, LineNumberOffset = blank.Count('\n') });
    }

    /// <summary>Goes through the whole without keeping any, so that damage is found before anything is used.</summary>
    private void Check(string root)
    {
        try
        {
            using XmlReader reader = Open();
            while (reader.Read())
            {
                string? fault = reader.Depth > DeepestNesting ? $"the XML is nested more than {DeepestNesting} deep"
                    : reader is { NodeType: XmlNodeType.Element, Depth: 0 } && reader.LocalName != root
                        ? $"this XML is {Table.Quote(reader.LocalName)}, not {formatName}"
                    : null;
                if (fault is not null)
                {
                    throw new InputException($"{source}, line {((IXmlLineInfo)reader).LineNumber}: {fault}");
                }
            }
        }
        catch (XmlException fault)
        {
            throw new InputException(
                text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? $"{source}: XML with a DOCTYPE is not read, and {formatName} has none; is it a web page?"
                    : $"{source}: this XML is damaged or cut short: {fault.Message}",
                fault);
        }
    }
}

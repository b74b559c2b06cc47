using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Jiban.Formats.Hdf5;

/// <summary>
/// What PureHDF 2.2 parses but does not show: links, byte order, filters and where values are stored. Its members are reached
/// by name, so a new version needs Hdf5StorageTests to pass.
/// </summary>
internal static class PureHdfInternals
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>A group's links, unresolved; null for a group in the oldest format, which has no external ones.</summary>
    public static Dictionary<string, Link>? Links(IH5Group group)
    {
        object[] messages = [.. Items(group, "Header", "HeaderMessages").Select(message => Get(message, "Data")!)];
        if (Array.Find(messages, message => Is(message, "LinkInfoMessage")) is not { } index)
        {
            return null;
        }

        // Few links lie in the group's header, and more in a heap.
        IEnumerable<object> links = Get(index, "BTree2NameIndexAddress") is ulong.MaxValue or (ulong)uint.MaxValue
            ? messages.Where(message => Is(message, "LinkMessage"))
            : ((IEnumerable)typeof(NativeGroup).GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", Members)!
                .Invoke(group, [index])!).Cast<object>();
        return links.ToDictionary(link => (string)Get(link, "LinkName")!, link => Get(link, "LinkInfo")! switch
        {
            var soft when Is(soft, "SoftLinkInfo") => new Link((string?)Get(soft, "Value"), null),
            var outer when Is(outer, "ExternalLinkInfo") =>
                new Link((string?)Get(outer, "FullObjectPath"), (string?)Get(outer, "FilePath")),
            _ => default,
        });
    }

    public static bool ShareFile(IH5Object one, IH5Object other) => ReferenceEquals(Get(one, "Context"), Get(other, "Context"));

    public static bool IsBigEndian(IH5Dataset dataset) => IsBigEndianType(Get(dataset, "InternalDataType")!);

    /// <summary>The stored bytes of an attribute that holds numbers.</summary>
    public static (Memory<byte> Bytes, bool IsBigEndian) Stored(IH5Attribute attribute) =>
        ((Memory<byte>)Get(attribute, "Message", "InputData")!, IsBigEndianType(Get(attribute, "Message", "Datatype")!));

    public static IEnumerable<(ushort Id, string Name)> Filters(IH5Dataset dataset) =>
        from filter in Items(dataset, "InternalFilterPipeline", "FilterDescriptions")
        select ((ushort)Get(filter, "Identifier")!, $"{Get(filter, "Name")}".TrimEnd('\0'));

    /// <summary>Whether its values lie in plain files outside the HDF5 file.</summary>
    public static bool IsStoredOutside(IH5Dataset dataset) => Get(dataset, "InternalExternalFileList") is not null;

    /// <summary>Whether it has the layout of HDF5 1.10 and later, which h5py writes with libver="latest".</summary>
    public static bool HasLatestLayout(IH5Dataset dataset) => Is(Get(dataset, "InternalDataLayout")!, "DataLayoutMessage4");

    private static bool IsBigEndianType(object type) => $"{Get(type, "BitField", "ByteOrder")}" switch
    {
        "LittleEndian" => false,
        "BigEndian" => true,
        _ => throw new InvalidDataException("its byte order is neither little- nor big-endian"),
    };

    private static bool Is(object value, string type) => value.GetType().Name == type;

    private static IEnumerable<object> Items(object owner, params string[] path) =>
        ((IEnumerable?)Get(owner, path))?.Cast<object>() ?? [];

    private static object? Get(object owner, params string[] path) => path.Aggregate((object?)owner, (value, name) =>
        value is null ? null
        : (value.GetType().GetProperty(name, Members) ?? throw new MissingMemberException(value.GetType().Name, name))
            .GetValue(value));

    /// <summary>Where a soft or an external link leads. An ordinary one has neither a path nor a file.</summary>
    public readonly record struct Link(string? Path, string? File);
}

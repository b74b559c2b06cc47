using PureHDF;

namespace Jiban.Formats.Hdf5;

/// <summary>
/// A group that is being read. Links are followed here, since PureHDF opens other files unasked, and never leaves a circle.
/// </summary>
internal sealed class Hdf5Group : Hdf5Object
{
    /// <summary>The HDF5 library's own limit on links in one path.</summary>
    private const int MostLinks = 16;

    private readonly Hdf5Reader reader;
    private readonly IH5Group group;
    private readonly Hdf5Group root;
    private readonly string folder, prefix = "";
    private readonly Dictionary<string, PureHdfInternals.Link>? links;
    private readonly Dictionary<string, Hdf5Object?> members = [];

    /// <summary>The root of a file in a folder.</summary>
    public Hdf5Group(Hdf5Reader reader, IH5Group group, string folder)
        : base(group) =>
        (this.reader, this.group, this.folder, root, links) = (reader, group, folder, this, PureHdfInternals.Links(group));

    private Hdf5Group(Hdf5Group parent, IH5Group group, string path)
        : this(parent.reader, group, parent.folder) => (root, prefix) = (parent.root, path + "/");

    public IEnumerable<string> Names => links?.Keys ?? group.Children().Select(child => child.Name);

    public bool Has(string path) => Find(path) is not null;

    public Hdf5Group Group(string path) =>
        Find(path) as Hdf5Group ?? throw new InputException($"there is no group {prefix}{path}");

    public Hdf5Dataset Dataset(string path) =>
        Find(path) as Hdf5Dataset ?? throw new InputException($"there is no dataset {prefix}{path}");

    /// <summary>The datasets straight in it, by name.</summary>
    public IEnumerable<Hdf5Dataset> Datasets()
    {
        // PureHDF may go through every link to find one, so where none leads elsewhere they are taken in one pass.
        IEnumerable<Hdf5Object?> found = links?.Values.All(link => link.Path is null) ?? true
            ? group.Children().OrderBy(child => child.Name, StringComparer.Ordinal).Select(child => Wrap(child, child.Name))
            : Names.Order(StringComparer.Ordinal).Select(Find);
        return found.OfType<Hdf5Dataset>();
    }

    /// <summary>Null if there is nothing at the path.</summary>
    public Hdf5Object? Find(string path)
    {
        int followed = 0;
        return Find(path, ref followed);
    }

    /// <summary>Refuses a file of another kind, or of a later version.</summary>
    public void CheckFormat(StoredFormat format, string file)
    {
        if (Text("format") is var found && found != format.Name)
        {
            string stated = found is null ? "missing" : Formats.Text.Table.Quote(found);
            throw new InputException($"its format attribute is {stated}, but must be '{format.Name}'");
        }

        format.Check(Number(StoredFormat.VersionKey) ?? throw new InputException("it has no format_version attribute"), file);
    }

    private Hdf5Object? Find(string path, ref int followed)
    {
        Hdf5Object? found = path.StartsWith('/') ? root : this;
        foreach (string name in path.Split('/').Where(name => name is not ("" or ".")))
        {
            found = (found as Hdf5Group)?.Member(name, ref followed);
        }

        return found;
    }

    private Hdf5Object? Member(string name, ref int followed)
    {
        if (members.TryGetValue(name, out Hdf5Object? known))
        {
            return known;
        }

        string path = prefix + name;
        if (links?.GetValueOrDefault(name) is { Path: { } target } link)
        {
            return members[name] = ++followed <= MostLinks
                ? (link.File is null ? this : reader.Follow(path, folder, link.File)).Find(target, ref followed)
                : throw new InputException($"the link {path} leads in a circle");
        }

        return members[name] = links?.ContainsKey(name) ?? group.LinkExists(name) ? Wrap(group.Get(name), name) : null;
    }

    private Hdf5Object? Wrap(IH5Object member, string name)
    {
        string path = prefix + name;
        if (member is IH5Group or IH5Dataset && !PureHdfInternals.ShareFile(member, group))
        {
            // A soft link in a group of the oldest format has led through an external one elsewhere.
            reader.NoteOtherFile(path);
        }

        return member switch
        {
            IH5Group inner => new Hdf5Group(this, inner, path),
            IH5Dataset dataset => new Hdf5Dataset(reader, dataset, path, folder),
            _ => null,
        };
    }
}

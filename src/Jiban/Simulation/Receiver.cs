namespace Jiban.Simulation;

/// <summary>A point at which ground motion is recorded.</summary>
/// <param name="name">Also names its files: letters, digits, '-', '_' and '.', at most 64.</param>
/// <param name="position">Anywhere in the region, its edges and the surface included.</param>
public sealed class Receiver(string name, Position position)
{
    /// <summary>The name, unique within a job whatever its case.</summary>
    public string Name { get; } = name;

    /// <summary>Where it is.</summary>
    public Position Position { get; } = position;

    /// <summary>Whether the name makes a plain file name on every system.</summary>
    internal bool HasSafeName => PlainName.IsSafe(Name);

    /// <summary>What to say if it does not.</summary>
    internal string NameRefusal => PlainName.Refusal("receiver", Name);

    /// <summary>Refuses a name that is unfit or taken, and a place outside the region. Then takes the name.</summary>
    internal void Check(Region? region, HashSet<string> takenNames)
    {
        if (!HasSafeName)
        {
            throw new InputException(NameRefusal);
        }

        if (!takenNames.Add(Name))
        {
            throw new InputException($"two receivers are named \"{Name}\" (file names may ignore case)");
        }

        region?.CheckHolds(Position, $"receiver \"{Name}\"");
    }
}

namespace Jiban.Simulation.Perturbations;

/// <summary>The columns that are kept of a random field, by its own nodes. <c>To</c> is exclusive.</summary>
/// <param name="North">Along x.</param>
/// <param name="East">Along y; 0 to 1 in 2D.</param>
/// <param name="IsRim">Whether all is left out but the first two nodes and the last of each axis.</param>
internal readonly record struct FieldWindow((int From, int To) North, (int From, int To) East, bool IsRim = false)
{
    /// <summary>A cell takes the mean of its own node and the next.</summary>
    private const int RimNodes = 2;

    public static FieldWindow Whole(FieldAxis x, FieldAxis y) => new((0, x.Count), (0, y.Count));

    public bool Holds(int north, int east) => Within(North, north) && Within(East, east) && !Within(Hole(north), east);

    /// <summary>How many columns are kept at one node of x.</summary>
    public int Width(int north) => East.To - East.From - (Hole(north).To - Hole(north).From);

    /// <summary>The place of a column among them.</summary>
    public int Slot(int north, int east) => east - East.From - (east < Hole(north).To ? 0 : Hole(north).To - Hole(north).From);

    private static bool Within((int From, int To) range, int node) => node >= range.From && node < range.To;

    private (int From, int To) Hole(int north) => !IsRim || north < RimNodes || north == North.To - 1 ? default
        : East.To == 1 ? East
        : (RimNodes, Math.Max(RimNodes, East.To - 1));
}

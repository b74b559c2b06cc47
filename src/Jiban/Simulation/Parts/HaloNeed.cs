using Jiban.Kernels.Waves;
using Jiban.Simulation.Scheme;

namespace Jiban.Simulation.Parts;

/// <summary>Rows of one field that a rank reads so many cells beyond its own columns, along x and y.</summary>
internal sealed record HaloNeed(Component Component, GridLevel Level, int FirstRow, int Rows, int X, int Y)
{
    /// <summary>What must pass after one half of a step on a level.</summary>
    public static HaloNeed[] After(GridPart part, GridLevel level, bool ofVelocity)
    {
        WaveGrid grid = part.Grid;
        int reach = part.Of(level).Reach, read = level.Scale == 1 ? PointStencil.Points / 2 : reach;
        HaloNeed Column(Component c, int x, int y) => new(c, level, level.FirstRow, level.Rows, x, y);

        // The junction filters the fine level's last row, and the coarse level's top rows, over a wider stretch.
        HaloNeed[] Filtered(params Component[] components) => grid.Z.Junction is { } row
            ? Array.ConvertAll(components, c => new HaloNeed(c, level, row, level.Scale == 1 ? 1 : Closure.Taps, reach, reach))
            : [];

        const int Halo = LevelPart.Halo;
        HaloNeed[] needs = ofVelocity
            ?
            [
                Column(Component.Vx, read, read), Column(Component.Vy, read, read), Column(Component.Vz, read, read),
                .. level.Scale == 1 ? Filtered(Component.Vx, Component.Vy) : [],
            ]
            :
            [
                Column(Component.Sxx, Halo, 0), Column(Component.Sxz, Halo, 0), Column(Component.Sxy, Halo, 0),
                Column(Component.Syy, 0, Halo), Column(Component.Syz, 0, Halo), Column(Component.Sxy, 0, Halo),
                .. level.Scale == 1 ? Filtered(Component.Szz) : Filtered(Component.Sxz, Component.Syz),
            ];
        return Array.FindAll(needs, need => grid.Has(need.Component));
    }

    /// <summary>The pieces of a rank's messages to others, or from them, in order of peer.</summary>
    public static HaloPiece[] Pieces(GridPart part, HaloNeed[] needs, bool sends) =>
    [
        .. from peer in Enumerable.Range(0, part.Split.Ranks)
           where peer != part.Rank
           from need in needs
           let reader = part.Split.Own(sends ? peer : part.Rank, need.Level)
           let box = reader.Grown(need.X, need.Y).Within(part.Split.Own(sends ? part.Rank : peer, need.Level))
           where !box.IsEmpty
           select new HaloPiece(peer, need, box),
    ];

    /// <summary>What a rank sends in a whole step.</summary>
    public static (long Values, int Messages) SentEachStep(GridPart part)
    {
        HaloPiece[][] exchanges =
        [
            .. from level in part.Grid.Levels
               from ofVelocity in (bool[])[false, true]
               select Pieces(part, After(part, level, ofVelocity), sends: true),
        ];
        return (
            exchanges.Sum(pieces => pieces.Sum(piece => piece.Values)),
            exchanges.Sum(pieces => pieces.DistinctBy(piece => piece.Peer).Count()));
    }
}

/// <summary>The columns of one need that pass to or from one rank.</summary>
internal sealed record HaloPiece(int Peer, HaloNeed Need, CellBox Box)
{
    public long Values => Box.Columns * Need.Rows;
}

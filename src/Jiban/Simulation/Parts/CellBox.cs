using Jiban.Kernels.Lanes;

namespace Jiban.Simulation.Parts;

/// <summary>A rectangle of columns; upper bounds are exclusive. Every empty one is the default.</summary>
internal readonly record struct CellBox(int X0, int X1, int Y0, int Y1)
{
    public int Width => X1 - X0;

    public int Height => Y1 - Y0;

    public int Blocks => Width / Block.Size;

    public long Columns => (long)Width * Height;

    public bool IsEmpty => X1 <= X0 || Y1 <= Y0;

    public static CellBox Of(int x0, int x1, int y0, int y1) => x1 > x0 && y1 > y0 ? new(x0, x1, y0, y1) : default;

    public bool Contains(int x, int y) => x >= X0 && x < X1 && y >= Y0 && y < Y1;

    public CellBox Within(CellBox other) =>
        Of(Math.Max(X0, other.X0), Math.Min(X1, other.X1), Math.Max(Y0, other.Y0), Math.Min(Y1, other.Y1));

    public CellBox Grown(int x, int y) => IsEmpty ? this : new(X0 - x, X1 + x, Y0 - y, Y1 + y);

    /// <summary>What lies around a box inside this one, in strips that are as long along x as can be.</summary>
    public CellBox[] Around(CellBox inner) => Array.FindAll<CellBox>(
        inner.IsEmpty
            ? [this]
            :
            [
                this with { Y1 = inner.Y0 }, inner with { X0 = X0, X1 = inner.X0 },
                inner with { X0 = inner.X1, X1 = X1 }, this with { Y0 = inner.Y1 },
            ],
        strip => !strip.IsEmpty);
}

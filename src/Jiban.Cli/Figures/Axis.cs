namespace Jiban.Cli.Figures;

/// <summary>An axis and its unit. It fits the data unless limited: <c>Axis.Linear("Vs (m/s)") with { Min = 0 }</c>.</summary>
internal sealed record Axis(string Label, bool IsLog = false, bool PointsDown = false, double? Min = null, double? Max = null)
{
    /// <summary>Labels for the places 1, 2, ..., in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; private init; }

    /// <summary>Whether ticks stand at whole numbers only.</summary>
    public bool IsWhole { get; private init; }

    public static Axis Linear(string label) => new(label);

    /// <summary>An axis of things that are counted.</summary>
    public static Axis Count(string label) => new(label) { IsWhole = true };

    /// <summary>An axis of named things, which lie at 1, 2, ...</summary>
    public static Axis Named(string label, IReadOnlyList<string> names) =>
        new(label, Min: 0.5, Max: names.Count + 0.5) { Names = names };

    /// <summary>Values of 0 and below are left out.</summary>
    public static Axis Log(string label) => new(label, IsLog: true);

    /// <summary>A vertical axis that grows downward from 0.</summary>
    public static Axis Depth(string label = "Depth (m)") => new(label, PointsDown: true, Min: 0);

    /// <summary>Displacement, velocity or acceleration in SI units.</summary>
    public static Axis Motion(Jiban.Records.Motion quantity) => new($"{quantity} ({UnitOf(quantity)})");

    public static string UnitOf(Jiban.Records.Motion quantity) => Formats.Text.MotionUnit.Symbol(quantity).Replace('2', '²');

    /// <summary>Where a value is drawn; NaN where it cannot be.</summary>
    public double Place(double value) =>
        (IsLog ? Math.Log10(value) : value) is var place && double.IsFinite(place) ? place : double.NaN;

    /// <summary>The limits, as places, around data that lie between two places.</summary>
    public (double Low, double High) Limits(double least, double most, double margin)
    {
        (least, most) = least <= most ? (least, most) : (0, 1);
        double low = Min is { } min && !double.IsNaN(Place(min)) ? Place(min) : double.NaN;
        double high = Max is { } max ? Place(max) : double.NaN;
        (least, most) = (double.IsNaN(low) ? least : low, double.IsNaN(high) ? most : high);

        // Values that differ only by rounding are flat, and lie clear of the frame even at a set limit.
        if (most - least <= 1e-9 * (IsLog ? 1 : Math.Abs(most)))
        {
            double room = IsLog ? 0.3 : least == 0 ? 1 : 0.1 * Math.Abs(least);
            return (double.IsNaN(low) ? least - room : low - margin * room, least + room);
        }

        double pad = margin * (most - least);
        return (double.IsNaN(low) ? least - pad : low, double.IsNaN(high) ? most + pad : high);
    }
}

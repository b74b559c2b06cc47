namespace Jiban.Formats.Text;

/// <summary>A kind of quantity and the units that tables give it in.</summary>
internal sealed class Quantity
{
    private readonly Dictionary<string, decimal> sizes = [];

    /// <param name="bareIsSi">Whether a heading without a unit leaves no doubt.</param>
    /// <param name="units">Each unit's spellings, separated by bars with the usual one first, and its size.</param>
    private Quantity(bool bareIsSi, params (string Spellings, decimal InSi)[] units)
    {
        BareIsSi = bareIsSi;
        UnitNames = Array.ConvertAll(units, unit => unit.Spellings.Split('|')[0]);
        foreach ((string spellings, decimal inSi) in units)
        {
            Array.ForEach(spellings.Split('|'), spelling => sizes[Column.Fold(spelling)] = inSi);
        }
    }

    /// <summary>Counts, and values whose unit the reader need not know.</summary>
    public static Quantity Plain { get; } = new(true);

    /// <summary>A linear ratio. It takes no unit, but must not be read from percent, decibels or logarithms.</summary>
    public static Quantity Ratio { get; } = new(true);

    public static Quantity Length { get; } = new(
        false,
        ("m|metre|metres|meter|meters", 1),
        ("km|kilometres|kilometers", 1000),
        ("cm", 0.01m),
        ("mm", 0.001m),
        ("ft|feet", 0.3048m));

    public static Quantity Area { get; } = new(false, ("m2", 1), ("km2", 1_000_000), ("cm2", 0.0001m));

    public static Quantity Speed { get; } = new(
        false,
        ("m/s|m/sec|m s-1|mps|m per s|m/秒", 1),
        ("km/s|km/sec|km s-1|kmps|km per s|km/秒", 1000),
        ("cm/s|cm/sec|kine", 0.01m),
        ("ft/s|ft/sec|fps", 0.3048m));

    public static Quantity Slowness { get; } = new(false, ("s/m|sec/m", 1), ("s/km|sec/km|ms/m", 0.001m));

    public static Quantity Density { get; } =
        new(false, ("kg/m3|kg per m3", 1), ("g/cm3|g/cc|gm/cc|gr/cc|gr/cm3|gm/cm3|t/m3|tf/m3|Mg/m3|kg/dm3", 1000));

    public static Quantity Frequency { get; } = new(true, ("Hz|hertz|1/s", 1), ("kHz", 1000));

    public static Quantity Time { get; } = new(true, ("s|sec|secs|second|seconds|秒", 1), ("ms|msec", 0.001m));

    public static Quantity Angle { get; } = new(true, ("deg|degree|degrees|decimal degrees|度", 1));

    public bool BareIsSi { get; }

    /// <summary>The usual spelling of each unit.</summary>
    public IEnumerable<string> UnitNames { get; }

    /// <summary>Changes a value's unit in decimal, so that 0.1805 km/s becomes the very number that 180.5 m/s does.</summary>
    public static double Scale(double value, decimal factor) =>
        factor != 1 && Math.Abs(value) is > 1e-9 and < 1e15 ? (double)((decimal)value * factor) : value * (double)factor;

    /// <summary>Whether some text is a unit that a heading could need.</summary>
    public static bool IsUnit(string text) =>
        Array.Exists([Length, Speed, Slowness, Density, Frequency, Time, Angle], kind => kind.SizeOf(text) is not null);

    /// <summary>The size in SI of a unit, whatever its case and punctuation; null if it is not one of this quantity.</summary>
    public decimal? SizeOf(string unit) => sizes.TryGetValue(Column.Fold(unit), out decimal inSi) ? inSi : null;
}

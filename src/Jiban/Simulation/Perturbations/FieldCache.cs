using System.Collections.Concurrent;

namespace Jiban.Simulation.Perturbations;

/// <summary>Random fields, each made when it is first read.</summary>
internal sealed class FieldCache
{
    private readonly ConcurrentDictionary<
        (int, RandomFluctuation, int, FieldAxis, FieldAxis, FieldAxis, FieldWindow), Lazy<RandomField>> fields = [];

    /// <summary>The values that the fields made so far hold.</summary>
    public long Values => fields.Values.Where(one => one.IsValueCreated).Sum(one => one.Value.Values);

    public Lazy<RandomField> Of(
        int seedShift, RandomFluctuation fluctuation, int part, FieldAxis x, FieldAxis y, FieldAxis z, FieldWindow window) =>
        fields.GetOrAdd(
            (seedShift, fluctuation, part, x, y, z, window),
            _ => new(() => new(fluctuation with { Seed = unchecked(fluctuation.Seed + seedShift) }, part, x, y, z, window)));

    /// <summary>Lets go of the media that come before one.</summary>
    public void ForgetBefore(int seedShift)
    {
        foreach (var key in fields.Keys.Where(key => key.Item1 < seedShift))
        {
            fields.TryRemove(key, out _);
        }
    }
}

using System.Numerics;
using Jiban.Simulation.Parts;
using Jiban.Simulation.Scheme;
using Jiban.Simulation.Stepping;

namespace Jiban.Simulation.PlaneWaves;

/// <summary>
/// Brings a plane wave into the grid. If u solves the scheme ∂u/∂t = L u in flat layers, then W u solves it with the source
/// W L u − L W u, which is zero except on the edge of the window W. So that source makes the whole field inside the window
/// and nothing outside it, and the absorber sees only what the region scatters.
/// </summary>
internal sealed class PlaneWaveDrive(IncidentWave wave) : Drive
{
    private FaceInjector[] stresses = [], velocities = [];
    private int firstStep;

    public override double LargestIncrementPa => Math.Abs(wave.Source.AmplitudeMS) * Impedance;

    public override int LeadSteps => wave.LeadSteps;

    /// <summary>A bound on the values that it keeps on the device, and on those of its longest table.</summary>
    public static (long All, long LongestTable) MostValues(IncidentWave wave)
    {
        (long all, long longest) = (0, 0);
        foreach (Face face in Face.Of(wave.Box, wave.Grid))
        {
            long couplings = face.Couplings.Count(), backgrounds = wave.Edges.Backgrounds.Count;
            long table = couplings * backgrounds * face.Rows * wave.Clock.Samples;
            all += table + couplings * face.TapsPerCoupling * (3 + 3 * Math.Min(backgrounds, 2));
            longest = Math.Max(longest, table);
        }

        return (all, longest);
    }

    public override void Load(Subdomain domain, double fieldUnit)
    {
        FaceTable[] tables = Tables();
        double stepS = wave.Plan.TimeStepS;
        Attenuation attenuation = wave.Plan.Material.Attenuation;
        Complex[] spectrum = wave.Clock.Transform(wave.Source.Wavelet);
        foreach ((int number, Background background) in wave.Edges.Backgrounds.Index())
        {
            var column = new ColumnResponse(wave, background);
            (Harmonic, Complex, Complex[,])[] bins =
            [
                .. from bin in spectrum.Index()
                   let harmonic = new Harmonic(wave.Clock.Frequency(bin.Index), wave.SlownessSM, stepS, attenuation)
                   select (harmonic, bin.Item * wave.Source.AmplitudeMS * stepS / fieldUnit, column.Solve(harmonic)),
            ];
            Array.ForEach(tables, table => table.Add(number, column, bins));
        }

        FaceInjector[] Injectors(bool ofVelocity) =>
            [.. from table in tables where table.OfVelocity == ofVelocity select new FaceInjector(domain, wave, table)];
        (stresses, velocities) = (Injectors(ofVelocity: false), Injectors(ofVelocity: true));
    }

    public override void Prepare(int firstStep) => this.firstStep = firstStep;

    public override void AddStress(int stepInBatch) => Add(stresses, firstStep + stepInBatch);

    public override void AddVelocity(int stepInBatch) => Add(velocities, firstStep + stepInBatch + 0.5);

    private FaceTable[] Tables() =>
    [
        .. from face in Face.Of(wave.Box, wave.Grid)
           from ofVelocity in (bool[])[false, true]
           select new FaceTable(wave, face, ofVelocity),
    ];

    private void Add(FaceInjector[] injectors, double steps)
    {
        foreach (FaceInjector injector in injectors)
        {
            injector.Add(steps * wave.Plan.TimeStepS);
        }
    }
}

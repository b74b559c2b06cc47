using System.Numerics;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Forward;

/// <summary>
/// Ambient vibration over flat layers, as plane waves of the fundamental Rayleigh and Love modes. Each line of the whole
/// record's spectrum is one wave of each kind from a random side, so a window that spans many lines hears all sides.
/// Love waves carry as much horizontal power as Rayleigh waves, which makes H/V the size of the ellipticity.
/// </summary>
/// <param name="DurationS">Length of the records.</param>
/// <param name="RateHz">Samples per second. The spectrum is flat up to 0.4 of it.</param>
/// <param name="NoisePercent">White noise of each channel, against the waves' root mean square.</param>
/// <param name="Seed">One seed gives one set of records.</param>
internal sealed record SyntheticMicrotremor(double DurationS, double RateHz, double NoisePercent, int Seed)
{
    public const int MostSamples = 1 << 20;

    /// <summary>The nominal root mean square of the Rayleigh waves' motion.</summary>
    private const double LevelMS = 1e-6;

    private static readonly DateTime StartUtc = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Velocity on the channels HHZ, HHN and HHE of each sensor, made as it is asked for.</summary>
    public IEnumerable<Trace> Make(
        Device device, LayeredModel model, IEnumerable<(string Station, double NorthM, double EastM)> sensors,
        CancellationToken cancellation)
    {
        int length = (int)Math.Round(DurationS * RateHz), size = Spectrum.Size(length);
        double[] hz = Spectrum.FrequenciesHz(size, RateHz)[1..];
        IReadOnlyList<double> ellipticity = Ellipticity.Compute(device, [model], hz, cancellation: cancellation)[0];
        Wave[] rayleigh = Draw(SurfaceWave.Rayleigh), love = Draw(SurfaceWave.Love);
        return sensors.SelectMany((sensor, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[][] motion = [new Complex[hz.Length + 1], new Complex[hz.Length + 1], new Complex[hz.Length + 1]];
            for (int i = 0; i < hz.Length; i++)
            {
                // The angle splits a fixed power between the components, also where the vertical vanishes.
                (double across, double up) = double.IsNaN(ellipticity[i]) ? (0, 0) : double.SinCos(Math.Atan(ellipticity[i]));
                Complex wave = rayleigh[i].At(sensor.NorthM, sensor.EastM);
                Complex radial = Complex.ImaginaryOne * across * wave;
                Complex transverse = across * love[i].At(sensor.NorthM, sensor.EastM);
                motion[0][i + 1] = up * wave;
                motion[1][i + 1] = radial * rayleigh[i].North - transverse * love[i].East;
                motion[2][i + 1] = radial * rayleigh[i].East + transverse * love[i].North;
            }

            return motion.Select((bins, channel) => Channel(
                sensor.Station, channel, Spectrum.Inverse(bins, size)[..length], new RandomStream(Seed, 1, index, channel)));
        });

        Wave[] Draw(SurfaceWave kind)
        {
            var request = new DispersionRequest(hz) { Wave = kind, Group = false };
            IReadOnlyList<double> phaseMS = Dispersion.Compute(device, [model], request, cancellation)[0][0].PhaseMS;
            var band = new PassBand(0, 0.4 * RateHz);
            var random = new RandomStream(Seed, 0, (int)kind, 0);
            return [.. hz.Select((frequencyHz, i) =>
            {
                Complex amplitude = band.Gain(frequencyHz) * Math.Sqrt(size / 2.0) * random.ComplexNormal();
                (double east, double north) = double.SinCosPi(2 * random.Uniform());
                double wavenumberPerM = Math.Tau * frequencyHz / phaseMS[i];
                return double.IsNaN(wavenumberPerM) ? default : new Wave(amplitude, wavenumberPerM, north, east);
            })];
        }
    }

    private Trace Channel(string station, int channel, double[] samples, RandomStream random)
    {
        foreach (ref double sample in samples.AsSpan())
        {
            sample = LevelMS * (sample + NoisePercent / 100 * random.Normal());
        }

        return new Trace
        {
            Id = new ChannelId("SY", station, "", $"HH{"ZNE"[channel]}"),
            StartUtc = StartUtc,
            RateHz = RateHz,
            Samples = samples,
            Motion = Motion.Velocity,
            AzimuthDeg = channel == 2 ? 90 : 0,
            DipDeg = channel == 0 ? -90 : 0,
            Source = "synthetic",
        };
    }

    /// <summary>A plane wave that travels along the unit vector (North, East).</summary>
    private readonly record struct Wave(Complex Amplitude, double WavenumberPerM, double North, double East)
    {
        public Complex At(double northM, double eastM) =>
            Amplitude * Complex.FromPolarCoordinates(1, -WavenumberPerM * (North * northM + East * eastM));
    }
}

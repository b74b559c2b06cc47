using System.Numerics;
using Jiban.Compute;
using Jiban.Earth;
using Jiban.Records;
using Jiban.Signals;

namespace Jiban.Forward;

/// <summary>
/// Three-component acceleration from a plane P wave and a plane S wave that rise through a site's layers, each carrying a
/// burst of random motion. Two things are exact: radial over vertical motion of the P wave, and the SH response.
/// </summary>
public static class SyntheticRecords
{
    private const double LeadS = 10, PDecayS = 1, SDecayS = 3, SOverP = 4;
    private const int MostSamples = 1 << 18;

    /// <summary>The P wave's nominal first amplitude in m/s², times the hypocentral distance in m.</summary>
    private const double Strength = 250;

    /// <summary>
    /// The channels HNZ, HNN and HNE of each site, event by event, with picks by ray theory. They are made as they are asked
    /// for.
    /// </summary>
    /// <exception cref="InputException">A setting is impossible, or an event's waves cannot be traced to a site.</exception>
    public static IEnumerable<Trace> Make(
        Device device,
        IReadOnlyList<(string Station, GeoPoint Position, LayeredModel Model)> sites,
        IReadOnlyList<Earthquake> events,
        SyntheticRecordSettings? settings = null,
        CancellationToken cancellation = default)
    {
        SyntheticRecordSettings chosen = settings ?? new();
        if (!(chosen.RateHz >= 1 && chosen.RateHz * chosen.DurationS <= MostSamples && chosen.NoisePercent >= 0))
        {
            throw new InputException(
                $"records need a rate of 1 Hz or more, at most {MostSamples:N0} samples, and noise of 0 or more");
        }

        if (chosen.BoreholeDepthM is { } depthM && !(depthM > 0 && double.IsFinite(depthM)))
        {
            throw new InputException($"the borehole's depth is {depthM} m, but must be above 0");
        }

        // Every path is checked before any record is made.
        Passage[][] passages = [.. events.Select(source => sites.Select(site => new Passage(source, site, chosen)).ToArray())];
        return passages.SelectMany((ofEvent, index) =>
        {
            int size = Spectrum.Size((int)(1.5 * chosen.RateHz * chosen.DurationS));
            double[] hz = Spectrum.FrequenciesHz(size, chosen.RateHz);
            Complex[][] bursts = [.. new[] { PDecayS, SDecayS, SDecayS }.Select((decayS, wave) =>
                Burst(new RandomStream(chosen.Seed, index, -1, wave), decayS, size, chosen.RateHz))];
            return ofEvent.SelectMany((passage, site) =>
            {
                double?[] depthsM = chosen.BoreholeDepthM is null ? [null] : [null, chosen.BoreholeDepthM];
                return depthsM.SelectMany((sensorM, sensor) => Channels(
                    passage, sensorM, Shake(device, passage, sensorM, hz, bursts, cancellation), chosen,
                    new RandomStream(chosen.Seed, index, site, sensor)));
            });
        });
    }

    /// <summary>
    /// The spectrum of white noise that starts at time 0 and decays, under a causal filter that ends it below Nyquist.
    /// </summary>
    private static Complex[] Burst(RandomStream random, double decayS, int size, double rateHz)
    {
        double[] samples = new double[size];
        for (int i = 0; i < size; i++)
        {
            samples[i] = random.Normal() * Math.Exp(-i / rateHz / decayS);
        }

        // Four poles at a fifth of the rate; the factor restores the variance.
        return [.. Spectrum.Forward(samples, size)
            .Select((bin, i) => 2.25 * bin / Complex.Pow(new Complex(1, 5.0 * i / size), 4))];
    }

    /// <summary>The spectra of upward, northward and eastward motion, in units of the P wave's first amplitude.</summary>
    private static Complex[][] Shake(
        Device device, Passage passage, double? depthM, double[] hz, Complex[][] bursts, CancellationToken cancellation)
    {
        LayeredModel model = passage.Site.Model;
        var p = new TransferRequest(hz[1..]) { Incidence = Incidence.Slowness(passage.P.SlownessSM) };
        var s = new TransferRequest(hz[1..]) { Incidence = Incidence.Slowness(passage.S.SlownessSM) };

        // The vertical rings as a scalar wave at the P speeds would, which is exact at vertical incidence.
        var scalar = new LayeredModel(
            model.Layers.Select(layer => layer with { VpMS = 2 * layer.VpMS, VsMS = layer.VpMS, Qs = layer.Qp }));
        Complex[] vertical = AtSensor(scalar, p), shear = AtSensor(model, s);
        TransferFunction ratio = BodyWaves.RadialOverVertical(device, [model], p, cancellation)[0];
        (double sin, double cos) = double.SinCosPi(passage.BackAzimuthDeg / 180);
        Complex[][] motion = [new Complex[hz.Length], new Complex[hz.Length], new Complex[hz.Length]];
        for (int i = 1; i < hz.Length; i++)
        {
            Complex up = bursts[0][i] * vertical[i - 1] * Delay(passage.P, hz[i]);
            Complex shaken = SOverP * shear[i - 1] * Delay(passage.S, hz[i]);
            Complex radial = up * ratio[i - 1] + bursts[1][i] * shaken, transverse = bursts[2][i] * shaken;
            (motion[0][i], motion[1][i], motion[2][i]) = (up, -radial * cos + transverse * sin, -radial * sin - transverse * cos);
        }

        return motion;

        Complex[] AtSensor(LayeredModel layers, TransferRequest wave)
        {
            TransferFunction surface = BodyWaves.Sh(device, [layers], wave, cancellation: cancellation)[0];
            TransferFunction? within = depthM is null ? null : BodyWaves.Sh(device, [layers], wave, depthM, cancellation)[0];
            return [.. wave.FrequenciesHz.Select((_, i) => within is null ? surface[i] : surface[i] / within[i])];
        }

        Complex Delay(DirectRay ray, double frequencyHz) =>
            Complex.FromPolarCoordinates(1, -2 * Math.PI * frequencyHz * (ray.TimeS - passage.StartS));
    }

    private static Trace[] Channels(
        Passage passage, double? depthM, Complex[][] motion, SyntheticRecordSettings settings, RandomStream random)
    {
        DateTime originUtc = passage.Source.OriginUtc.GetValueOrDefault();
        int length = (int)Math.Round(settings.RateHz * settings.DurationS);
        var traces = new Trace[3];
        for (int channel = 0; channel < 3; channel++)
        {
            double[] samples = Spectrum.Inverse(motion[channel], 2 * (motion[channel].Length - 1))[..length];
            foreach (ref double sample in samples.AsSpan())
            {
                sample = Strength / passage.RangeM * (sample + settings.NoisePercent / 100 * random.Normal());
            }

            traces[channel] = new Trace
            {
                Id = new ChannelId("SY", passage.Site.Station, depthM is null ? "" : "10", $"HN{"ZNE"[channel]}"),
                StartUtc = originUtc.AddSeconds(passage.StartS),
                RateHz = settings.RateHz,
                Samples = samples,
                Motion = Motion.Acceleration,
                AzimuthDeg = channel == 2 ? 90 : 0,
                DipDeg = channel == 0 ? -90 : 0,
                Position = passage.Site.Position,
                DepthM = depthM,
                Event = passage.Source,
                PickPUtc = originUtc.AddSeconds(passage.ArrivalPS),
                PickSUtc = originUtc.AddSeconds(passage.ArrivalSS),
                Source = "synthetic",
            };
        }

        return traces;
    }

    /// <summary>
    /// The way of one event's waves to one site. Rays end at the top of its half-space; times count from the origin.
    /// </summary>
    private sealed class Passage
    {
        public Passage(
            Earthquake source, (string Station, GeoPoint Position, LayeredModel Model) site, SyntheticRecordSettings settings)
        {
            string name = $"event {(source.Id.Length > 0 ? source.Id : $"{source.OriginUtc:s}")}";
            double depthM = source is { OriginUtc: not null, DepthM: > 0 and var given }
                ? given
                : throw new InputException($"{name} needs an origin time, and a depth above 0");
            (double distanceM, double azimuthDeg) = site.Position.To(source.Epicentre);
            LayeredModel crust = settings.Crust ?? new LayeredModel([site.Model.Layers[^1]]);
            (Source, Site, RangeM, BackAzimuthDeg) = (source, site, double.Hypot(distanceM, depthM), azimuthDeg);
            (P, S) = (DirectRay.Trace(crust, depthM, distanceM), DirectRay.Trace(crust, depthM, distanceM, isShear: true));

            // The half-space adds no time, but NaN if the wave cannot travel in it.
            ArrivalPS = P.TimeS + site.Model.Layers.Sum(layer => layer.ThicknessM * DirectRay.Vertical(layer.VpMS, P.SlownessSM));
            ArrivalSS = S.TimeS + site.Model.Layers.Sum(layer => layer.ThicknessM * DirectRay.Vertical(layer.VsMS, S.SlownessSM));
            if (double.IsNaN(ArrivalPS + ArrivalSS))
            {
                throw new InputException(
                    $"the waves of {name} cannot rise through site {site.Station}, which has a layer faster than the crust");
            }

            if (!(ArrivalSS - StartS < settings.DurationS))
            {
                throw new InputException(
                    $"the S wave of {name} reaches {site.Station} {ArrivalSS - StartS:F1} s into a record "
                    + $"of {settings.DurationS} s; lengthen it");
            }
        }

        public Earthquake Source { get; }

        public (string Station, GeoPoint Position, LayeredModel Model) Site { get; }

        public double RangeM { get; }

        public double BackAzimuthDeg { get; }

        public DirectRay P { get; }

        public DirectRay S { get; }

        public double ArrivalPS { get; }

        public double ArrivalSS { get; }

        public double StartS => Math.Floor(P.TimeS - LeadS);
    }
}

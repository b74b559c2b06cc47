using System.Numerics;
using System.Xml.Linq;
using Jiban.Formats.Text;
using Jiban.Records;
using static Jiban.Formats.Metadata.XmlFile;

namespace Jiban.Formats.Metadata;

/// <summary>FDSN StationXML, at any level from stations to responses.</summary>
internal static class StationXml
{
    public static IEnumerable<ChannelInfo> Read(string text, string source, Action<string>? warn)
    {
        var xml = new XmlFile(text, source, "StationXML");
        foreach ((XElement station, string? network) in xml.Items("FDSNStationXML", "Network", "Station"))
        {
            ChannelInfo site = Located(xml, station, new()
            {
                Network = network,
                Station = station.Attribute("code")?.Value ?? throw xml.Error(station, "the station has no code"),
            });
            yield return site;
            foreach (XElement channel in All(station, "Channel"))
            {
                yield return WithResponse(xml, All(channel, "Response").FirstOrDefault(), warn, Located(xml, channel, site) with
                {
                    Location = MetadataTable.Location(channel.Attribute("locationCode")?.Value),
                    Channel = channel.Attribute("code")?.Value ?? throw xml.Error(channel, "the channel has no code"),
                    DepthM = xml.Number(channel, "Depth"),
                    AzimuthDeg = xml.Number(channel, "Azimuth"),
                    DipDeg = xml.Number(channel, "Dip"),
                });
            }
        }
    }

    private static ChannelInfo Located(XmlFile xml, XElement node, ChannelInfo outer) => outer with
    {
        StartUtc = xml.Date(node, node.Attribute("startDate")?.Value) ?? outer.StartUtc,
        EndUtc = xml.Date(node, node.Attribute("endDate")?.Value) ?? outer.EndUtc,
        Position = xml.Position(node, xml.Number(node, "Latitude"), xml.Number(node, "Longitude")) ?? outer.Position,
        ElevationM = xml.Number(node, "Elevation") ?? outer.ElevationM,
    };

    /// <summary>
    /// The analogue stages give the shape, and the overall sensitivity its size. Digital filters are taken as flat.
    /// </summary>
    private static ChannelInfo WithResponse(XmlFile xml, XElement? response, Action<string>? warn, ChannelInfo info)
    {
        XElement? overall = All(response, "InstrumentSensitivity").FirstOrDefault();
        if (xml.Number(overall, "Value") is not (not 0 and double sensitivity)
            || MotionUnit.Parse(Content(overall, "InputUnits", "Name") ?? "") is not { } unit)
        {
            return info;
        }

        // Some programs write the size of the stages' product, and so lose the sign of a reversed sensor.
        if (sensitivity > 0 && All(response, "Stage", "StageGain").Count(stage => xml.Number(stage, "Value") < 0) % 2 == 1)
        {
            sensitivity = -sensitivity;
            warn?.Invoke(xml.Error(
                overall!, $"a stage of {info.Station}.{info.Channel} has a negative gain, so its polarity is taken as reversed, "
                + "although its sensitivity is positive").Message);
        }

        List<Complex> zeros = [], poles = [];
        double gain = sensitivity / unit.InSi, sign = 1;
        foreach (XElement stage in All(response, "Stage", "PolesZeros"))
        {
            string kind = Content(stage, "PzTransferFunctionType") ?? "";
            if (kind.StartsWith("LAPLACE", StringComparison.OrdinalIgnoreCase))
            {
                double toRadians = kind.Contains("HERTZ", StringComparison.OrdinalIgnoreCase) ? 2 * Math.PI : 1;
                zeros.AddRange(All(stage, "Zero").Select(zero => toRadians * Root(zero)));
                poles.AddRange(All(stage, "Pole").Select(pole => toRadians * Root(pole)));
                sign *= xml.Number(stage, "NormalizationFactor") < 0 ? -1 : 1;
            }
        }

        if (Math.Max(zeros.Count, poles.Count) > SacPoleZeros.MostRoots)
        {
            throw xml.Error(response!, $"the response has more than {SacPoleZeros.MostRoots} poles or zeros");
        }

        // A sensitivity is sometimes stated at 0 Hz, where a seismometer has none.
        var shape = new PoleZeroResponse { Zeros = zeros, Poles = poles, Constant = 1 };
        double size = shape.At(xml.Number(overall, "Frequency") ?? 0).Magnitude;
        size = double.IsNormal(size)
            ? size
            : shape.At(xml.Number(response, "Stage", "PolesZeros", "NormalizationFrequency") ?? 0).Magnitude;
        return info with
        {
            Motion = unit.Motion,
            Gain = gain,
            Response = zeros.Count + poles.Count > 0 ? shape with { Constant = sign * gain / size } : null,
        };

        Complex Root(XElement root) => new(xml.Number(root, "Real") ?? 0, xml.Number(root, "Imaginary") ?? 0);
    }
}

using System.Xml.Linq;
using Jiban.Records;
using static Jiban.Formats.Metadata.XmlFile;

namespace Jiban.Formats.Metadata;

/// <summary>QuakeML 1.2: each event's preferred origin and magnitude, or else its first, and its direct P and S picks.</summary>
internal static class QuakeMl
{
    public static void Read(string text, string source, CatalogueDraft draft, Action<string>? warn)
    {
        var xml = new XmlFile(text, source, "QuakeML");
        foreach ((XElement quake, _) in xml.Items("quakeml", "eventParameters", "event"))
        {
            XElement? origin = Preferred(quake, "origin", Content(quake, "preferredOriginID"));
            if (origin is null || xml.Date(origin, Content(origin, "time", "value")) is not { } time
                || xml.Position(origin, xml.Number(origin, "latitude", "value"), xml.Number(origin, "longitude", "value"))
                    is not { } place)
            {
                warn?.Invoke(xml.Error(quake, "an event without an origin time and place is left out").Message);
                continue;
            }

            string id = draft.Add(
                new Earthquake
                {
                    Id = IdOf(quake) ?? "",
                    OriginUtc = time,
                    Epicentre = place,
                    DepthM = xml.Number(origin, "depth", "value"),
                    Magnitude = xml.Number(Preferred(quake, "magnitude", Content(quake, "preferredMagnitudeID")), "mag", "value"),
                },
                message => xml.Error(quake, message));
            ILookup<string?, string?> phases =
                All(origin, "arrival").ToLookup(arrival => Content(arrival, "pickID"), arrival => Content(arrival, "phase"));
            foreach (XElement pick in All(quake, "pick").Where(pick => Content(pick, "evaluationStatus") != "rejected"))
            {
                XElement? stream = All(pick, "waveformID").FirstOrDefault();
                if (stream?.Attribute("stationCode")?.Value is { } station && Content(pick, "time", "value") is { } onset)
                {
                    draft.Add(
                        new Pick { EventId = id, Network = stream.Attribute("networkCode")?.Value, Station = station },
                        phases[IdOf(pick)].FirstOrDefault() ?? Content(pick, "phaseHint") ?? "",
                        onset,
                        message => xml.Error(pick, message));
                }
            }
        }
    }

    private static string? IdOf(XElement node) => node.Attribute("publicID")?.Value;

    private static XElement? Preferred(XElement quake, string name, string? id) =>
        All(quake, name).FirstOrDefault(node => IdOf(node) == id) ?? All(quake, name).FirstOrDefault();
}

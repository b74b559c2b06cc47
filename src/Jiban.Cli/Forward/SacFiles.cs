using Jiban.Cli.Output;
using Jiban.Formats.Records;
using Jiban.Records;

namespace Jiban.Cli.Forward;

/// <summary>The SAC files of the commands that make synthetic records.</summary>
internal static class SacFiles
{
    public const string Holds = "records/*.sac and summary.json";

    /// <summary>A station's code, which must fit the header whole, since measurements find its position by it.</summary>
    public static string Code(string station) => station.Length <= 8 && station.All(char.IsAscii)
        ? station
        : throw new InputException($"station '{station}': SAC holds a code of up to eight ASCII characters");

    public static void Write(Invocation run, OutputFolder folder, string name, Trace trace) =>
        folder.Write($"records/{folder.SafeName(name)}.sac", stream => SacWriter.Write(stream, trace, run.Warn));
}

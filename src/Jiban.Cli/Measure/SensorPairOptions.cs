using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Cli.Reports;
using Jiban.Measurement;

namespace Jiban.Cli.Measure;

/// <summary>What the commands that compare two sensors share.</summary>
internal sealed class SensorPairOptions
{
    private readonly Option<string> component =
        Options.Choice("--component", "The horizontal motion that is compared", "both", "north", "east", "transverse");

    private readonly Option<double?> depth =
        Options.Length("--depth", "Depth of the borehole sensor in m [default: from the headers]");

    public void AddTo(Command command)
    {
        command.Add(component);
        command.Add(depth);
    }

    public HorizontalMotion Component(Invocation run) => Enum.Parse<HorizontalMotion>(run.Get(component), ignoreCase: true);

    public double? DepthM(Invocation run) => run.Get(depth);

    /// <summary>Refuses a run with nothing left, or one depth for several stations.</summary>
    public void Check(Invocation run, int stations, IReadOnlyList<Rejection> rejected, string advice)
    {
        if (stations == 0)
        {
            Rejections.Warn(run, rejected);
            throw new InputException($"no pair of records is usable; "
                + (rejected is [var first, ..] ? $"{first.What}: {first.Why}\nIn general, {advice}" : advice));
        }

        if (stations > 1 && DepthM(run) is not null)
        {
            throw new InputException($"--depth is for one station, but there are {stations}; give the depths in --stations");
        }
    }

    public static IProgress<double> Progress(Invocation run) => run.Progress.For<double>(share => (share, "pairs of records"));
}

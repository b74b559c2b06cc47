using System.CommandLine;
using Jiban.Cli.Commands;
using Jiban.Signals;

namespace Jiban.Cli.Measure;

/// <summary>How a command smooths amplitude spectra.</summary>
internal sealed class SmoothingOptions
{
    private readonly Option<string> smoothing =
        Options.Choice("--smoothing", "How spectra are smoothed", "konno-ohmachi", "parzen");

    private readonly Option<double?> bandwidth =
        Options.Positive("--bandwidth", "Width of the Parzen window in Hz [default: none; parzen needs it]", "HZ");

    private readonly Option<double?> coefficient = Options.Positive("--b", "Konno and Ohmachi's coefficient [default: 40]", "B");

    public void AddTo(Command command) => Array.ForEach<Option>([smoothing, bandwidth, coefficient], command.Add);

    public Smoothing Get(Invocation run) => (run.Get(smoothing), run.Get(bandwidth), run.Get(coefficient)) switch
    {
        ("parzen", { } widthHz, null) => Smoothing.Parzen(widthHz),
        ("parzen", _, _) => throw new InputException("--smoothing parzen takes --bandwidth HZ, and no --b"),
        (_, null, var b) => b is null ? Smoothing.KonnoOhmachi() : Smoothing.KonnoOhmachi(b.Value),
        _ => throw new InputException("--bandwidth needs --smoothing parzen; the Konno-Ohmachi window takes --b"),
    };
}

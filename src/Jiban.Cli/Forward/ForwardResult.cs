using Jiban.Cli.Figures;
using Jiban.Formats.Text;

namespace Jiban.Cli.Forward;

/// <summary>A run of rows that belong together, such as one mode of one model.</summary>
/// <param name="Values">A list for each column of numbers, all of one length. NaN leaves the cell empty.</param>
internal sealed record ForwardCurve(params IReadOnlyList<double>[] Values)
{
    /// <summary>The cells of the leading columns, which are the same in every row.</summary>
    public string[] Labels { get; init; } = [];

    /// <summary>Tells this curve from the model's others in a figure.</summary>
    public string? Legend { get; init; }
}

/// <summary>A panel of the figure: one column drawn against another.</summary>
internal sealed record ForwardPlot(string XColumn, Axis X, string YColumn, Axis Y)
{
    /// <summary>What the report calls the greatest value against frequency, if that is of interest.</summary>
    public string? PeakName { get; init; }

    public static ForwardPlot AgainstFrequency(string column, Axis y) =>
        new("frequency_hz", Axis.Log("Frequency (Hz)"), column, y);
}

/// <summary>What a forward command computed.</summary>
/// <param name="columns">The names of the curves' labels and then of their values.</param>
/// <param name="curves">Each model's curves, in the order of the models.</param>
/// <param name="plots">The figure's panels. With none, the report shows the table instead.</param>
internal sealed class ForwardResult(string[] columns, IEnumerable<IEnumerable<ForwardCurve>> curves, params ForwardPlot[] plots)
{
    /// <summary>For one curve to a model.</summary>
    public ForwardResult(string[] columns, IEnumerable<ForwardCurve> curves, params ForwardPlot[] plots)
        : this(columns, curves.Select(curve => new[] { curve }), plots)
    {
    }

    public IReadOnlyList<ForwardCurve[]> Curves { get; } = [.. curves.Select(ofModel => ofModel.ToArray())];

    public IReadOnlyList<ForwardPlot> Plots => plots;

    /// <summary>The columns, led by <c>model</c> if the models have names.</summary>
    public string[] Header(string?[] names) => names[0] is null ? columns : ["model", .. columns];

    public IReadOnlyList<double> Column(ForwardCurve curve, string name) =>
        curve.Values[Array.IndexOf(columns, name) - curve.Labels.Length];

    /// <summary>Every curve with the text that leads each of its rows.</summary>
    public IEnumerable<(string[] Labels, ForwardCurve Curve)> Labelled(string?[] names) =>
        Curves.SelectMany((ofModel, i) => ofModel
            .Select(curve => (names[i] is { } name ? [name, .. curve.Labels] : curve.Labels, curve)));

    public void WriteCsv(TextWriter writer, string?[] names)
    {
        var csv = new TableWriter(writer, Header(names));
        foreach ((string[] labels, ForwardCurve curve) in Labelled(names))
        {
            for (int row = 0; row < curve.Values[0].Count; row++)
            {
                foreach (string label in labels)
                {
                    csv.Text(label);
                }

                foreach (IReadOnlyList<double> column in curve.Values)
                {
                    csv.Number(column[row]);
                }

                csv.EndRow();
            }
        }
    }
}

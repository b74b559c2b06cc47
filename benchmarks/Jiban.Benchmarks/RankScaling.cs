using System.ComponentModel;
using System.Text.Json.Nodes;
using Jiban.Formats;

namespace Jiban.Benchmarks;

/// <summary>The waves-3d job under MPI, on this machine: two one-thread ranks against one two-thread process.</summary>
internal static class RankScaling
{
    private const int Turns = 5;

    private const string Job = """
        grid = { spacing_m = 100, north_m = [0, 23300], east_m = [0, 23300], depth_m = 11600 }
        time = { duration_s = 1.7, sample_s = 0.008, max_frequency_hz = 1.25 }
        medium = { layers = "model.csv", q_reference_hz = 1 }
        receiver = [{ name = "r1", north_m = 12950, east_m = 12690, depth_m = 0 }]
        output = { snapshot_s = 0 }
        [[source]]
        north_m = 11650
        east_m = 11650
        depth_m = 3000
        moment_nm = 1e16
        strike_deg = 35
        dip_deg = 55
        rake_deg = 70
        wavelet = { shape = "gaussian", sigma_s = 0.35, center_s = 1.4 }
        """;

    /// <summary>The launcher, with any options that it needs on this machine.</summary>
    private static string[] Launcher =>
        (Environment.GetEnvironmentVariable("MPIRUN") ?? "mpirun").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Taken in turns, so that a drift in the machine's speed touches both alike.</summary>
    public static Measurement TwoRanks()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jiban-ranks-");
        try
        {
            using (StreamWriter model = File.CreateText(Path.Combine(folder.FullName, "model.csv")))
            {
                LayeredModelFile.Write(model, WaveWorkloads.Model);
            }

            File.WriteAllText(Path.Combine(folder.FullName, "job.toml"), Job);
            (Run two, Run one) = Enumerable.Range(0, Turns)
                .Select(_ => (Two: Simulate(folder, ranks: 2, threads: 1), One: Simulate(folder, ranks: 1, threads: 2)))
                .OrderBy(turn => turn.Two.CellsPerS / turn.One.CellsPerS).ElementAt(Turns / 2);
            Run four = Simulate(folder, ranks: 4, threads: 1);
            return new Measurement(two.CellsPerS)
            {
                Remark = $"{100 * two.CellsPerS / one.CellsPerS:F0} % of one two-thread process; "
                    + $"{one.RankMB:F0}, {two.RankMB:F0} and {four.RankMB:F0} MB per rank on 1, 2 and 4",
            };
        }
        catch (Win32Exception)
        {
            return new Measurement(double.NaN) { Remark = $"needs {Launcher[0]}" };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Run Simulate(DirectoryInfo folder, int ranks, int threads)
    {
        string output = Path.Combine(folder.FullName, "out");
        JibanProcess.Run(
        [
            .. ranks > 1 ? [.. Launcher, "-n", $"{ranks}"] : Array.Empty<string>(),
            JibanProcess.Program, "simulate", Path.Combine(folder.FullName, "job.toml"), "--out", output, "--force",
            "--device", "cpu", "--threads", $"{threads}",
        ]);
        JsonNode summary = JsonNode.Parse(File.ReadAllText(Path.Combine(output, "summary.json")))!;
        return new Run((double)summary["cells_per_s"]!, (double)summary["memory_bytes_per_rank"]! / 1e6);
    }

    private readonly record struct Run(double CellsPerS, double RankMB);
}

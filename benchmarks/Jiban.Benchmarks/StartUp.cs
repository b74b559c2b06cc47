namespace Jiban.Benchmarks;

/// <summary>A forward command on one model, from the start of its process to its end.</summary>
internal static class StartUp
{
    private const int Repeats = 9;

    private const string Model = """
        thickness_m,vp_m_s,vs_m_s,density_kg_m3,qp,qs
        15,1510,200,1650,27,13
        45,1730,400,1780,53,27
        90,2180,800,1970,107,53
        120,3070,1600,2240,213,107
        120,3510,2000,2320,267,133
        0,4620,3000,2480,400,200
        """;

    public static Measurement Forward(string command, params string[] options)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jiban-start-");
        try
        {
            string model = Path.Combine(folder.FullName, "model.csv");
            File.WriteAllText(model, Model);
            string[] arguments = [JibanProcess.Program, "forward", command, model, "--frequencies", "0.5:20:50", .. options];
            double seconds = Enumerable.Range(0, Repeats).Select(_ => JibanProcess.Run(arguments)).Order().ElementAt(Repeats / 2);
            return new Measurement(1 / seconds) { Seconds = seconds };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

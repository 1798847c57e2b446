using System.Text;
using HxController.Lab.Analysis;
using HxController.Recording;
using HxController.Tables.Import;
using HxController.Tables.Layout;
using HxController.Thermal;

namespace HxController.TestKit;

/// <summary>Imports randomly written tables and logs, and compares the results with their known answers.</summary>
internal static class RandomImportCheck
{
    private const double TableTolerance = 0.015;

    // A resolution of half a degree is itself 1% of the logs' temperature differences.
    private const double LogTolerance = 0.03;

    /// <summary>Describes the tables that gave a wrong answer, and those that asked for an option.</summary>
    public static (List<string> Wrong, List<string> Asked) Tables(int count, TempFolder folder)
    {
        List<string> wrong = [];
        List<string> asked = [];
        for (int seed = 0; seed < count; seed++)
        {
            var table = new RandomTable(seed);
            string text = table.Save(folder.File("t"));
            using FileStream file = File.OpenRead(folder.File("t"));
            try
            {
                if (!IsRight(table, Import(file)))
                    wrong.Add($"Seed {seed} was misread:\n{text}");
            }
            catch (BadInputException question)
            {
                (question.Message.Contains(" --") ? asked : wrong).Add($"Seed {seed}: {question.Message}\n{text}");
            }
        }
        return (wrong, asked);
    }

    /// <summary>Describes the logs that did not give exactly one run with the right UA.</summary>
    public static List<string> MisreadLogs(int count)
    {
        List<string> wrong = [];
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            var run = new KnownRun(true, 50 + 20 * random.NextDouble(), 10 + 10 * random.NextDouble(), 2, 1.5, Ua: 110);
            string text = RandomLog.Write(run, random);
            List<PointAnalysis> found = Import(new MemoryStream(Encoding.UTF8.GetBytes(text)));
            if (found is not [var only] || !IsNear(run.Ua, only.Ua, LogTolerance))
                wrong.Add($"Seed {seed} gave UA {string.Join(", ", found.Select(one => one.Ua))}:\n{text[..400]}");
        }
        return wrong;
    }

    private static List<PointAnalysis> Import(Stream file) =>
        new TableImporter(file, "t", new ImportOptions())
            .Import(_ => { })
            .Points.ConvertAll(point => new PointAnalysis(point, HeatRateBasis.Mean));

    private static bool IsNear(double truth, UncertainValue? found, double tolerance = TableTolerance) =>
        Math.Abs((found?.Value ?? 0) / truth - 1) < tolerance;

    private static bool IsRight(RandomTable table, List<PointAnalysis> found)
    {
        bool Matches(KnownRun run, PointAnalysis one) =>
            one.Point.Arrangement == (run.IsCounter ? Arrangement.Counter : Arrangement.Parallel)
            && IsNear(run.Effectiveness, one.Effectiveness)
            && (
                table.Flows == RandomTable.FlowSource.None
                    ? one.Ua == null
                    : IsNear(run.Ua, one.Ua) && IsNear(run.HeatRate, one.HeatRate)
            );
        return found.Count == table.Runs.Count && table.Runs.Zip(found, Matches).All(isRight => isRight);
    }
}

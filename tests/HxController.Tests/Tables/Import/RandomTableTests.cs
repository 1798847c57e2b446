using HxController.Lab.Analysis;
using HxController.Recording;
using HxController.Tables.Import;
using HxController.Tables.Layout;

namespace HxController.Tests.Tables.Import;

/// <summary>Any mixture of layouts gives the right answer or a question, and never a wrong number.</summary>
public sealed class RandomTableTests : IDisposable
{
    private const int Tables = 1500;
    private const double Tolerance = 0.015;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Known_runs_come_back_however_they_were_written()
    {
        List<string> wrong = [];
        List<string> asked = [];
        for (int seed = 0; seed < Tables; seed++)
        {
            var table = new RandomTable(seed);
            string text = table.Save(folder.File("t"));
            try
            {
                if (!IsRight(table, Read(folder.File("t"))))
                    wrong.Add($"Seed {seed} was misread:\n{text}");
            }
            catch (BadInputException question)
            {
                (question.Message.Contains(" --") ? asked : wrong).Add($"Seed {seed}: {question.Message}\n{text}");
            }
        }
        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong. {string.Join("\n\n", wrong.Take(6))}");
        Assert.True(asked.Count <= Tables / 100, $"{asked.Count} asked. {string.Join("\n\n", asked.Take(6))}");
    }

    private static List<PointAnalysis> Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        return
        [
            .. new TableImporter(file, "t", new ImportOptions())
                .Import(_ => { })
                .Points.Select(point => new PointAnalysis(point, HeatRateBasis.Mean)),
        ];
    }

    private static bool IsRight(RandomTable table, List<PointAnalysis> found)
    {
        static bool IsNear(double truth, UncertainValue? figure) =>
            Math.Abs((figure?.Value ?? 0) / truth - 1) < Tolerance;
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

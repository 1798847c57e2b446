using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.VirtualRig;

namespace HxController.Tests.Tables.Logs;

/// <summary>Loggers' time series.</summary>
public sealed class SteadyStateTests : IDisposable
{
    private const string Header = "hot in,hot out,cold in,cold out,hot flow,cold flow\n";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_log_gives_one_run_for_each_steady_state_and_never_averages_across_a_change()
    {
        SimulatedRig rig = TestRig.New();
        var log = new StringBuilder("time," + Header);
        List<double> settled = [];
        foreach (double duty in new[] { 0.32, 0.5, 0.52, 0.35 })
        {
            rig.Do($$"""{"mode":"manual","hotPump":0.6,"coldPump":{{duty}}}""");
            for (int second = 0; second < 400; second++, rig.Step())
                log.Append(rig.Sample.Seq)
                    .Append(',')
                    .AppendJoin(',', Enumerable.Range(0, 6).Select(field => rig.Sample[(Field)field].Or(0)))
                    .Append('\n');
            settled.Add(rig.Bench.Plant.Cold.Outlet);
        }

        JsonArray runs = (await Hxctl.JsonAsync($"analyze {folder.Write("log.csv", log.ToString())}"))[
            "runs"
        ]!.AsArray();
        Assert.Equal(settled.Count, runs.Count);
        Assert.All(settled.Zip(runs), pair => Assert.Equal(pair.First, (double)pair.Second!["coldOut"]!, 0.05));
    }

    [Fact]
    public async Task A_meter_below_its_range_gives_no_effectiveness_but_an_implied_flow()
    {
        var random = new Random(1);
        string RowAt(int second) =>
            $"{second},0\t60,0\t50,0\t20,0\t40,0\t2,0\t{random.NextDouble() - 0.5:0.000}".Replace('.', ',');
        string[] lines = ["03/14/2024 09:10", "Time Thi Tho Tci Tco Vh Vc", .. Enumerable.Range(0, 40).Select(RowAt)];
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.txt", string.Join('\n', lines))}");
        JsonNode run = result["runs"]!.AsArray().Single()!;
        Assert.Null(run["effectiveness"] ?? run["ua"] ?? run["coldFlow"]);
        Check.Within(1370.3 / 1390.9, (double?)run["impliedColdFlow"], 0.002);
        Assert.Contains("below its meter's range", (string?)run["warnings"]![0]);
    }

    // The `tables` benchmark runs more seeds.
    [Fact]
    public void A_hobby_log_gives_its_one_run_in_any_mixture_of_its_faults() =>
        Assert.Empty(RandomImportCheck.MisreadLogs(count: 24));
}

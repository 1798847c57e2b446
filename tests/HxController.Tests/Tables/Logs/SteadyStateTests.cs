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

    // Each mixes a clock, a probe's step, glitches, a thermostat and a way of printing.
    [Fact]
    public async Task A_hobby_log_gives_its_one_run_in_any_mixture_of_its_faults()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var run = new KnownRun(true, 50 + 20 * random.NextDouble(), 10 + 10 * random.NextDouble(), 2, 1.5, Ua: 110);
            string text = HobbyLog(run, random);
            Ran ran = await Hxctl.RunAsync($"analyze {folder.Write("t.txt", text)} --json");
            Assert.True(
                ran.Exit == 0 && ran.Json["runs"]!.AsArray().Count == 1,
                $"Seed {seed}: {ran.Error}{ran.Output.Split("\"name\"").Length - 2} runs\n{text[..400]}"
            );
            // Half a degree's step is itself 1% of these differences.
            Check.Within(run.Ua, (double?)ran.Json["runs"]![0]!["ua"], 0.03);
        }
    }

    private static string HobbyLog(KnownRun run, Random random)
    {
        double Pick(params double[] choices) => choices[random.Next(choices.Length)];
        (double step, double swing, double period, double glitches) = (
            Pick(0.0625, 0.25, 0.5),
            Pick(0, 0, 0.6, 1.5),
            Pick(80, 200),
            Pick(0, 0.04)
        );
        (bool isSerial, bool warmsUp) = (Pick(0, 1) == 1, Pick(0, 1) == 1);
        string[] names = ["time", .. Header.Trim().Split(',')];
        var log = new StringBuilder(isSerial ? "Starting\n" : "time," + Header);
        for (int second = 0; second < 1200; second += 2)
        {
            double cycle = swing * (4 * Math.Abs(second / period % 1 - 0.5) - 1);
            KnownRun now = run with { HotIn = run.HotIn + cycle - (warmsUp ? 25 * Math.Exp(-second / 20.0) : 0) };
            string Read(double celsius) =>
                $"{(random.NextDouble() < glitches / 4 ? Pick(-127, 85) : Math.Round((celsius + 0.06 * (random.NextDouble() - 0.5)) / step) * step):0.00}";
            string[] cells = [$"{second / 60:00}:{second % 60:00}", .. now.Temperatures.Select(Read), "2.00", "1.50"];
            log.AppendJoin(isSerial ? ' ' : ',', isSerial ? names.Zip(cells, (name, cell) => $"{name}={cell}") : cells)
                .Append('\n');
        }
        return log.ToString();
    }
}

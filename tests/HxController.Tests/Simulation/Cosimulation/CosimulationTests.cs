using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using HxController.Simulation.Benchmark;

namespace HxController.Tests.Simulation.Cosimulation;

/// <summary>The firmware in lockstep with lines of standard input.</summary>
public sealed class CosimulationTests
{
    private const string Readings = """ "hotIn":60,"hotOut":50,"coldIn":20,"coldOut":40.02,"hotFlow":2,"coldFlow":1 """;
    private const string Line = "{" + Readings + "}\n";

    [Fact]
    public async Task The_manuals_plant_is_brought_to_its_target()
    {
        using var folder = new TempFolder();
        string manual = await File.ReadAllTextAsync(Repo.PathOf("docs/virtual-rig.md"));
        string plant = folder.Write(
            "plant.cs",
            Regex.Match(manual, "```csharp(.*?)```", RegexOptions.Singleline).Groups[1].Value
        );
        using var run = new ChildProcess($"dotnet run {plant} -- dotnet {Repo.Hxctl} cosimulate");
        await run.Process.WaitForExitAsync();
        Assert.Matches("600 s: 33[.,]0 ", run.Output);
    }

    [Fact]
    public async Task Each_line_is_a_tick_whose_sample_shows_its_readings()
    {
        JsonNode[] samples = await SamplesAsync(Line + Line + Line);
        Assert.Equal([0, 1, 2], samples.Select(sample => (int)sample["seq"]!));
        Assert.Equal(
            (40.0, 2.0, true),
            ((double)samples[0]["coldOut"]!, (double)samples[0]["hotFlow"]!, (bool)samples[0]["simulated"]!)
        );

        // 1 L/min of water, warmed by 20 K.
        Check.Within(1391, (double)samples[2]["coldHeatRate"]!, 0.002);
    }

    [Fact]
    public async Task A_command_acts_on_its_own_tick_and_only_that_has_a_reply()
    {
        JsonNode[] samples = await SamplesAsync(With("""{"id":"a","mode":"manual","hotPump":0.7}""") + Line);
        Assert.Equal(
            ("""{"id":"a","ok":true}""", 0.7),
            (samples[0]["reply"]!.ToJsonString(), (double)samples[0]["hotPump"]!)
        );
        Assert.Null(samples[1]["reply"]);
    }

    [Fact]
    public async Task A_refused_command_is_a_reply_and_the_run_goes_on()
    {
        JsonNode[] samples = await SamplesAsync(With("""{"target":400}""") + Line);
        Assert.Contains("target", (string?)samples[0]["reply"]!["error"]);
        Assert.Equal(2, samples.Length);
    }

    [Fact]
    public async Task A_probe_that_is_left_out_does_not_answer_and_the_rig_goes_safe()
    {
        string blind = Line.Replace("\"hotIn\":60,", "", StringComparison.Ordinal);
        JsonNode last = (await SamplesAsync(With("""{"mode":"auto"}""") + string.Concat(Enumerable.Repeat(blind, 6))))[
            ^1
        ];
        Assert.Equal(("off", 0.0, null), ((string?)last["mode"], (double)last["coldPump"]!, last["hotIn"]));
        Assert.Contains("probeLost", last["faults"]!.ToJsonString());
    }

    [Fact]
    public async Task Its_own_samples_can_be_played_back_as_a_log()
    {
        string log = (await Hxctl.RunAsync(["cosimulate"], Line + Line)).Output;
        Assert.Equal(log, (await Hxctl.RunAsync(["cosimulate"], log)).Output);
    }

    [Fact]
    public async Task The_settings_are_the_boards()
    {
        using var folder = new TempFolder();
        string settings = folder.Write("rig.json", """{"hotInOffset":-0.5}""");
        Assert.Equal(59.5, (double)(await SamplesAsync(Line, "--settings", settings))[0]["hotIn"]!);
    }

    [Theory]
    [InlineData("""{"hotIn":55""", "line 2 is not one JSON object")]
    [InlineData("[55]", "line 2: it must be a JSON object")]
    [InlineData("""{"hotIn":"55"}""", "line 2: hotIn must be null or a number")]
    [InlineData("""{"hotFlow":-1}""", "line 2: hotFlow must be null or a number from 0")]
    [InlineData("""{"hotIn":1e999}""", "line 2: hotIn must be null or a number")]
    [InlineData("""{"hotin":55}""", "line 2: there is no field 'hotin'. Did you mean 'hotIn'?")]
    public async Task A_bad_line_ends_the_run_with_its_number(string bad, string message)
    {
        CommandResult ran = await Hxctl.RunAsync(["cosimulate"], Line + bad + "\n" + Line);
        Assert.Equal((2, 1), (ran.Exit, ran.Output.Count(letter => letter == '\n')));
        Assert.Contains(message, ran.Error);
    }

    private static string With(string command) => $"{{{Readings},\"command\":{command}}}\n";

    private static async Task<JsonNode[]> SamplesAsync(string input, params string[] options)
    {
        CommandResult ran = await Hxctl.RunAsync(["cosimulate", .. options], input);
        Assert.True(ran.Exit == 0, ran.Error);
        return [.. ran.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}

using System.Text.Json.Nodes;

namespace HxController.Tests.Tables.Detection;

/// <summary>What a file does not state is guessed only if one choice is plausible. Otherwise the user is asked.</summary>
public sealed class GuessTests : IDisposable
{
    // At 2 and 1 L/min of water these pass 1370 W and 1391 W, and the counterflow LMTD is 24.663 K.
    private const string Ends = "hot in,hot out,cold in,cold out";
    private const string Run = "60,50,20,40";
    private const string Flows = "hot flow (L/min),cold flow (L/min)";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData($"{Ends},hot flow (L/min),cold flow\n{Run},2,60", "L/h, which balances the energy")]
    [InlineData($"{Ends},hot mass flow,cold mass flow\n{Run},0.032773,0.016637", "kg/s, the only plausible unit")]
    [InlineData(
        $"{Ends},hot flow,cold flow,area (m2)\n{Run},0.00003333,0.00001667,0.05",
        "m³/s, the only unit that gives a plausible U"
    )]
    [InlineData($"{Ends},{Flows}\n333.15,323.15,293.15,313.15,2,1", "can only be in K")]
    [InlineData(
        $"{Ends},hot flow (mL/min),cold flow (mL/min)\n{Run},\"2,000\",\"1,000\"",
        "read as a thousands separator"
    )]
    public async Task The_only_plausible_choice_is_guessed_and_reported(string text, string guess)
    {
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.csv", text)}");
        Check.Within(1380.6, (double?)result["runs"]![0]!["heatRate"], 0.002);
        Assert.Contains(guess, string.Join(' ', result["guesses"]!.AsArray()));
    }

    [Theory]
    [InlineData($"{Ends},hot flow,cold flow\n{Run},120,60", "--flow-unit")]
    [InlineData($"{Ends},ṁ_h,ṁ_c\n{Run},2,1", "a mass flow of about 2")]
    [InlineData($"{Ends},{Flows}\n100,90,60,70,2,2", "°C or °F")]
    [InlineData($"{Ends},hot flow (L/h),cold flow (L/h)\n{Run},\"9,000\",\"4,500\"", "--decimal-mark")]
    [InlineData($"Parallel and counter flow\n{Ends},{Flows}\n{Run},2,1", "is ambiguous")]
    [InlineData($"Hot fluid: milk\n{Ends},{Flows}\n{Run},2,1", "specific heat of 'milk'")]
    [InlineData($"Hot fluid: glycol\n{Ends},{Flows}\n{Run},2,1", "30% ethylene glycol")]
    [InlineData($"{Ends},flow (L/min)\n{Run},2", "hotFlow=COLUMN")]
    [InlineData($"{Ends},hot flow x1000 (kg/s),cold flow x1000 (kg/s)\n{Run},33,17", "1e-3 kg/s")]
    [InlineData($"Runs 1-2 parallel flow\nRuns 3-4 counterflow\n{Ends},{Flows}\n{Run},2,1", "is ambiguous")]
    [InlineData($"As the parallel flow test, but reversed\n{Ends},{Flows}\n{Run},2,1", "is ambiguous")]
    [InlineData($"Empty bucket: 0.4 kg\n{Ends},hot mass (kg),hot time (s)\n{Run},2.4,60", "include the bucket")]
    public async Task An_ambiguous_table_is_refused_with_a_question(string text, string question)
    {
        CommandResult ran = await Hxctl.RunAsync($"analyze {folder.Write("t.csv", text)}");
        Assert.Equal(2, ran.Exit);
        Assert.Contains(question, ran.Error);
    }

    [Theory]
    [InlineData($"{Ends},hot flow (10⁻³ kg/s),cold flow (m3/s x 10^-5)\n{Run},32.773,1.6667")]
    [InlineData($"{Ends},hot flow,cold flow,unit\n{Run},0.52834,0.26417,gpm")]
    [InlineData($"Gallons are imperial\n{Ends},hot flow (gpm),cold flow (gpm)\n{Run},0.43994,0.21997")]
    [InlineData($"Collection time: 30 s\nTime (min),{Ends},hot volume (L),cold volume (L)\n5,{Run},1,0.5")]
    [InlineData($"{Ends},{Flows}\n#60,55,20,30,2,1\nFlows in L/h from here\n{Run},120,60")]
    [InlineData($"{Ends},{Flows}\n1,{Run},2,1")]
    public async Task Flow_units_and_values_in_notes_are_used(string text)
    {
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.csv", text)}");
        Check.Within(1380.6, (double?)result["runs"]!.AsArray().Single()!["heatRate"], 0.002);
    }

    [Theory]
    [InlineData($"Counterflow: No\n{Ends}\n{Run}", "parallel")]
    [InlineData($"Two pumps in parallel; counterflow\n{Ends}\n{Run}", "counter")]
    [InlineData($"{Ends},Counterflow?\n{Run},no\n{Run},yes", "parallel counter")]
    [InlineData($"{Ends}\n{Run}\nTable 1: parallel flow\n{Run}\nTable 2: counterflow", "parallel counter")]
    [InlineData($"Parallel flow\n{Ends},note\n{Run},last run before switching to counterflow", "parallel")]
    public async Task An_arrangement_in_a_note_or_column_is_used(string text, string expected)
    {
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.csv", text)}");
        Assert.Equal(expected.Split(' '), result["runs"]!.AsArray().Select(run => (string?)run!["arrangement"]));
    }

    [Fact]
    public async Task An_assumed_arrangement_is_reported_with_its_effect_on_UA()
    {
        // The parallel LMTD is 30 / ln 4 = 21.640 K.
        string output = await Hxctl.OutputAsync($"analyze {folder.Write("t.csv", $"{Ends},{Flows}\n{Run},2,1")}");
        Assert.Contains("counter (assumed)", output);
        Assert.Contains("In parallel flow, the UA of “line 2” would be 1.14 times as much", output);
    }

    [Fact]
    public async Task With_one_flow_the_other_comes_from_the_balance_and_is_marked()
    {
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.csv", $"{Ends}\n{Run}")} --hot-flow 120L/h");
        JsonNode run = result["runs"]![0]!;
        Check.Within(1370.3 / 24.663, (double?)run["ua"], 0.001);
        Check.Within(1370.3 / 1390.9, (double?)run["impliedColdFlow"], 0.001);
        Assert.Null(run["coldFlow"] ?? run["imbalance"]);
        Assert.Contains("It was not measured", (string?)run["warnings"]![0]);
    }

    // Incropera's engine oil has 2076 J/kgK at 340 K.
    [Theory]
    [InlineData("Oil cooler", "water")]
    [InlineData("Run of Monday", "engine-oil")]
    [InlineData("Run of Monday", "my oil, cp=2076")]
    public async Task Oil_is_not_read_as_water(string title, string option)
    {
        string file = folder.Write(
            "t.csv",
            $"{title}\n{Ends},hot flow (kg/s),cold flow (kg/s)\n76.85,56.85,20,29.93,0.05,0.05"
        );
        JsonNode result = await Hxctl.JsonAsync(
            $"analyze {file} {(option == "water" ? "--cold-fluid" : "--hot-fluid")} {option}"
        );
        Check.Within(0.05 * 2076 * 20, (double?)result["runs"]![0]!["hotHeatRate"], 0.001);
    }

    [Fact]
    public async Task A_flow_that_is_stated_again_applies_to_the_rows_below_it()
    {
        string text =
            $"Hot flow: 2 L/min; cold flow: 1 L/min\n{Ends}\n{Run}\nHot flow: 4 L/min; cold flow: 2 L/min\n{Run}";
        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.Write("t.csv", text)}");
        Assert.Equal([2, 4], result["runs"]!.AsArray().Select(run => Math.Round((double)run!["hotFlow"]!, 6)));
    }

    [Fact]
    public async Task A_user_can_add_a_language()
    {
        string words = folder.Write("nl.txt", "hot: heet\ncold: koud\nout: uit\nflow: debiet\nparallel: gelijkstroom");
        string file = folder.Write(
            "t.csv",
            $"Gelijkstroom\nHeet in,Heet uit,Koud in,Koud uit,Debiet heet,Debiet koud\n{Run},2,1"
        );
        JsonNode result = await Hxctl.JsonAsync($"analyze {file} --words {words}");
        Check.Within(1380.6 / 21.640, (double?)result["runs"]![0]!["ua"], 0.001);
    }

    [Theory]
    [InlineData("other-fluid-a.csv")]
    [InlineData("multipass-a.csv")]
    [InlineData("no-flow-a.csv")]
    [InlineData("siblings/multipass-c.csv")]
    [InlineData("siblings/no-flow-c.csv")]
    public async Task A_report_can_be_written_and_read_back(string file)
    {
        (string csv, string html) = (folder.File("r.csv"), folder.File("r.html"));
        JsonNode first = await Hxctl.JsonAsync($"analyze {Repo.Data("tables/" + file)} --report {csv} --report {html}");
        JsonNode again = await Hxctl.JsonAsync($"analyze {csv}");
        Check.Within((double)first["runs"]![0]!["ntu"]!, (double?)again["runs"]![0]!["ntu"], 1e-9);
        Assert.Contains("<svg", await File.ReadAllTextAsync(html));
    }
}

using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.VirtualRig;

namespace HxController.Tests.Classroom;

public sealed class AnalyzeTests : IDisposable
{
    private const string Header = "hot in,hot out,cold in,cold out,hot flow,cold flow\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_bench_runs_give_their_published_table_and_no_winner()
    {
        JsonNode result = (await Tools.Hxctl("analyze", "bench-runs", "--basis", "hot", "--json")).Json;
        double[][] published =
        [
            [840, 1008, 29.361, 1517.8],
            [840, 1008, 29.497, 1510.8],
            [504, 588, 30.957, 647.8],
            [504, 294, 31.497, 636.7],
        ];
        Assert.Equal(4, result["runs"]!.AsArray().Count);
        foreach ((double[] row, JsonNode? run) in published.Zip(result["runs"]!.AsArray()))
            Assert.All(row.Zip(["hotHeatRate", "coldHeatRate", "lmtd", "u"]), figure =>
                Check.Within(figure.First, (double?)run![figure.Second], 0.01)
            );
        Assert.Equal("cannotTell", (string?)result["comparison"]!["verdict"]);
    }

    // 60 → 50 and 20 → 40 °C, at 2 and 1 L/min, in counterflow: 1370 W and 1391 W, and an LMTD of 10 / ln 1.5.
    [Theory]
    [InlineData("Th,in;Th,out;Tc,in;Tc,out;m_h (kg/s);m_c (kg/s)\n60,0;50,0;20,0;40,0;0,032773;0,016637")]
    [InlineData("T.hot.in,T.hot.out,T.cold.in,T.cold.out,m.hot,m.cold,Q_h,Qc (W)\n60,50,20,40,2,1,1400,1400")]
    [InlineData(
        "Lab 3, group 4\n\nRun,Hot Inlet (°F),HOT OUTLET (°F),Cold inlet [°F],Cold outlet [°F],Hot flow (gpm),Cold flow (gpm),Type\n\n1,140,122,68,104,0.52834,0.26417,Counter-Current\n,,,,,,,\n"
    )]
    [InlineData("Thi\tTho\tTci\tTco\tVh\tVc\tnote\nK\tK\tK\tK\tL/h\tL/h\t\n333.15\t323.15\t293.15\t313.15\t120\t60")]
    [InlineData(
        "sep=,\r\n\"Th,in\",\"Th,out\",T_in_c,T_out_c,hot_flow_l_s,cold_flow_lpm\r\n\"60,0\",\"50,0\",\"20,0\",\"40,0\",\"0,033333\",1\r\n"
    )]
    [InlineData(
        "Hot in (C)  Hot out (C)  Cold in (C)  Cold out (C)  Hot flow  Cold flow\n  60.0   50.0   20.0   40.0   2.0   1.0"
    )]
    [InlineData(
        "T (hot in),T (hot out),Cold water inlet temperature,cold_out_c,ṁ_h,Flow rate cold\n60 °C,50 °C,20,40,2,1"
    )]
    public async Task A_table_reads_the_same_however_it_was_saved(string text)
    {
        foreach (
            Encoding encoding in new[] { new UTF8Encoding(false), Encoding.Unicode, Encoding.Latin1 }.Where(encoding =>
                encoding.GetString(encoding.GetBytes(text)) == text
            )
        )
        {
            await File.WriteAllTextAsync(folder.File("t.csv"), text, encoding);
            JsonNode result = (await Tools.Hxctl("analyze", folder.File("t.csv"), "--json")).Json,
                run = result["runs"]!.AsArray().Single()!;
            Check.Within(1380.6, (double?)run["heatRate"], 0.001);
            Check.Within(24.663, (double?)run["lmtd"], 0.001);
            Assert.Empty(result["warnings"]!.AsArray());
        }
    }

    [Theory]
    [InlineData(
        "T1,T2,T3,T4,F1,F2\n60,50,20,40,2,1",
        "The columns are 1 'T1', 2 'T2'",
        "--map",
        "hotIn=T1,hotOut=t2,coldIn=3,coldOut=T4,hotFlow=F1,coldFlow=F2"
    )]
    [InlineData(
        "Thi,Tho,Tci,Tco,hot flow (cups),cold flow (cups)\n60,50,20,40,2,1",
        "'cups', which is not known",
        "--flow-unit",
        "L/min"
    )]
    [InlineData(Header + "140,122,68,104,2,1", "too hot for liquid water", "--temperature-unit", "F")]
    [InlineData(
        "Thi,Hot in,Tho,Tci,Tco,hot flow,cold flow\n60,61,50,20,40,2,1",
        "could each be hotIn",
        "--map",
        "hotIn=1"
    )]
    public async Task What_is_ambiguous_names_its_cause_and_the_option_that_settles_it(
        string text,
        string cause,
        string option,
        string value
    )
    {
        Ran refused = await Tools.Hxctl("analyze", folder.Write("t.csv", text));
        Assert.Equal(2, refused.Exit);
        Assert.Contains(cause, refused.Error);
        Assert.Contains(option, refused.Error);
        Check.Within(
            1380.6,
            (double?)
                (await Tools.Hxctl("analyze", folder.File("t.csv"), option, value, "--json")).Json["runs"]![0]![
                    "heatRate"
                ],
            0.001
        );
    }

    [Fact]
    public async Task Bad_rows_are_reported_by_line_assumptions_are_printed_and_the_rest_counts()
    {
        string text =
            Header
            + "60.0,50.0,20,40,2,1\n60,oops,20,40,2,1\n60,50,40,2,1\n60,50,-127,40,2,1\n60,50,20,40,\"1,200\",1\n60,5,50,20,40,2,1\n60,50,20,40,2,1\n";
        Ran ran = await Tools.Hxctl(
            "analyze",
            folder.Write("t.csv", text),
            "--diameter",
            "10mm",
            "--length",
            "2",
            "--json"
        );
        Assert.Equal(2, ran.Json["runs"]!.AsArray().Count);
        Assert.Equal(
            ["Line 3", "Line 4", "Line 5", "Line 6", "Line 7"],
            ran.Json["warnings"]!.AsArray().Select(warning => ((string)warning!)[..6])
        );
        Check.Within(1380.6 / 24.663 / (Math.PI * 0.02), (double?)ran.Json["runs"]![0]!["u"], 0.001);
        Assert.All(
            new[] { "assumed to be in L/min", "counterflow was assumed", "Line 3 was left out: hotOut is 'oops'" },
            note => Assert.Contains(note, ran.Error)
        );
    }

    [Fact]
    public async Task A_row_of_means_is_no_run_and_a_table_on_its_side_is_named()
    {
        JsonNode result = (
            await Tools.Hxctl(
                "analyze",
                folder.Write("t.csv", $"Versuch,{Header}A,60,50,20,40,2,1\nMean,60,50,20,40,2,1"),
                "--json"
            )
        ).Json;
        Assert.Equal("A", (string?)result["runs"]!.AsArray().Single()!["name"]);
        Assert.Contains("'Mean' sums up", (string?)result["warnings"]![0]);
        Assert.Contains(
            "Transpose",
            (
                await Tools.Hxctl("analyze", folder.Write("u.csv", "hot in,60\nhot out,50\ncold in,20\ncold out,40\n"))
            ).Error
        );
    }

    [Fact]
    public async Task The_published_CFD_outlets_raise_the_energy_balance_warning()
    {
        JsonNode run = (
            await Tools.Hxctl(
                "analyze",
                folder.Write("t.csv", Header + "70,56.5,20,36.5,0.034,0.017"),
                "--flow-unit",
                "kg/s",
                "--json"
            )
        ).Json["runs"]![0]!;
        Check.Within(1923, (double?)run["hotHeatRate"], 0.002);
        Check.Within(1174, (double?)run["coldHeatRate"], 0.002);
        Assert.Contains("energy balance is off", (string?)run["warnings"]![0]);
    }

    [Fact]
    public async Task A_workbooks_table_is_found_among_its_sheets()
    {
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet("Notes").Cell(1, 1).Value = "Read me";
            IXLWorksheet sheet = book.AddWorksheet("Data");
            sheet.Cell(3, 2).InsertData(new[] { Header.Trim().Split(',') });
            sheet.Cell(4, 2).InsertData(new[] { new[] { 60, 50, 20, 40, 2, 0.0 } });
            sheet.Cell(4, 7).FormulaA1 = "F4/2";
            book.SaveAs(folder.File("t.xlsx"));
        }

        Check.Within(
            1380.6,
            (double?)(await Tools.Hxctl("analyze", folder.File("t.xlsx"), "--json")).Json["runs"]![0]!["heatRate"],
            0.001
        );
    }

    [Fact]
    public async Task A_meter_below_its_range_gives_no_effectiveness_but_an_implied_flow()
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable
            .Range(0, 40)
            .Select(second =>
                $"{second},0\t60,0\t50,0\t20,0\t40,0\t2,0\t{random.NextDouble() - 0.5:0.000}".Replace('.', ',')
            );
        JsonNode run = (
            await Tools.Hxctl(
                "analyze",
                folder.Write("t.txt", "03/14/2024 09:10\nTime Thi Tho Tci Tco Vh Vc\n" + string.Join('\n', rows)),
                "--json"
            )
        ).Json["runs"]!
            .AsArray()
            .Single()!;
        Assert.Null(run["effectiveness"] ?? run["ua"] ?? run["coldFlow"]);
        Check.Within(1370.3 / 1390.9, (double?)run["impliedColdFlow"], 0.002);
        Assert.Contains("below its meter's range", (string?)run["warnings"]![0]);
    }

    [Fact]
    public async Task A_log_gives_one_run_for_each_steady_state_and_never_averages_across_a_change()
    {
        Simulation rig = TestRig.New();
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

        JsonArray runs = (await Tools.Hxctl("analyze", folder.Write("log.csv", log.ToString()), "--json")).Json[
            "runs"
        ]!.AsArray();
        Assert.Equal(settled.Count, runs.Count);
        Assert.All(settled.Zip(runs), pair => Assert.Equal(pair.First, (double)pair.Second!["coldOut"]!, 0.05));
    }

    [Fact]
    public async Task A_file_past_the_stated_size_or_of_another_kind_is_refused()
    {
        using (FileStream huge = File.Create(folder.File("huge.csv")))
            huge.SetLength(601L << 20);
        Assert.Contains("text may have 600 MB", (await Tools.Hxctl("analyze", folder.File("huge.csv"))).Error);
        Assert.Contains("no text file", (await Tools.Hxctl("analyze", Child.HxctlPath)).Error);
        Assert.Contains(
            "not an xlsx workbook",
            (await Tools.Hxctl("analyze", folder.Write("t.xlsx", "PK\u0003\u0004 torn"))).Error
        );
        Assert.Contains(
            "No row with four or more numbers",
            (await Tools.Hxctl("analyze", folder.Write("empty.csv", ""))).Error
        );
    }
}

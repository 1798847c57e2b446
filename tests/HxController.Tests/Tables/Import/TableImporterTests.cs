using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.VirtualRig;

namespace HxController.Tests.Tables.Import;

/// <summary>Tables of runs, however they were written and saved.</summary>
public sealed class TableImporterTests : IDisposable
{
    private const string Header = "hot in,hot out,cold in,cold out,hot flow,cold flow\n";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // 60 → 50 and 20 → 40 °C, at 2 and 1 L/min, in counterflow: 1370 W and 1391 W, and an LMTD of 10 / ln 1.5.
    [Theory]
    [InlineData("Th,in;Th,out;Tc,in;Tc,out;m_h (kg/s);m_c (kg/s)\n60,0;50,0;20,0;40,0;0,032773;0,016637")]
    [InlineData("T.hot.in,T.hot.out,T.cold.in,T.cold.out,m.hot,m.cold,Q_h,Qc (W)\n60,50,20,40,2,1,1400,1400")]
    [InlineData(
        "Lab 3, group 4\n\nRun,Hot Inlet (°F),HOT OUTLET (°F),Cold inlet [°F],Cold outlet [°F],Hot flow "
            + "(gpm),Cold flow (gpm),Type\n\n1,140,122,68,104,0.52834,0.26417,Counter-Current\n,,,,,,,\n"
    )]
    [InlineData("Thi\tTho\tTci\tTco\tVh\tVc\tnote\nK\tK\tK\tK\tL/h\tL/h\t\n333.15\t323.15\t293.15\t313.15\t120\t60")]
    [InlineData(
        "sep=,\r\n\"Th,in\",\"Th,out\",T_in_c,T_out_c,hot_flow_l_s,cold_flow_lpm\r\n"
            + "\"60,0\",\"50,0\",\"20,0\",\"40,0\",\"0,033333\",1\r\n"
    )]
    [InlineData(
        "Hot in (C)  Hot out (C)  Cold in (C)  Cold out (C)  Hot flow  Cold flow\n"
            + "  60.0   50.0   20.0   40.0   2.0   1.0"
    )]
    [InlineData(
        "T (hot in),T (hot out),Cold water inlet temperature,cold_out_c,V̇_h,Flow rate cold\n60 °C,50 °C,20,40,2,1"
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
            JsonNode result = await Hxctl.JsonAsync($"analyze {folder.File("t.csv")}");
            JsonNode run = result["runs"]!.AsArray().Single()!;
            Check.Within(1380.6, (double?)run["heatRate"], 0.001);
            Check.Within(24.663, (double?)run["lmtd"], 0.001);
            Assert.Empty(result["warnings"]!.AsArray());
        }
    }

    [Fact]
    public async Task Bad_rows_are_reported_by_line_assumptions_are_printed_and_the_rest_is_used()
    {
        string text =
            Header
            + "60.0,50.0,20,40,2,1\n60,oops,20,40,2,1\n60,50,40,2,1\n60,50,-127,40,2,1\n"
            + "60,50,20,40,\"1,200\",1\n60,5,50,20,40,2,1\n60,50,20,40,2,1\n";
        CommandResult ran = await Hxctl.RunAsync(
            $"analyze {folder.Write("t.csv", text)} --diameter 10mm --length 2 --json"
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
    public async Task An_ambiguity_is_reported_with_the_option_that_resolves_it(
        string text,
        string cause,
        string option,
        string value
    )
    {
        string file = folder.Write("t.csv", text);
        CommandResult refused = await Hxctl.RunAsync($"analyze {file}");
        Assert.Equal(2, refused.Exit);
        Assert.Contains(cause, refused.Error);
        Assert.Contains(option, refused.Error);

        JsonNode settled = await Hxctl.JsonAsync($"analyze {file} {option} {value}");
        Check.Within(1380.6, (double?)settled["runs"]![0]!["heatRate"], 0.001);
    }

    [Fact]
    public async Task A_row_of_means_is_left_out()
    {
        string file = folder.Write("t.csv", $"Versuch,{Header}A,60,50,20,40,2,1\nMean,60,50,20,40,2,1");
        JsonNode result = await Hxctl.JsonAsync($"analyze {file}");
        Assert.Equal("A", (string?)result["runs"]!.AsArray().Single()!["name"]);
        Assert.Contains("'Mean' is a summary", (string?)result["warnings"]![0]);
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

        JsonNode result = await Hxctl.JsonAsync($"analyze {folder.File("t.xlsx")}");
        Check.Within(1380.6, (double?)result["runs"]![0]!["heatRate"], 0.001);
    }

    [Theory]
    [InlineData(Header, "no numbers under it")]
    [InlineData("<html><table>60,50,20,40", "HTML or XML")]
    [InlineData("PK\u0003\u0004 torn", "xlsx workbook cannot be read")]
    [InlineData("", "The file is empty")]
    public async Task A_file_that_is_not_a_table_is_refused_with_the_reason(string text, string cause) =>
        Assert.Contains(cause, await Hxctl.ErrorAsync($"analyze {folder.Write("t.csv", text)}"));

    [Fact]
    public async Task A_binary_file_is_refused() =>
        Assert.Contains("not a text file", await Hxctl.ErrorAsync($"analyze {Repo.Hxctl}"));

    [Fact]
    public async Task A_file_past_the_stated_size_is_refused()
    {
        using (FileStream huge = File.Create(folder.File("huge.csv")))
            huge.SetLength(601L << 20);
        Assert.Contains("text may have 600 MB", await Hxctl.ErrorAsync($"analyze {folder.File("huge.csv")}"));
    }
}

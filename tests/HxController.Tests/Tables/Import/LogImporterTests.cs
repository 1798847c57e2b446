using System.Text;
using HxController.Recording;
using HxController.Tables.Import;
using HxController.Tables.Layout;
using HxController.Tables.Logs;

namespace HxController.Tests.Tables.Import;

/// <summary>Whole logs, from one file or several, resampled to one row per second.</summary>
public sealed class LogImporterTests
{
    private const string Probes = "time;hot in;hot out;cold in;cold out";

    private LogImporter importer = new(new ImportOptions());

    private string Messages => string.Join('\n', [.. importer.Notes.Guesses, .. importer.Problems]);

    [Theory]
    [InlineData("elapsed", "elapsed")]
    [InlineData("dated", "dated")]
    [InlineData("dated", "time of day")]
    [InlineData("time of day", "time of day")]
    [InlineData("unix", "dated")]
    [InlineData("dated", "spreadsheet")]
    public void Files_with_other_rates_and_starts_meet_at_the_same_time_even_over_midnight(string first, string second)
    {
        ResampledLog log = Import(
            Table(Probes, 100, 300, 5, time => $"{Clock(first, time)};{40 + time / 100.0};30;10;20"),
            Table("time,hot flow (L/min)", 130, 400, 2, time => $"{Clock(second, time)},{time / 100.0}")
        );

        Assert.Equal(201, log.Rows.Count);
        Assert.Equal(double.NaN, log.Rows[0][Field.HotFlow]);
        Assert.Equal(42.03, log.Rows[103][Field.HotIn], 6);
        Assert.Equal(2.03, log.Rows[103][Field.HotFlow], 5);
    }

    [Fact]
    public void Clock_times_and_elapsed_times_are_assumed_to_start_together()
    {
        ResampledLog log = Import(
            ProbesFor(100),
            Table("time,cold flow (L/min)", 0, 100, 1, time => $"{Clock("dated", time)},{time}")
        );
        Assert.Equal(60, log.Rows[60][Field.ColdFlow]);
        Assert.Contains("assumed to start together", Messages);
    }

    [Fact]
    public void Files_with_no_time_in_common_need_a_shift()
    {
        string flows = Table("time,hot flow (L/min)", 500, 600, 1, time => $"{time},{time / 100.0}");
        Assert.Contains("starts 500 s after", Refusal(ProbesFor(100), flows));
        Assert.Equal(
            5.5,
            importer.Import([Source("a", ProbesFor(100)), Source("b", flows) with { Shift = -500 }]).Rows[50][
                Field.HotFlow
            ]
        );
    }

    [Fact]
    public void Files_with_the_same_columns_follow_each_other_unless_they_overlap()
    {
        string later = Table(Probes, 101, 200, 1, time => $"{time};60;30;10;20");
        double[] hotIn = Import(later, ProbesFor(100)).Column(Field.HotIn);
        Assert.Equal([.. Enumerable.Repeat(50.0, 101), .. Enumerable.Repeat(60.0, 100)], hotIn);
        Assert.Contains("both give hotIn for the same times", Refusal(ProbesFor(100), ProbesFor(90)));
    }

    [Fact]
    public void Each_file_keeps_its_own_decimal_mark_and_may_have_remarks()
    {
        ResampledLog log = Import(
            Table("time,hot in,hot out,cold in,cold out", 0, 50, 1, time =>
                $"{Clock("dated", time)},50.125,30.5,10.5,20.5"
            ),
            Table("time;hot flow (L/min);remarks", 0, 50, 1, time => $"{Clock("dated", time)};{time / 10},125;checked")
        );
        Assert.Equal(50.125, log.Rows[20][Field.HotIn]);
        Assert.Equal(2.125, log.Rows[20][Field.HotFlow], 9);
    }

    [Fact]
    public void A_mass_flow_takes_its_density_from_the_other_file()
    {
        ResampledLog log = Import(ProbesFor(100), Table("time;hot flow (kg/min)", 0, 100, 1, time => $"{time};1,5"));
        Assert.Equal(1.5 / 0.988, log.Rows[5][Field.HotFlow], 0.002);
    }

    [Fact]
    public void A_bad_cell_is_interpolated_and_reported_and_a_long_gap_leaves_the_probe_missing()
    {
        static string HotOut(int time) =>
            time == 10 ? "-127"
            : time is > 40 and < 90 ? ""
            : "30";
        ResampledLog log = Import(Table(Probes, 0, 100, 1, time => $"{time};{50 + time / 10};{HotOut(time)};10;20"));

        Assert.Equal((51, 30), (log.Rows[10][Field.HotIn], log.Rows[10][Field.HotOut]));
        Assert.Equal((56, double.NaN), (log.Rows[60][Field.HotIn], log.Rows[60][Field.HotOut]));
        Assert.Contains("line 12 was left out: hotOut is -127", Messages);
    }

    [Fact]
    public void A_pause_is_cut_out()
    {
        ResampledLog log = Import(Table(Probes, 0, 99, 1, row => $"{(row < 50 ? row : row + 7200)};50;30;10;20"));
        Assert.Equal(100, log.Rows.Count);
        Assert.Equal([50], log.RowsAfterPauses);
        Assert.Equal(7250, log.Rows[50].Seconds);
    }

    [Theory]
    [InlineData("newest first")]
    [InlineData("started again")]
    [InlineData("minutes only")]
    public void Odd_times_are_put_in_order(string kind)
    {
        string Row(int row) =>
            kind switch
            {
                "newest first" => $"{179 - row};{40 + (179 - row) / 10.0}",
                "started again" => $"{row % 100};{40 + row / 10.0}",
                _ => $"14:{row / 60:00};{40 + row / 10.0}",
            };
        ResampledLog log = Import(Table(Probes, 0, 179, 1, row => Row(row) + ";30;10;20"));
        Assert.Equal(180, log.Rows.Count);
        Assert.Equal(55, log.Rows[150][Field.HotIn], 6);
    }

    [Fact]
    public void Each_plot_of_a_chart_keeps_its_own_times()
    {
        string[] plots = ["hot in", "hot out", "cold in", "cold out"];
        string header = string.Join('\t', plots.Select(plot => $"Time - {plot}\tAmplitude - {plot}"));
        ResampledLog log = Import(
            Table(header, 0, 50, 1, row => $"{row}\t{40 + row}\t{2 * row}\t{30 + row}\t{row}\t10\t{row}\t20")
        );
        Assert.Equal((60, 40), (log.Rows[20][Field.HotIn], log.Rows[20][Field.HotOut]));
    }

    [Fact]
    public void Unnamed_flows_go_to_the_streams_that_they_balance()
    {
        ResampledLog log = Import(Table(Probes + ";Flow1;Flow2", 0, 50, 1, time => $"{time};50;30;10;20;2;1"));
        Assert.Equal((1, 2), (log.Rows[0][Field.HotFlow], log.Rows[0][Field.ColdFlow]));
        Assert.Contains("--map hotFlow=7,coldFlow=6", Messages);
    }

    [Theory]
    [InlineData("T1;T2;T3;T4", "50;40;10;20")]
    [InlineData("T1;T2;T3;T4;Flow1;Flow2", "50;48;10;30;1;1")]
    [InlineData("T1;T2;T3;T4;T5;Flow1;Flow2", "50;40;10;20;30;1;1")]
    public void Unnamed_probes_are_not_guessed_unless_just_one_choice_balances(string names, string cells) =>
        Assert.Contains("Say which is which", Refusal(Table("time;" + names, 0, 50, 1, time => $"{time};{cells}")));

    [Fact]
    public void Pulses_need_a_factor_and_the_rig_s_own_is_a_guess()
    {
        string log = Table(Probes + ";hot flow (Hz)", 0, 50, 1, time => $"{time};50;30;10;20;98");
        Assert.Contains("--meter-factor", Refusal(log));

        importer = new(new ImportOptions { Rig = new RigSettings() });
        Assert.Equal(1, Import(log).Rows[0][Field.HotFlow], 9);
        Assert.Contains("assumed to be 5880 pulses per litre", Messages);
    }

    [Fact]
    public void A_log_that_cannot_be_replayed_is_refused_with_its_cause()
    {
        Assert.Contains(
            "table of runs",
            Refusal(Table("run;hot in;hot out;cold in;cold out", 1, 5, 1, run => $"{run};50;30;10;20"))
        );
        Assert.Contains(
            "1.csv has no times",
            Refusal(ProbesFor(50), Table("hot flow;cold flow", 0, 50, 1, _ => "1;2"))
        );
        Assert.Contains(
            "1.csv: No temperature or flow",
            Refusal(ProbesFor(50), Table("time;pressure", 0, 50, 1, time => $"{time};2"))
        );
        Assert.Contains("1.csv: The file is empty", Refusal(ProbesFor(50), ""));
    }

    // Midnight falls at 120 s.
    private static string Clock(string kind, int seconds)
    {
        DateTimeOffset time = new DateTimeOffset(2025, 3, 1, 23, 58, 0, TimeSpan.Zero).AddSeconds(seconds);
        return kind switch
        {
            "dated" => $"{time:yyyy-MM-dd HH:mm:ss}",
            "time of day" => $"{time:HH:mm:ss}",
            "spreadsheet" => $"{time.DateTime.ToOADate():R}",
            "unix" => $"{time.ToUnixTimeSeconds()}",
            _ => $"{seconds}",
        };
    }

    private static string Table(string header, int from, int to, int step, Func<int, string> row) =>
        string.Join(
            '\n',
            Enumerable.Range(0, (to - from) / step + 1).Select(at => row(from + at * step)).Prepend(header)
        );

    private static string ProbesFor(int seconds) => Table(Probes, 0, seconds, 1, time => $"{time};50;30;10;20");

    private static LogFileSource Source(string name, string text) =>
        new(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private ResampledLog Import(params string[] files) =>
        importer.Import([.. files.Select((text, at) => Source($"{at}.csv", text))]);

    private string Refusal(params string[] files) => Assert.Throws<BadInputException>(() => Import(files)).Message;
}

using HxController.Monitor.Analysis;

namespace HxController.Tests.Monitor.Analysis;

/// <summary>On the Analyse page, the importer's messages name the page's controls.</summary>
public sealed class UploadedTableTests : IDisposable
{
    private const string Temperatures = "hot in,hot out,cold in,cold out";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("T1,T2,T3,T4\n60,50,20,40", "Say which is which with the role menu")]
    [InlineData($"{Temperatures},flow (L/min)\n60,50,20,40,2", "and then “not used”")]
    [InlineData($"Thi,{Temperatures}\n61,60,50,20,40", "could each be hot inlet. Choose one with the role menu")]
    [InlineData($"{Temperatures},hot flow,cold flow\n60,50,20,40,120,60", "Give it with “Flow unit”.")]
    [InlineData($"{Temperatures},hot flow (Hz)\n60,50,20,40,98", "with “Pulses per litre”.")]
    [InlineData($"{Temperatures}\n140,122,68,104", "with “Temperature unit”.")]
    [InlineData($"{Temperatures},area\n60,50,20,40,3", "Give it with the unit menu")]
    [InlineData($"{Temperatures},arrangement\n60,50,20,40,zigzag", "give it with “Arrangement”.")]
    [InlineData($"time,{Temperatures}\n0,60,50,20,40", "use “Rows are: log”.")]
    [InlineData($"Hot fluid: milk\n{Temperatures},hot flow\n60,50,20,40,2", "Set “Hot fluid” to")]
    public async Task A_message_names_the_control_that_resolves_it(string table, string expected)
    {
        string messages = await MessagesAsync(folder.Write("t.csv", table));
        Assert.Contains(expected, messages);
        Assert.DoesNotContain("--", messages);
    }

    [Fact]
    public async Task A_bad_value_in_a_field_is_reported_under_its_label()
    {
        string file = folder.Write("t.csv", $"{Temperatures}\n60,50,20,40");
        foreach (AnalyzeOption option in AnalyzeOptions.All.Where(IsNumberField))
        {
            string message = await MessagesAsync(file, (option.Name, "many"));
            Assert.Contains($"“{option.Label}”", message);
            Assert.DoesNotContain("--", message);
        }
    }

    [Fact]
    public async Task No_sample_table_gets_a_message_with_a_flag_or_a_path()
    {
        foreach (string file in Directory.GetFiles(Repo.Data("tables"), "*-a.*"))
        {
            string messages = await MessagesAsync(file);
            Assert.DoesNotMatch("--[a-z]", messages);
            Assert.DoesNotContain(Repo.Root, messages);
        }
    }

    private static bool IsNumberField(AnalyzeOption option) => option.Value is "N" or "FLOW" or "M2" or "M" or "X";

    private static async Task<string> MessagesAsync(string path, params (string Option, string Value)[] typed)
    {
        using var upload = new UploadedTable(File.OpenRead(path), Path.GetFileName(path));
        foreach ((string option, string value) in typed)
            upload[option] = value;
        await upload.ReadAsync();
        return upload.Results?.Run.Data is { } data
            ? string.Join('\n', [.. data.Guesses, .. data.Assumptions, .. data.Problems])
            : upload.Error!;
    }
}

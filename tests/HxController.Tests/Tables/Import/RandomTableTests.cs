namespace HxController.Tests.Tables.Import;

/// <summary>Any mixture of layouts gives the right answer or a question, and never a wrong number.</summary>
public sealed class RandomTableTests
{
    // The `tables` benchmark runs more seeds.
    private const int Count = 200;

    [Fact]
    public void Known_runs_come_back_however_they_were_written()
    {
        using var folder = new TempFolder();
        (List<string> wrong, List<string> asked) = RandomImportCheck.Tables(Count, folder);
        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong. {string.Join("\n\n", wrong.Take(6))}");
        Assert.True(asked.Count <= Count / 100, $"{asked.Count} asked. {string.Join("\n\n", asked.Take(6))}");
    }
}

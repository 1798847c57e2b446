namespace HxController.Benchmarks;

/// <summary>Imports many randomly written tables and logs. It fails if any gives a wrong answer.</summary>
internal static class RandomImports
{
    private const int Tables = 1500;
    private const int Logs = 120;

    public static void Run(TempFolder folder)
    {
        (List<string> wrong, List<string> asked) = RandomImportCheck.Tables(Tables, folder);
        List<string> misread = RandomImportCheck.MisreadLogs(Logs);
        Console.WriteLine($"{Tables} tables: {wrong.Count} wrong, {asked.Count} asked for an option");
        Console.WriteLine($"{Logs} logs: {misread.Count} wrong");

        List<string> failures = [.. wrong, .. misread, .. asked.Count > Tables / 100 ? asked : []];
        if (failures.Count > 0)
            throw new InvalidOperationException(string.Join("\n\n", failures.Take(6)));
    }
}

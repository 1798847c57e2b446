namespace HxController.Tables.Formats;

/// <summary>Turns a table with its quantities down the side, so that each run becomes a row.</summary>
internal static class TableTransposer
{
    /// <summary>Lines are then numbered as the columns were. Titles and notes stay whole, above it.</summary>
    public static TableRowSource Transpose(List<BufferedRow> rows)
    {
        rows = rows.FindAll(row => row.FilledCount > 0);
        int usualEnd = rows.Where(row => row.NumberCount > 0).Select(EndOf).Order().ToList() is [_, ..] ends
            ? ends[ends.Count / 2]
            : 0;
        int left = rows.Select(row => Array.FindIndex(row.Cells, cell => cell != "")).DefaultIfEmpty().Min();
        // One value where the others have more holds for every run.
        bool IsTableRow(BufferedRow row) =>
            row.NumberCount == 1
                ? EndOf(row) >= usualEnd && row.FilledCount >= 2
                : row.FilledCount >= 2 || EndOf(row) > left;
        List<string[]> columns = [];
        string group = "";
        foreach (BufferedRow row in rows)
        {
            if (IsTableRow(row))
                columns.Add([group, .. row.Cells]);
            // A line such as "Hot side" heads those below it.
            else if (!row.Text.Any(char.IsDigit))
                group = row.Text;
        }
        int runs = columns.Select(column => column.Length).DefaultIfEmpty().Max();
        IEnumerable<BufferedRow> transposed = Enumerable
            .Range(0, runs)
            .Select(at => new BufferedRow(at, [.. columns.Select(column => column.ElementAtOrDefault(at) ?? "")]));
        return TableRowSource.Of([
            .. rows.Where(row => !IsTableRow(row)).Select(note => new BufferedRow(0, [note.Text])),
            .. transposed,
        ]);
    }

    private static int EndOf(BufferedRow row) => Array.FindLastIndex(row.Cells, cell => cell != "");
}

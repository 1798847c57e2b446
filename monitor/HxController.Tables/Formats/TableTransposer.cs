namespace HxController.Tables.Formats;

/// <summary>Transposes a table that has a column for each run, so that each run becomes a row.</summary>
internal static class TableTransposer
{
    /// <summary>The column numbers become the line numbers. Titles and notes are kept above the table.</summary>
    public static TableRowSource Transpose(List<BufferedRow> rows)
    {
        rows = rows.FindAll(row => row.FilledCount > 0);
        int usualEnd = rows.Where(row => row.NumberCount > 0).Select(EndOf).Order().ToList() is [_, ..] ends
            ? ends[ends.Count / 2]
            : 0;
        int left = rows.Select(row => Array.FindIndex(row.Cells, cell => cell != "")).DefaultIfEmpty().Min();
        // A single value, where other rows have several, is a note that applies to every run.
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
            // A line such as "Hot side" is a group heading for the lines below it.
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

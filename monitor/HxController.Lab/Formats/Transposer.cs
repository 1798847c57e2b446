namespace HxController.Lab.Formats;

/// <summary>Turns a table with its quantities down the side, so that each run becomes a row.</summary>
internal static class Transposer
{
    /// <summary>Lines are then numbered as the columns were. Titles and notes stay whole, above it.</summary>
    public static Rows Turn(List<KeptRow> rows)
    {
        rows = rows.FindAll(row => row.Filled > 0);
        int usualEnd = rows.Where(row => row.Numbers > 0).Select(EndOf).Order().ToList() is [_, ..] ends
            ? ends[ends.Count / 2]
            : 0;
        int left = rows.Select(row => Array.FindIndex(row.Cells, cell => cell != "")).DefaultIfEmpty().Min();
        // One value where the others have more holds for every run.
        bool IsOfTable(KeptRow row) =>
            row.Numbers == 1 ? EndOf(row) >= usualEnd && row.Filled >= 2 : row.Filled >= 2 || EndOf(row) > left;
        List<string[]> columns = [];
        string group = "";
        foreach (KeptRow row in rows)
        {
            if (IsOfTable(row))
                columns.Add([group, .. row.Cells]);
            // A line such as "Hot side" heads those below it.
            else if (!row.Text.Any(char.IsDigit))
                group = row.Text;
        }
        int runs = columns.Select(column => column.Length).DefaultIfEmpty().Max();
        IEnumerable<KeptRow> turned = Enumerable
            .Range(0, runs)
            .Select(at => new KeptRow(at, [.. columns.Select(column => column.ElementAtOrDefault(at) ?? "")]));
        return Rows.Of([.. rows.Where(row => !IsOfTable(row)).Select(note => new KeptRow(0, [note.Text])), .. turned]);
    }

    private static int EndOf(KeptRow row) => Array.FindLastIndex(row.Cells, cell => cell != "");
}

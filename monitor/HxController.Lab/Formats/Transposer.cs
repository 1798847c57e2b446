namespace HxController.Lab.Formats;

/// <summary>Turns a table with its quantities down the side, so that each run becomes a row.</summary>
internal static class Transposer
{
    /// <summary>Lines are then numbered as the columns were. Titles and notes stay whole, above it.</summary>
    public static Rows Turn(List<KeptRow> rows)
    {
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int first = rows.FindIndex(IsOfTable);
        List<KeptRow> notes = [.. rows.Where((row, at) => row.Filled > 0 && (at < first || !IsOfTable(row)))];
        List<string[]> columns = [.. WithGroups(rows.Skip(Math.Max(first, 0)))];
        IEnumerable<KeptRow> turned = Enumerable
            .Range(0, width + 1)
            .Select(at => new KeptRow(at, [.. columns.Select(column => column.ElementAtOrDefault(at) ?? "")]));
        return Rows.Of([.. notes.Select(note => new KeptRow(0, [note.Text])), .. turned]);
    }

    private static bool IsOfTable(KeptRow row) =>
        row.Filled >= 2 || (row.Filled == 1 && row[0] == "" && row.Numbers == 0 && row.Cells.Length > 1);

    // A line of one cell, such as "Hot side", heads the lines below it.
    private static IEnumerable<string[]> WithGroups(IEnumerable<KeptRow> rows)
    {
        string group = "";
        foreach (KeptRow row in rows.Where(row => row.Filled > 0))
        {
            if (IsOfTable(row))
                yield return [group, .. row.Cells];
            else
                group = row.Text;
        }
    }
}

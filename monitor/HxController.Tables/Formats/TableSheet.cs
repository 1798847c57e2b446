namespace HxController.Tables.Formats;

/// <summary>A range of merged cells, counted from 0, with both ends included.</summary>
internal readonly record struct MergedCellRange(int Top, int Left, int Bottom, int Right);

/// <summary>One sheet of a workbook. A text file is one sheet with no name.</summary>
internal sealed record TableSheet(string Name, TableRowSource Rows)
{
    private const int MaxMergedRows = 10_000;

    public bool IsHidden { get; init; }

    /// <summary>
    /// Copies each merged cell's text into all the cells that it covers, unless it is a title alone on its line.
    /// </summary>
    /// <param name="name">The sheet's.</param>
    /// <param name="rows">Of equal width, by their index from 0.</param>
    /// <param name="merges">The merged cells.</param>
    public static TableSheet Of(string name, SortedDictionary<int, string[]> rows, IEnumerable<MergedCellRange> merges)
    {
        foreach (MergedCellRange merge in merges)
        {
            if (
                rows.GetValueOrDefault(merge.Top) is not { } top
                || merge.Left >= top.Length
                || top.Count(cell => cell != "") == 1
            )
                continue;
            int width = Math.Min(merge.Right + 1, top.Length) - merge.Left;
            for (int row = merge.Top; row <= Math.Min(merge.Bottom, merge.Top + MaxMergedRows); row++)
                rows.GetValueOrDefault(row)?.AsSpan(merge.Left, width).Fill(top[merge.Left]);
        }
        return new TableSheet(name, new TableRowSource(() => rows.Select(row => TableRow.Of(row.Key + 1, row.Value))));
    }
}

namespace HxController.Lab.Tables;

/// <summary>Gives a row its arrangement: from its own cell, the option, or the title above it, in that order.</summary>
internal sealed class ArrangementReader(int? column, string? option)
{
    private readonly Arrangement? given = option == null ? null : Parse(option);
    private Arrangement? ofSection;

    // A log repeats one word a million times.
    private (string Text, Arrangement? Meaning) last = ("", null);

    public bool AssumedCounterflow { get; private set; }

    /// <summary>True where a line of one cell names the arrangement of the rows below it.</summary>
    public bool TakeTitle(string title)
    {
        if (given != null || Cells.ToArrangement(title) is not { } named)
            return false;
        ofSection = named;
        return true;
    }

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        string cell = row[column];
        if (cell != last.Text)
            last = (cell, Cells.ToArrangement(cell));
        if (cell != "" && last.Meaning == null)
            return $"the arrangement {SignalReader.Quoted(cell)} is neither parallel nor counter";
        Arrangement? known = last.Meaning ?? given ?? ofSection;
        if (known == null && column != null)
            return "its arrangement is empty; --arrangement gives one to such rows";
        AssumedCounterflow |= known == null;
        measurement.Arrangement = known ?? Arrangement.Counter;
        return null;
    }

    private static Arrangement Parse(string option) =>
        Cells.ToArrangement(option)
        ?? throw new BadInputException($"--arrangement must be parallel or counter, not '{option}'.");
}

namespace HxController.Recording.Storage;

/// <summary>What someone wrote about a moment of a history.</summary>
internal sealed record PlotNote(long Id, long Time, string Text);

/// <summary>A history's notes.</summary>
internal static class PlotNoteTable
{
    public const int Longest = 200;

    public static List<PlotNote> NotesBetween(this SampleHistory history, long from, long to) =>
        history.Database.Query(
            "SELECT id, time, text FROM notes WHERE history = ?1 AND time BETWEEN ?2 AND ?3 ORDER BY time",
            row => new PlotNote(row.GetInt64(0), row.GetInt64(1), row.GetString(2)),
            history.Id,
            from,
            to
        );

    public static void AddNote(this SampleHistory history, long time, string text)
    {
        if (text.Trim() is not { Length: > 0 and <= Longest } words)
            throw new BadInputException($"A note has from 1 to {Longest} characters.");
        history.Database.Execute(
            "INSERT INTO notes (history, time, text) VALUES (?1, ?2, ?3)",
            history.Id,
            time,
            words
        );
    }

    public static void RemoveNote(this SampleHistory history, long id) =>
        history.Database.Execute("DELETE FROM notes WHERE history = ?1 AND id = ?2", history.Id, id);
}

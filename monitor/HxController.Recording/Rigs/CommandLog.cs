using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>A command without its secrets, and how it ended.</summary>
internal sealed record LoggedCommand(long Time, string Command, string Result);

/// <summary>Every command that has passed the broker, whoever sent it.</summary>
internal sealed class CommandLog(Database database, SampleRecorder recorder)
{
    /// <summary>Newest first.</summary>
    public List<LoggedCommand> Recent(string rig, int count) =>
        database.Query(
            "SELECT time, command, result FROM commands WHERE rig = ?1 ORDER BY id DESC LIMIT ?2",
            row => new LoggedCommand(row.GetInt64(0), row.GetString(1), row.GetString(2)),
            rig,
            count
        );

    public void Add(string rig, long time, string command, CommandOutcome outcome)
    {
        const string Insert = "INSERT INTO commands (rig, time, command, result) VALUES (?1, ?2, ?3, ?4)";
        recorder.QueueWrite(connection => connection.Execute(Insert, rig, time, command, Describe(outcome)));
    }

    private static string? Describe(CommandOutcome outcome) =>
        outcome switch
        {
            { Accepted: true } => "accepted",
            { Delivery: DeliveryStatus.Replied } => "refused: " + outcome.Error,
            _ => outcome.Error,
        };
}

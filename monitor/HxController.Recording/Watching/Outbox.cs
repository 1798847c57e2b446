using HxController.Recording.Storage;

namespace HxController.Recording.Watching;

/// <summary>News of alarms on its way to the webhook. Each stays on disk until it has arrived, and they go in order.</summary>
internal sealed class Outbox
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly Queue<(long Id, string Body)> waiting;
    private readonly Ledger ledger;
    private readonly TimeProvider time;
    private readonly News news;
    private long lastId;
    private long failedAt;
    private TimeSpan pause;

    public Outbox(Webhook? webhook, Database database, Ledger ledger, TimeProvider time, TextWriter messages)
    {
        Webhook = webhook;
        this.ledger = ledger;
        this.time = time;
        news = new News(messages);
        waiting = new(
            database.Query("SELECT id, body FROM notices ORDER BY id", row => (row.GetInt64(0), row.GetString(1)))
        );
        lastId = waiting.LastOrDefault().Id;
    }

    /// <summary>Null where the monitor has none.</summary>
    public Webhook? Webhook { get; }

    /// <summary>Why nothing is getting through just now, or null.</summary>
    public string? Problem { get; private set; }

    public void Add(AlarmJson alarm)
    {
        if (Webhook == null)
            return;
        string body = Webhook.BodyOf(alarm);
        lock (waiting)
        {
            waiting.Enqueue((++lastId, body));
            ledger.Put(("notice", lastId), "REPLACE INTO notices VALUES (?1, ?2)", lastId, body);
        }
    }

    /// <summary>Sends what it can, unless it is pausing after a failure.</summary>
    public async Task DeliverAsync(CancellationToken stop)
    {
        while (Webhook != null && time.GetElapsedTime(failedAt) >= pause && Next() is var (id, body))
        {
            if (await Webhook.PostAsync(body, stop) is not { } failure)
                NoteArrival(id);
            else if (stop.IsCancellationRequested)
                return;
            else
                NoteFailure(failure);
        }
    }

    private (long Id, string Body)? Next()
    {
        lock (waiting)
            return waiting.Count == 0 ? null : waiting.Peek();
    }

    private void NoteArrival(long id)
    {
        lock (waiting)
            waiting.Dequeue();
        ledger.Put(("notice", id), "DELETE FROM notices WHERE id = ?1", id);
        ledger.Flush();
        if (Problem != null)
            news.Say("The webhook is taking alarms again.");
        Problem = null;
        pause = TimeSpan.Zero;
    }

    private void NoteFailure(WebhookFailure failure)
    {
        // One that is refused for what it holds must not keep the others back.
        if (failure.BlamesBody)
            lock (waiting)
                waiting.Enqueue(waiting.Dequeue());

        Problem = $"{failure.Reason} Alarms are kept until it takes them.";
        news.Say(Problem);
        failedAt = time.GetTimestamp();
        pause = TimeSpan.FromTicks(Math.Clamp(2 * pause.Ticks, FirstPause.Ticks, LongestPause.Ticks));
    }
}

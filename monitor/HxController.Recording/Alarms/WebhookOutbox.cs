using HxController.Recording.Storage;

namespace HxController.Recording.Alarms;

/// <summary>
/// The queue of notifications for the webhook. They are sent in order, and stay on disk until delivered.
/// </summary>
internal sealed class WebhookOutbox
{
    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MaxRetryDelay = TimeSpan.FromSeconds(30);

    private readonly Queue<(long Id, string Body)> waiting;
    private readonly AlarmWriteBuffer writeBuffer;
    private readonly TimeProvider time;
    private readonly DeduplicatingLogger log;
    private long lastId;
    private long failedAt;
    private TimeSpan retryDelay;

    public WebhookOutbox(
        Database database,
        AlarmWriteBuffer writeBuffer,
        TimeProvider time,
        TextWriter messages,
        Webhook? webhook = null
    )
    {
        Webhook = webhook;
        this.writeBuffer = writeBuffer;
        this.time = time;
        log = new DeduplicatingLogger(messages);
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
            writeBuffer.Put(("notice", lastId), "REPLACE INTO notices VALUES (?1, ?2)", lastId, body);
        }
    }

    /// <summary>Sends what it can, unless it is pausing after a failure.</summary>
    public async Task DeliverAsync(CancellationToken stop)
    {
        while (Webhook != null && time.GetElapsedTime(failedAt) >= retryDelay && Next() is var (id, body))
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
        writeBuffer.Put(("notice", id), "DELETE FROM notices WHERE id = ?1", id);
        writeBuffer.Flush();
        if (Problem != null)
            log.WriteLine("The webhook accepts alarms again.");
        Problem = null;
        retryDelay = TimeSpan.Zero;
    }

    private void NoteFailure(WebhookFailure failure)
    {
        // One that is refused for what it holds must not keep the others back.
        if (failure.IsBodyRejected)
            lock (waiting)
                waiting.Enqueue(waiting.Dequeue());

        Problem = $"{failure.Reason} The alarms are kept, and will be sent again.";
        log.WriteLine(Problem);
        failedAt = time.GetTimestamp();
        retryDelay = TimeSpan.FromTicks(Math.Clamp(2 * retryDelay.Ticks, FirstRetryDelay.Ticks, MaxRetryDelay.Ticks));
    }
}

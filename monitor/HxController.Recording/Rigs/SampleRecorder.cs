using System.Collections.Concurrent;
using System.Text;
using System.Threading.Channels;
using HxController.Recording.Mqtt;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Rigs;

/// <summary>Takes samples to the disk in batches, and acknowledges them only when they are there.</summary>
internal sealed class SampleRecorder(Database database, RigRegistry rigs, IMessageBus bus, TextWriter messages)
    : IDisposable
{
    private const int MaxBatch = 2000;
    private const int MaxQueuedWrites = 10_000;

    // When it is full, senders wait; nothing is dropped. A null only wakes the writer for the queued writes.
    private readonly Channel<IncomingSample?> queue = Channel.CreateBounded<IncomingSample?>(
        new BoundedChannelOptions(2 * MaxBatch) { SingleReader = true }
    );
    private readonly ConcurrentQueue<Action<SqliteConnection>> queuedWrites = new();

    // A batch whose write threw an exception. It gets one more try, since USB and some senders never send it again.
    private List<IncomingSample>? batchToRetry;

    public SampleWriter Writer { get; } = new(database);

    public async ValueTask AddAsync(IncomingSample incoming)
    {
        while (!queue.Writer.TryWrite(incoming) && await queue.Writer.WaitToWriteAsync())
        {
            // Room has appeared, but another sender may take it first.
        }
    }

    /// <summary>A small write that its caller need not wait for.</summary>
    public void QueueWrite(Action<SqliteConnection> write)
    {
        if (queuedWrites.Count < MaxQueuedWrites)
            queuedWrites.Enqueue(write);
        queue.Writer.TryWrite(null);
    }

    /// <summary>Runs until <see cref="Finish"/>, and until everything queued by then is stored.</summary>
    public async Task RunAsync()
    {
        while (batchToRetry != null || await queue.Reader.WaitToReadAsync())
        {
            // A short pause gathers many rigs' samples into one flush of the disk.
            if (queue.Reader.Count < MaxBatch / 4)
                await Task.Delay(20);
            await FlushAsync();
        }
    }

    public void Finish() => queue.Writer.TryComplete();

    public async Task FlushAsync()
    {
        bool isRetry = batchToRetry != null;
        List<IncomingSample> batch = batchToRetry ?? TakeBatch();
        batchToRetry = isRetry ? null : batch;
        List<SampleAcknowledgement> acks = Store(batch);
        batchToRetry = null;

        foreach (SampleAcknowledgement stored in acks)
        {
            RigState rig = rigs.GetOrAdd(stored.Rig);
            rig.StoredBatches++;
            if (stored.FilledGap)
                rig.GapsFilled++;
            string name = RigNames.AsSent(stored.Rig);
            byte[] ack = Encoding.ASCII.GetBytes($$"""{"boot":{{stored.Boot}},"seq":{{stored.Ack}}}""");
            rigs.SecondMonitor.OnAckSent(name, ack);
            await bus.PublishAsync(Topics.Of(name, Topics.Ack), ack, retain: false);
        }
    }

    public void Dispose() => Writer.Dispose();

    private List<IncomingSample> TakeBatch()
    {
        List<IncomingSample> batch = [];
        while (batch.Count < MaxBatch && queue.Reader.TryRead(out IncomingSample? incoming))
            if (incoming != null)
                batch.Add(incoming);
        return batch;
    }

    private List<SampleAcknowledgement> Store(List<IncomingSample> batch)
    {
        try
        {
            while (queuedWrites.TryDequeue(out Action<SqliteConnection>? write))
                write(Writer.Connection);
            if (batch.Count == 0)
                return [];
            List<SampleAcknowledgement> stored = Writer.Write(batch);
            Report(null);
            return stored;
        }
        catch (SqliteException problem)
        {
            Report(Database.Explain(problem));
            return [];
        }
    }

    private void Report(string? problem)
    {
        if (problem == rigs.StorageProblem)
            return;
        rigs.StorageProblem = problem;
        messages.WriteLine(problem ?? "Samples are being stored again.");
    }
}

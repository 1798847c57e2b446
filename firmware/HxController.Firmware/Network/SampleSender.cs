using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Publishes live samples first, and sends again what the monitor's acks show to be missing.</summary>
internal sealed class SampleSender(
    IMqttConnection mqtt,
    Backlog backlog,
    BacklogReader reader,
    HeapManager heap,
    IClock clock,
    string rig
)
{
    // With the live sample and a reply, this stays within the MQTT client's queue.
    private const int Window = 6;
    private const long RetryMilliseconds = 1000;
    private const long TurnMilliseconds = 50;
    private const long LongStepMilliseconds = 1000;
    private const int MostBehind = 2;

    private readonly string liveTopic = Topics.Of(rig, Topics.Telemetry);
    private readonly string backlogTopic = Topics.Of(rig, Topics.Backlog);
    private int lastLive = Sample.BeforeFirst;
    private int resentTo = Sample.BeforeFirst;
    private int windowEnd = Sample.BeforeFirst;
    private int catchUpTo = Sample.BeforeFirst;
    private long resentAt = -RetryMilliseconds;

    public bool MayCatchUp { get; set; }

    /// <summary>It has samples to send, whether or not it may now.</summary>
    public bool IsBehind => lastLive < backlog.Newest || resentTo < windowEnd;

    /// <summary>Its next window waits for an ack.</summary>
    public bool IsCatchingUp => resentTo < catchUpTo;

    public bool HasMore => lastLive < backlog.Newest || (MayCatchUp && resentTo < windowEnd);

    /// <summary>What was measured offline is not live any more, and would mislead the monitor's clock.</summary>
    public void Connected()
    {
        if (lastLive < backlog.Newest - 1)
            lastLive = backlog.Newest - 1;
        windowEnd = resentTo;
        reader.FinishResending();
    }

    /// <summary>
    /// Unpacks the next old sample, if one is due. That takes a deep stack, which lies on the heap, so a small board
    /// does it from the bottom of its thread and not from within a step.
    /// </summary>
    public void Prefetch()
    {
        if (resentTo < windowEnd)
            reader.Unpack(resentTo + 1);
    }

    /// <summary>Sends a window at most. A slow board breaks off sooner, for its commands and its tick.</summary>
    /// <param name="stepBegan">The milliseconds at which the network's step began.</param>
    public void Send(long stepBegan)
    {
        if (lastLive < backlog.Oldest - 1)
            lastLive = backlog.Oldest - 1;
        long began = clock.Milliseconds;
        if (began - stepBegan > LongStepMilliseconds)
            SkipIfBehind();
        for (int sent = 0; sent <= Window && HasMore; sent++)
        {
            SendNext();
            if (clock.Milliseconds - began < TurnMilliseconds)
                continue;
            SkipIfBehind();
            return;
        }
    }

    /// <summary>An ack that releases nothing means a gap. Each window waits for the ack of the one before.</summary>
    public void Acknowledged(int seq)
    {
        if (seq > lastLive)
            return;
        bool isSending = resentTo < windowEnd;
        bool stuck = seq < backlog.Oldest && !isSending && clock.Milliseconds - resentAt >= RetryMilliseconds;
        backlog.Release(seq);
        if (stuck)
            catchUpTo = lastLive;
        if (!stuck && (isSending || seq < resentTo || seq >= catchUpTo))
            return;

        resentTo = backlog.Oldest - 1;
        windowEnd = resentTo + Window < catchUpTo ? resentTo + Window : catchUpTo;
    }

    // Too slow to keep up. What is passed over is sent again when an ack shows it missing.
    private void SkipIfBehind()
    {
        if (backlog.Newest - lastLive > MostBehind)
            lastLive = backlog.Newest - 1;
    }

    private void SendNext()
    {
        if (lastLive < backlog.Newest)
        {
            if (reader.Live(lastLive + 1) is { } live)
                Publish(liveTopic, live);
            lastLive++;
            return;
        }

        if (reader.Resent(resentTo + 1) is { } old)
            Publish(backlogTopic, old);
        resentAt = clock.Milliseconds;
        if (++resentTo >= catchUpTo)
            reader.FinishResending();
    }

    // The client makes a copy, and loses the message where the heap has no gap for that.
    private void Publish(string topic, byte[] json)
    {
        if (heap.IsLow)
            heap.CompactIfLow();
        mqtt.Publish(topic, json, retain: false);
    }
}

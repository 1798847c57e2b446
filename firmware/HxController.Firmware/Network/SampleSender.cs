using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Publishes live samples first, and sends again what the monitor's acks show to be missing.</summary>
internal sealed class SampleSender(IMqttConnection mqtt, Backlog backlog, string rig)
{
    // With the live sample, this stays within the MQTT client's queue.
    private const int Window = 8;
    private const long RetryMilliseconds = 1000;

    private readonly string liveTopic = Topics.Of(rig, Topics.Telemetry);
    private readonly string backlogTopic = Topics.Of(rig, Topics.Backlog);
    private int lastLive = Sample.BeforeFirst;
    private int resentTo = Sample.BeforeFirst;
    private int catchUpTo = Sample.BeforeFirst;
    private long resentAt = -RetryMilliseconds;

    /// <summary>What was measured offline is not live any more, and would mislead the monitor's clock.</summary>
    public void Connected()
    {
        if (lastLive < backlog.Newest - 1)
            lastLive = backlog.Newest - 1;
    }

    public void SendLive()
    {
        if (lastLive < backlog.Oldest - 1)
            lastLive = backlog.Oldest - 1;
        for (int sent = 0; sent < Window && lastLive < backlog.Newest; sent++)
            if (backlog.Json(++lastLive) is { } json)
                mqtt.Publish(liveTopic, json, retain: false);
    }

    /// <summary>An ack that releases nothing means a gap. Each window waits for the ack of the one before.</summary>
    public void Acknowledged(int seq, long now)
    {
        if (seq > lastLive)
            return;
        bool stuck = seq < backlog.Oldest && now - resentAt >= RetryMilliseconds;
        backlog.Release(seq);
        if (stuck)
            catchUpTo = lastLive;
        if (!stuck && (seq < resentTo || seq >= catchUpTo))
            return;

        resentAt = now;
        int first = backlog.Oldest;
        for (int next = first; next < first + Window && next <= catchUpTo; next++)
        {
            if (backlog.Json(next) is { } json)
                mqtt.Publish(backlogTopic, json, retain: false);
            resentTo = next;
        }
    }
}

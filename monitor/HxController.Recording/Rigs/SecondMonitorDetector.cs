namespace HxController.Recording.Rigs;

/// <summary>Notices a second monitor on the broker, by acks that this one did not send.</summary>
internal sealed class SecondMonitorDetector(TimeProvider time)
{
    private const int MaxAwaited = 1000;
    private const int ForeignAcksToDetect = 3;
    private static readonly TimeSpan DetectionWindow = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, List<byte[]>> awaited = [];
    private readonly Queue<long> othersAt = new();

    public bool IsDetected
    {
        get
        {
            lock (awaited)
                return othersAt.Count == ForeignAcksToDetect && time.GetElapsedTime(othersAt.Peek()) < DetectionWindow;
        }
    }

    public void OnAckSent(string rig, byte[] ack)
    {
        lock (awaited)
        {
            if (!awaited.TryGetValue(rig, out List<byte[]>? acks))
                awaited[rig] = acks = [];
            if (acks.Count == MaxAwaited)
                acks.RemoveAt(0);
            acks.Add(ack);
        }
    }

    /// <summary>
    /// Two monitors mostly send the same acks, so each ack that was sent explains only one that is received.
    /// </summary>
    public void OnAckReceived(string rig, byte[] ack)
    {
        lock (awaited)
        {
            List<byte[]> acks = awaited.GetValueOrDefault(rig) ?? [];
            if (acks.FindIndex(own => own.AsSpan().SequenceEqual(ack)) is >= 0 and var place)
            {
                acks.RemoveRange(0, place + 1);
                return;
            }

            othersAt.Enqueue(time.GetTimestamp());
            if (othersAt.Count > ForeignAcksToDetect)
                othersAt.Dequeue();
        }
    }
}

namespace HxController.Recording.Rigs;

/// <summary>Notices a second monitor on the broker, by acks that this one did not send.</summary>
internal sealed class AckEchoes(TimeProvider time)
{
    private const int MostAwaited = 1000;
    private const int Proof = 3;
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, List<byte[]>> awaited = [];
    private readonly Queue<long> othersAt = new();

    public bool HasHeardAnother
    {
        get
        {
            lock (awaited)
                return othersAt.Count == Proof && time.GetElapsedTime(othersAt.Peek()) < Memory;
        }
    }

    public void Sending(string rig, byte[] ack)
    {
        lock (awaited)
        {
            if (!awaited.TryGetValue(rig, out List<byte[]>? acks))
                awaited[rig] = acks = [];
            if (acks.Count == MostAwaited)
                acks.RemoveAt(0);
            acks.Add(ack);
        }
    }

    /// <summary>Two monitors mostly send the same acks, so each of this one's excuses only one.</summary>
    public void Heard(string rig, byte[] ack)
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
            if (othersAt.Count > Proof)
                othersAt.Dequeue();
        }
    }
}

using System.Collections.Concurrent;
using System.Text;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>
/// Every rig that has published, now or before a restart, and what went wrong in receiving from them.
/// </summary>
internal sealed class RigRegistry
{
    private readonly ConcurrentDictionary<string, RigState> rigs = new(StringComparer.Ordinal);
    private readonly TimeProvider time;
    private long malformed;

    public RigRegistry(Database database, TimeProvider time)
    {
        this.time = time;
        SecondMonitor = new SecondMonitorDetector(time);

        // Where a name has a real history and a simulated one, the later wins.
        var histories = SampleHistory.All(database).Select(history => (history, last: history.Last()));
        foreach ((SampleHistory history, SampleRecord? last) in histories.OrderBy(entry => entry.last?.Time))
        {
            RigInfo? info = history.Info is { } json ? RigInfo.Parse(Encoding.UTF8.GetBytes(json)) : null;
            RigState rig = Add(history.Rig);
            rig.Latest = last;
            rig.Info = info;
            rig.Health.Info = info?.Board;
        }
    }

    /// <summary>By name, with demo-2 before demo-10.</summary>
    public IEnumerable<RigState> All =>
        rigs.Select(entry => entry.Value)
            .OrderBy(rig => rig.Name.TrimEnd("0123456789".ToCharArray()), StringComparer.Ordinal)
            .ThenBy(rig => rig.Name.Length)
            .ThenBy(rig => rig.Name, StringComparer.Ordinal);

    public int Count => rigs.Count;

    public SecondMonitorDetector SecondMonitor { get; }

    public long Malformed => Interlocked.Read(ref malformed);

    public string? LastMalformed { get; private set; }

    /// <summary>Why samples cannot be stored just now, or null.</summary>
    public string? StorageProblem { get; set; }

    public RigState? Find(string? name) => name == null ? null : rigs.GetValueOrDefault(name);

    /// <summary>The rig to show when none is named.</summary>
    public RigState? Default() => All.OrderBy(rig => rig.Connection == ConnectionStatus.Offline).FirstOrDefault();

    /// <exception cref="RefusedException">There are too many rigs.</exception>
    public RigState GetOrAdd(string name) =>
        Find(name)
        ?? (
            rigs.Count < InputLimits.Rigs
                ? Add(name)
                : throw new RefusedException($"there are already {InputLimits.Rigs} rigs")
        );

    public void CountMalformed(string source, string reason)
    {
        LastMalformed = $"{(source.Length > 60 ? source[..60] + "…" : source)}: {reason}";
        Interlocked.Increment(ref malformed);
    }

    private RigState Add(string name)
    {
        lock (rigs)
        {
            if (Find(name) is { } known)
                return known;
            RigState rig = rigs[name] = new RigState(name, time);
            if (rig.IsDuplicate && Add(RigNames.AsSent(name)) is var named)
                named.Duplicates = [.. named.Duplicates, rig];
            return rig;
        }
    }
}

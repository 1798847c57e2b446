using System.Net.Http.Json;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Watching;

/// <summary>
/// Raises an alarm when something goes wrong with a rig. It stays, across restarts too, until someone acknowledges it.
/// </summary>
internal sealed class Alarms(
    RigDirectory rigs,
    Database database,
    TimeProvider time,
    Webhook? webhook,
    TextWriter messages
)
{
    private const double OffTargetKelvin = 1;
    private const double OffTargetSeconds = 300;
    private const int MostOpen = 5000;

    private readonly Dictionary<string, (int Boot, double Uptime, double? Target)> lastOnTarget = [];
    private readonly List<Alarm> open = database.Query(
        "SELECT id, rig, kind, text, raised FROM alarms WHERE acknowledged IS NULL ORDER BY id",
        row => new Alarm(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetInt64(4))
    );

    private HashSet<(string Rig, string Kind, string Text)> present = [];
    private long lastId = database.Query("SELECT coalesce(max(id), 0) FROM alarms", row => row.GetInt64(0))[0];

    public List<Alarm> Open
    {
        get
        {
            lock (open)
                return open.ConvertAll(alarm =>
                    alarm with
                    {
                        Active = present.Contains((alarm.Rig, alarm.Kind, alarm.Text)),
                    }
                );
        }
    }

    public void Check()
    {
        HashSet<(string Rig, string Kind, string Text)> now =
        [
            .. rigs.All.SelectMany(Troubles, (rig, trouble) => (rig.Name, trouble.Kind, trouble.Text)),
        ];
        lock (open)
        {
            foreach (var trouble in now.Except(present))
                if (open.Count < MostOpen && !open.Exists(alarm => (alarm.Rig, alarm.Kind, alarm.Text) == trouble))
                    Raise(trouble.Rig, trouble.Kind, trouble.Text);
            present = now;
        }
    }

    /// <summary>False where there is no such open alarm.</summary>
    public bool Acknowledge(long id)
    {
        lock (open)
        {
            if (open.RemoveAll(alarm => alarm.Id == id) == 0)
                return false;
        }

        Store("UPDATE alarms SET acknowledged = ?1 WHERE id = ?2", time.GetUtcNow().ToUnixTimeMilliseconds(), id);
        return true;
    }

    private IEnumerable<(string Kind, string Text)> Troubles(RigState rig)
    {
        // A rig known only from the log, and not heard since the start, was put away rather than lost.
        if (rig.Silence == null)
            yield break;
        if (rig.Presence == Presence.Offline)
            yield return ("offline", "Offline");
        if (rig.Latest is not { } sample)
            yield break;
        foreach (string fault in sample.Faults ?? [])
            yield return ("fault", FaultWords.For(fault).Headline);

        if (SecondsOffTarget(rig.Name, sample) >= OffTargetSeconds)
            yield return ("offTarget", "Over 1 K off target for 5 minutes");
    }

    // A new target or a restart starts the count again.
    private double SecondsOffTarget(string rig, SampleRecord sample)
    {
        double? target = sample[Field.Target];
        bool isOff = sample.IsInAuto && sample.HeldOutlet - target is < -OffTargetKelvin or > OffTargetKelvin;
        if (isOff && lastOnTarget.TryGetValue(rig, out var last) && (last.Boot, last.Target) == (sample.Boot, target))
            return sample.Uptime - last.Uptime;
        lastOnTarget[rig] = (sample.Boot, sample.Uptime, target);
        return 0;
    }

    private void Raise(string rig, string kind, string text)
    {
        var alarm = new Alarm(++lastId, rig, kind, text, time.GetUtcNow().ToUnixTimeMilliseconds()) { Active = true };
        open.Add(alarm);
        Store(
            "INSERT INTO alarms (id, rig, kind, text, raised) VALUES (?1, ?2, ?3, ?4, ?5)",
            alarm.Id,
            rig,
            kind,
            text,
            alarm.Raised
        );
        _ = webhook?.CallAsync(alarm);
    }

    // An alarm matters most when things are going wrong, so a full disk must not silence it.
    private void Store(string sql, params object?[] values)
    {
        try
        {
            database.Execute(sql, values);
        }
        catch (SqliteException problem)
        {
            messages.WriteLine("An alarm could not be stored. " + Database.Explain(problem));
        }
    }
}

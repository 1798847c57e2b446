using System.Net.Http.Json;
using HxController.Monitor.Rigs;
using HxController.Monitor.Samples;
using HxController.Monitor.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Watching;

internal sealed record Alarm(long Id, string Rig, string Kind, string Text, long Raised)
{
    /// <summary>Whether its cause is still there.</summary>
    public bool Active { get; init; }
}

/// <summary>Raises an alarm when something goes wrong with a rig. It stays, across restarts too, until someone acknowledges it.</summary>
internal sealed class Alarms(RigDirectory rigs, Database database, TimeProvider time, Uri? webhook, TextWriter messages)
    : IDisposable
{
    private const double OffTargetKelvin = 1,
        OffTargetSeconds = 300;
    private const int MostOpen = 5000;

    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(10),
    };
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

    public static object Describe(Alarm alarm) =>
        new
        {
            alarm.Id,
            alarm.Rig,
            alarm.Kind,
            Text = $"{alarm.Rig}: {alarm.Text}",
            Time = SampleRecord.IsoTime(alarm.Raised),
            alarm.Active,
        };

    public void Dispose() => http.Dispose();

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

        double? target = sample[Field.Target];
        bool off = sample.Mode == "auto" && sample.HeldOutlet - target is < -OffTargetKelvin or > OffTargetKelvin;
        if (
            !off
            || !lastOnTarget.TryGetValue(rig.Name, out var last)
            || last.Boot != sample.Boot
            || last.Target != target
        )
            lastOnTarget[rig.Name] = (sample.Boot, sample.Uptime, target);
        else if (sample.Uptime - last.Uptime >= OffTargetSeconds)
            yield return ("offTarget", "Over 1 K off target for 5 minutes");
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
        if (webhook != null)
            _ = CallAsync(alarm);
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

    private async Task CallAsync(Alarm alarm)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using JsonContent body = JsonContent.Create(Describe(alarm));
                await body.LoadIntoBufferAsync();
                using HttpResponseMessage response = await http.PostAsync(webhook, body);
                response.EnsureSuccessStatusCode();
                return;
            }
            catch (Exception problem) when (problem is HttpRequestException or TaskCanceledException)
            {
                if (attempt < 3)
                {
                    await Task.Delay(TimeSpan.FromSeconds(10 * attempt), time);
                    continue;
                }

                // The rest of a webhook's address is its secret.
                await messages.WriteLineAsync(
                    $"The webhook at {webhook!.Host} failed three times for an alarm of {alarm.Rig}."
                );
                return;
            }
        }
    }
}

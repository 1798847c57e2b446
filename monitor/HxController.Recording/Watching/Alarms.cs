using HxController.Recording.Storage;

namespace HxController.Recording.Watching;

/// <summary>
/// Raises an alarm when something goes wrong, and tells of its coming and going. It stays open, across restarts too,
/// until someone acknowledges it.
/// </summary>
internal sealed class Alarms
{
    private const int MostEpisodes = 5000;

    private readonly Dictionary<(string, string, string), Episode> episodes = [];
    private readonly IReadOnlyList<ILookout> lookouts;
    private readonly Ledger ledger;
    private readonly Action<AlarmJson> tell;
    private readonly TimeProvider time;

    private long lastId;

    public Alarms(
        IReadOnlyList<ILookout> lookouts,
        Database database,
        Ledger ledger,
        Action<AlarmJson> tell,
        TimeProvider time
    )
    {
        this.lookouts = lookouts;
        this.ledger = ledger;
        this.tell = tell;
        this.time = time;
        lastId = AlarmRows.LastId(database);
        foreach (Alarm alarm in AlarmRows.Unfinished(database))
            episodes[alarm.Trouble.Key] = new Episode(alarm, time);
    }

    /// <summary>Those that nobody has acknowledged, oldest first.</summary>
    public List<Alarm> Open => Where(alarm => alarm.Acknowledged == null);

    /// <summary>Those whose cause is still there, acknowledged or not.</summary>
    public List<Alarm> Standing => Where(alarm => alarm.Active);

    private long Now => time.GetUtcNow().ToUnixTimeMilliseconds();

    public void Check()
    {
        lock (ledger.Turn)
        {
            List<Trouble> present = [.. lookouts.SelectMany(lookout => lookout.Present())];
            HashSet<(string, string, string)> keys = [.. present.Select(trouble => trouble.Key)];
            lock (episodes)
            {
                present.ForEach(NotePresent);
                foreach (
                    Episode episode in episodes.Values.Where(one => !keys.Contains(one.Alarm.Trouble.Key)).ToList()
                )
                    NoteAbsent(episode);
            }

            ledger.Flush();
        }
    }

    /// <summary>False where none of them is an open alarm.</summary>
    public bool Acknowledge(params IReadOnlyCollection<long> ids)
    {
        lock (ledger.Turn)
        {
            List<Alarm> alarms = Open.FindAll(alarm => ids.Contains(alarm.Id));
            lock (episodes)
            {
                foreach (Alarm alarm in alarms)
                    Update(episodes[alarm.Trouble.Key], alarm with { Acknowledged = Now });
            }

            ledger.Flush();
            return alarms.Count > 0;
        }
    }

    private List<Alarm> Where(Func<Alarm, bool> condition)
    {
        lock (episodes)
            return [.. episodes.Values.Select(episode => episode.Alarm).Where(condition).OrderBy(alarm => alarm.Id)];
    }

    private void NotePresent(Trouble trouble)
    {
        if (!episodes.TryGetValue(trouble.Key, out Episode? episode))
        {
            if (episodes.Count >= MostEpisodes && !trouble.IsOfMonitor && !MakeRoom())
                return;
            episode = episodes[trouble.Key] = new Episode(NewAlarm(trouble), time);
            Update(episode, episode.Alarm, trouble.Text);
        }
        else if (!episode.Alarm.Active)
        {
            Alarm was = episode.Alarm;
            if (was.Acknowledged != null)
                AlarmRows.Put(ledger, was with { Cleared = was.Cleared ?? Now });
            string? news = episode.Return(
                was.Acknowledged == null ? was with { Trouble = trouble, Times = was.Times + 1 } : NewAlarm(trouble)
            );
            Update(episode, episode.Alarm, news);
        }
        else if (episode.Alarm.Trouble != trouble)
        {
            Update(episode, episode.Alarm with { Trouble = trouble });
        }
    }

    private void NoteAbsent(Episode episode)
    {
        Trouble trouble = episode.Alarm.Trouble;
        if (episode.Alarm.Active && !lookouts.Any(lookout => lookout.IsUnsureOf(trouble)))
            episode.Go();
        if (episode.IsDueToClear)
            Update(episode, episode.Alarm with { Cleared = Now }, $"Cleared: {trouble.Text}");
        if (episode is { IsForgotten: true, Alarm.Acknowledged: not null })
            episodes.Remove(trouble.Key);
    }

    private bool MakeRoom() =>
        episodes.Values.FirstOrDefault(episode => episode.Alarm.Acknowledged != null) is { } dealtWith
        && episodes.Remove(dealtWith.Alarm.Trouble.Key);

    private Alarm NewAlarm(Trouble trouble) => new(++lastId, trouble, Now) { Active = true };

    private void Update(Episode episode, Alarm alarm, string? news = null)
    {
        episode.Alarm = alarm;
        AlarmRows.Put(ledger, alarm);
        if (news != null)
            tell(alarm.Told(news, Now));
    }
}

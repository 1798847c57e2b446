using HxController.Recording.Storage;

namespace HxController.Recording.Alarms;

/// <summary>
/// Raises an alarm when something goes wrong, and notifies when it is raised and cleared. It stays open, across
/// restarts too, until someone acknowledges it.
/// </summary>
internal sealed class AlarmManager
{
    private const int MaxTrackedAlarms = 5000;

    private readonly Dictionary<(string, string, string), AlarmDebouncer> debouncers = [];
    private readonly IReadOnlyList<IAlarmRule> rules;
    private readonly AlarmWriteBuffer writeBuffer;
    private readonly Action<AlarmJson> notify;
    private readonly TimeProvider time;

    private long lastId;

    public AlarmManager(
        IEnumerable<IAlarmRule> rules,
        Database database,
        AlarmWriteBuffer writeBuffer,
        Action<AlarmJson> notify,
        TimeProvider time
    )
    {
        this.rules = [.. rules];
        this.writeBuffer = writeBuffer;
        this.notify = notify;
        this.time = time;
        lastId = AlarmTable.LastId(database);
        foreach (Alarm alarm in AlarmTable.Unfinished(database))
            debouncers[alarm.Condition.Key] = new AlarmDebouncer(alarm, time);
    }

    /// <summary>Those that nobody has acknowledged, oldest first.</summary>
    public List<Alarm> Unacknowledged => Where(alarm => alarm.Acknowledged == null);

    /// <summary>Those whose cause is still there, acknowledged or not.</summary>
    public List<Alarm> Active => Where(alarm => alarm.Active);

    private long Now => time.GetUtcNow().ToUnixTimeMilliseconds();

    public void Check()
    {
        lock (writeBuffer.TransactionLock)
        {
            List<AlarmCondition> present = [.. rules.SelectMany(rule => rule.FindConditions())];
            HashSet<(string, string, string)> keys = [.. present.Select(condition => condition.Key)];
            lock (debouncers)
            {
                present.ForEach(NotePresent);
                foreach (
                    AlarmDebouncer debouncer in debouncers
                        .Values.Where(one => !keys.Contains(one.Alarm.Condition.Key))
                        .ToList()
                )
                    NoteAbsent(debouncer);
            }

            writeBuffer.Flush();
        }
    }

    /// <summary>False where none of them is an open alarm.</summary>
    public bool Acknowledge(params IReadOnlyCollection<long> ids)
    {
        lock (writeBuffer.TransactionLock)
        {
            List<Alarm> alarms = Unacknowledged.FindAll(alarm => ids.Contains(alarm.Id));
            lock (debouncers)
            {
                foreach (Alarm alarm in alarms)
                    Update(debouncers[alarm.Condition.Key], alarm with { Acknowledged = Now });
            }

            writeBuffer.Flush();
            return alarms.Count > 0;
        }
    }

    private List<Alarm> Where(Func<Alarm, bool> condition)
    {
        lock (debouncers)
            return
            [
                .. debouncers.Values.Select(debouncer => debouncer.Alarm).Where(condition).OrderBy(alarm => alarm.Id),
            ];
    }

    private void NotePresent(AlarmCondition condition)
    {
        if (!debouncers.TryGetValue(condition.Key, out AlarmDebouncer? debouncer))
        {
            if (debouncers.Count >= MaxTrackedAlarms && !condition.ConcernsMonitor && !MakeRoom())
                return;
            debouncer = debouncers[condition.Key] = new AlarmDebouncer(NewAlarm(condition), time);
            Update(debouncer, debouncer.Alarm, condition.Text);
        }
        else if (!debouncer.Alarm.Active)
        {
            Alarm was = debouncer.Alarm;
            if (was.Acknowledged != null)
                AlarmTable.Put(writeBuffer, was with { Cleared = was.Cleared ?? Now });
            string? notification = debouncer.Reactivate(
                was.Acknowledged == null
                    ? was with
                    {
                        Condition = condition,
                        Times = was.Times + 1,
                    }
                    : NewAlarm(condition)
            );
            Update(debouncer, debouncer.Alarm, notification);
        }
        else if (debouncer.Alarm.Condition != condition)
        {
            Update(debouncer, debouncer.Alarm with { Condition = condition });
        }
    }

    private void NoteAbsent(AlarmDebouncer debouncer)
    {
        AlarmCondition condition = debouncer.Alarm.Condition;
        if (debouncer.Alarm.Active && !rules.Any(rule => rule.IsUndecided(condition)))
            debouncer.Deactivate();
        if (debouncer.IsDueToClear)
            Update(debouncer, debouncer.Alarm with { Cleared = Now }, $"Cleared: {condition.Text}");
        if (debouncer is { HasExpired: true, Alarm.Acknowledged: not null })
            debouncers.Remove(condition.Key);
    }

    private bool MakeRoom() =>
        debouncers.Values.FirstOrDefault(debouncer => debouncer.Alarm.Acknowledged != null) is { } acknowledged
        && debouncers.Remove(acknowledged.Alarm.Condition.Key);

    private Alarm NewAlarm(AlarmCondition condition) => new(++lastId, condition, Now) { Active = true };

    private void Update(AlarmDebouncer debouncer, Alarm alarm, string? notification = null)
    {
        debouncer.Alarm = alarm;
        AlarmTable.Put(writeBuffer, alarm);
        if (notification != null)
            notify(alarm.AsNotification(notification, Now));
    }
}

using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Alarms;

/// <summary>
/// Raises alarms for the rigs' current faults. A fault that is only in the log, because it ended between two checks or
/// during an outage, is reported once.
/// </summary>
internal sealed class FaultAlarmRule(RigRegistry rigs, Database database, AlarmWriteBuffer writeBuffer) : IAlarmRule
{
    private const int MaxRemembered = 20_000;

    // The latest sample in which each fault has been reported.
    private readonly Dictionary<(string Rig, string Fault), (int Boot, long Seq)> reported = [];

    public IEnumerable<AlarmCondition> FindConditions()
    {
        if (reported.Count > MaxRemembered)
            reported.Clear();

        List<FaultOccurrence> logged = ReadLoggedFaults();
        HashSet<(string Rig, string Fault)> present = [];
        foreach (FaultOccurrence occurrence in logged.Where(IsUnreported).Concat(CurrentFaults()))
        {
            present.Add(occurrence.Key);
            if (IsUnreported(occurrence))
                reported[occurrence.Key] = (occurrence.Boot, occurrence.Seq);
        }

        const string Done = "DELETE FROM sightings WHERE rig = ?1 AND fault = ?2 AND boot = ?3 AND seq = ?4";
        foreach (FaultOccurrence over in logged.Where(occurrence => !present.Contains(occurrence.Key)))
            writeBuffer.Put(over.Key, Done, over.Rig, over.Fault, over.Boot, over.Seq);
        return from fault in present
            let words = FaultDescription.For(fault.Fault)
            where !words.IsNotice
            select new AlarmCondition(fault.Rig, AlarmKinds.Fault, words.Headline, words.Advice);
    }

    private bool IsUnreported(FaultOccurrence occurrence) =>
        !reported.TryGetValue(occurrence.Key, out var last)
        || last.Boot != occurrence.Boot
        || last.Seq < occurrence.Seq;

    private IEnumerable<FaultOccurrence> CurrentFaults() =>
        from rig in rigs.All
        let sample = rig.Latest
        where
            rig.Silence != null
            && sample != null
            && !((rig.IsDuplicate || rig.IsReplay) && rig.Connection == ConnectionStatus.Offline)
        from fault in sample.Faults ?? []
        select new FaultOccurrence(rig.Name, fault, sample.Boot, sample.Seq);

    private List<FaultOccurrence> ReadLoggedFaults()
    {
        try
        {
            return database.Query($"SELECT * FROM sightings LIMIT {MaxRemembered / 2}", row => new FaultOccurrence(
                row.GetString(0),
                row.GetString(1),
                row.GetInt32(2),
                row.GetInt64(3)
            ));
        }
        catch (SqliteException)
        {
            // The recorder reports a failing disk, and current faults must still raise alarms.
            return [];
        }
    }

    /// <summary>A fault in one sample.</summary>
    private sealed record FaultOccurrence(string Rig, string Fault, int Boot, long Seq)
    {
        public (string Rig, string Fault) Key => (Rig, Fault);
    }
}

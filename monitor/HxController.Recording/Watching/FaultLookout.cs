using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Watching;

/// <summary>
/// The rigs' faults: those that stand, and once each that only the log has seen, since it passed between two looks or
/// while the link was down.
/// </summary>
internal sealed class FaultLookout(RigDirectory rigs, Database database, Ledger ledger) : ILookout
{
    private const int MostRemembered = 20_000;

    // The latest sample in which each fault has been reported.
    private readonly Dictionary<(string Rig, string Fault), (int Boot, long Seq)> reported = [];

    public IEnumerable<Trouble> Present()
    {
        if (reported.Count > MostRemembered)
            reported.Clear();

        List<Sighting> logged = ReadSightings();
        HashSet<(string Rig, string Fault)> present = [];
        foreach (Sighting sighting in logged.Where(IsNews).Concat(Standing()))
        {
            present.Add(sighting.Key);
            if (IsNews(sighting))
                reported[sighting.Key] = (sighting.Boot, sighting.Seq);
        }

        const string Done = "DELETE FROM sightings WHERE rig = ?1 AND fault = ?2 AND boot = ?3 AND seq = ?4";
        foreach (Sighting over in logged.Where(sighting => !present.Contains(sighting.Key)))
            ledger.Put(over.Key, Done, over.Rig, over.Fault, over.Boot, over.Seq);
        return from fault in present
            let words = FaultWords.For(fault.Fault)
            where !words.IsNotice
            select new Trouble(fault.Rig, TroubleKinds.Fault, words.Headline, words.Advice);
    }

    private bool IsNews(Sighting sighting) =>
        !reported.TryGetValue(sighting.Key, out var last) || last.Boot != sighting.Boot || last.Seq < sighting.Seq;

    private IEnumerable<Sighting> Standing() =>
        from rig in rigs.All
        let sample = rig.Latest
        where
            rig.Silence != null
            && sample != null
            && !((rig.IsNamesake || rig.IsReplay) && rig.Presence == Presence.Offline)
        from fault in sample.Faults ?? []
        select new Sighting(rig.Name, fault, sample.Boot, sample.Seq);

    private List<Sighting> ReadSightings()
    {
        try
        {
            return database.Query($"SELECT * FROM sightings LIMIT {MostRemembered / 2}", row => new Sighting(
                row.GetString(0),
                row.GetString(1),
                row.GetInt32(2),
                row.GetInt64(3)
            ));
        }
        catch (SqliteException)
        {
            // The recorder reports a failing disk, and standing faults must get through regardless.
            return [];
        }
    }

    /// <summary>A fault in one sample.</summary>
    private sealed record Sighting(string Rig, string Fault, int Boot, long Seq)
    {
        public (string Rig, string Fault) Key => (Rig, Fault);
    }
}

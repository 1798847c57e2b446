using System.Text.Json;
using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Recording.Files;
using HxController.Recording.Storage;
using HxController.Tables.Points;

namespace HxController.Lab.Runs;

/// <summary>A run as a list shows it.</summary>
internal sealed record RunListEntry(
    long Id,
    string Name,
    long Time,
    RunKind Kind,
    string Source,
    bool Simulated,
    bool IsArchived,
    bool HasPeriod
);

/// <summary>The runs in the database.</summary>
internal sealed class RunStore(Database database, TimeProvider time)
{
    private const int MaxNameLength = 200;
    private const int MaxNotesLength = 20_000;

    private static readonly JsonSerializerOptions Format = new(JsonFormat.Readable) { WriteIndented = false };

    public StoredRun Add(string name, string notes, RunData data)
    {
        string title = Truncate(string.IsNullOrWhiteSpace(name) ? StoredRun.TitleOf(data.Kind) : name, MaxNameLength);
        notes = Truncate(notes, MaxNotesLength);
        long now = time.GetUtcNow().ToUnixTimeMilliseconds();
        string document = JsonSerializer.Serialize(data, Format);
        const string Insert = "INSERT INTO runs (name, notes, time, document) VALUES (?1, ?2, ?3, ?4) RETURNING id";
        long id = database.Query(Insert, row => row.GetInt64(0), title, notes, now, document)[0];
        return new StoredRun(id, title, notes, now, data);
    }

    public StoredRun? Find(long id) =>
        database
            .Query(
                "SELECT name, notes, time, document FROM runs WHERE id = ?1",
                row => new StoredRun(
                    id,
                    row.GetString(0),
                    row.GetString(1),
                    row.GetInt64(2),
                    JsonSerializer.Deserialize<RunData>(row.GetString(3), Format)!
                ),
                id
            )
            .FirstOrDefault();

    /// <summary>Newest first.</summary>
    public List<RunListEntry> All() =>
        database.Query(
            "SELECT id, name, time, document ->> 'kind', document ->> 'source', "
                + "document ->> 'simulated', archived, document ->> 'period' IS NOT NULL FROM runs ORDER BY id DESC",
            row => new RunListEntry(
                row.GetInt64(0),
                row.GetString(1),
                row.GetInt64(2),
                Enum.Parse<RunKind>(row.GetString(3), ignoreCase: true),
                row.GetString(4),
                row.GetBoolean(5),
                row.GetBoolean(6),
                row.GetBoolean(7)
            )
        );

    public StoredRun? Latest(RunKind kind, string rig, bool simulated) =>
        All().Find(entry => (entry.Kind, entry.Source, entry.Simulated) == (kind, rig, simulated)) is { } found
            ? Find(found.Id)
            : null;

    public void SetNameAndNotes(long id, string name, string notes) =>
        database.Execute(
            "UPDATE runs SET name = ?1, notes = ?2 WHERE id = ?3",
            Truncate(name, MaxNameLength),
            Truncate(notes, MaxNotesLength),
            id
        );

    public void Rename(long id, string name) =>
        database.Execute("UPDATE runs SET name = ?1 WHERE id = ?2", Truncate(name, MaxNameLength), id);

    /// <summary>An archived run is only left out of the page's list.</summary>
    public void Archive(long id, bool isArchived) =>
        database.Execute("UPDATE runs SET archived = ?1 WHERE id = ?2", isArchived, id);

    public void Replace(long id, RunData data) =>
        database.Execute("UPDATE runs SET document = ?1 WHERE id = ?2", JsonSerializer.Serialize(data, Format), id);

    /// <summary>Whether the rig still has the probes and offsets of its last calibration.</summary>
    public bool AreCalibrated(string rig, bool simulated, RigSettings settings) =>
        Latest(RunKind.Calibrate, rig, simulated)?.Data.Calibration is { } last
        && last.Probes.SequenceEqual(settings.Probes)
        && last.Offsets.SequenceEqual(settings.Offsets);

    /// <summary>Stores a new run that compares two earlier ones.</summary>
    public StoredRun Compare(long firstId, long secondId)
    {
        if (firstId == secondId)
            throw new BadInputException("Choose two different runs.");
        StoredRun first = WithPoints(firstId);
        StoredRun second = WithPoints(secondId);
        string Label(StoredRun run) => first.Name == second.Name ? $"{run.Name} ({run.Id})" : run.Name;
        IEnumerable<SteadyPoint> Labelled(StoredRun run) =>
            run.Data.Points.Select(point => point with { Name = $"{Label(run)}: {point.Name}", Group = Label(run) });

        string source = string.Join(" and ", new[] { first.Data.Source, second.Data.Source }.Distinct());
        bool simulated = first.Data.Simulated || second.Data.Simulated;
        var data = new RunData(RunKind.TwoRuns, source, simulated, [.. Labelled(first), .. Labelled(second)])
        {
            Basis = first.Data.Basis,
            Assumptions = [.. first.Data.Assumptions.Union(second.Data.Assumptions)],
            Guesses = [.. first.Data.Guesses.Union(second.Data.Guesses)],
        };
        if (RunComparer.Compare([.. data.Points.Select(point => new PointAnalysis(point, data.Basis))]) == null)
            throw new BadInputException(
                "These runs cannot be compared, because no two points have the same arrangement and "
                    + "the same flows. Repeat one run at the flows of the other."
            );
        return Add($"{Label(first)} against {Label(second)}", "", data);
    }

    private StoredRun WithPoints(long id) =>
        Find(id) is { Data.Points.Count: > 0 } run
            ? run
            : throw new BadInputException($"Run {id} does not exist, or has no points.");

    private static string Truncate(string text, int maxLength) => text.Length > maxLength ? text[..maxLength] : text;
}

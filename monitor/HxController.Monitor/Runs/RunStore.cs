using System.Text.Json;
using HxController.Monitor.Analysis;
using HxController.Monitor.Storage;

namespace HxController.Monitor.Runs;

internal sealed record RunEntry(long Id, string Name, long Time, RunKind Kind, string Source, bool Simulated);

internal sealed class RunStore(Database database, TimeProvider time)
{
    private const int LongestName = 200,
        LongestNotes = 20_000;

    private static readonly JsonSerializerOptions Format = new(Terminal.Json) { WriteIndented = false };

    public Run Add(string name, string notes, RunData data)
    {
        var run = new Run(
            0,
            Cut(string.IsNullOrWhiteSpace(name) ? Run.TitleOf(data.Kind) : name, LongestName),
            Cut(notes, LongestNotes),
            time.GetUtcNow().ToUnixTimeMilliseconds(),
            data
        );
        return run with
        {
            Id = database.Query(
                "INSERT INTO runs (name, notes, time, document) VALUES (?1, ?2, ?3, ?4) RETURNING id",
                row => row.GetInt64(0),
                run.Name,
                run.Notes,
                run.Time,
                JsonSerializer.Serialize(data, Format)
            )[0],
        };
    }

    public Run? Find(long id) =>
        database
            .Query(
                "SELECT name, notes, time, document FROM runs WHERE id = ?1",
                row => new Run(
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
    public List<RunEntry> All() =>
        database.Query(
            "SELECT id, name, time, document ->> 'kind', document ->> 'source', document ->> 'simulated' FROM runs ORDER BY id DESC",
            row => new RunEntry(
                row.GetInt64(0),
                row.GetString(1),
                row.GetInt64(2),
                Enum.Parse<RunKind>(row.GetString(3), ignoreCase: true),
                row.GetString(4),
                row.GetBoolean(5)
            )
        );

    public Run? Latest(RunKind kind, string rig, bool simulated) =>
        All().Find(entry => (entry.Kind, entry.Source, entry.Simulated) == (kind, rig, simulated)) is { } found
            ? Find(found.Id)
            : null;

    public void Describe(long id, string name, string notes) =>
        database.Execute(
            "UPDATE runs SET name = ?1, notes = ?2 WHERE id = ?3",
            Cut(name, LongestName),
            Cut(notes, LongestNotes),
            id
        );

    /// <summary>A new run that sets two earlier ones side by side.</summary>
    public Run Compare(long firstId, long secondId)
    {
        if (firstId == secondId)
            throw new BadInputException("Choose two different runs.");
        Run[] runs =
        [
            .. new[] { firstId, secondId }.Select(id =>
                Find(id) is { Data.Points.Count: > 0 } run
                    ? run
                    : throw new BadInputException($"Run {id} does not exist, or is a calibration.")
            ),
        ];
        string[] names = [.. runs.Select(run => runs[0].Name == runs[1].Name ? $"{run.Name} ({run.Id})" : run.Name)];
        var data = new RunData(
            RunKind.TwoRuns,
            string.Join(" and ", runs.Select(run => run.Data.Source).Distinct()),
            runs.Any(run => run.Data.Simulated),
            [
                .. runs.SelectMany(
                    (run, which) =>
                        run.Data.Points.Select(point =>
                            point with
                            {
                                Name = $"{names[which]}: {point.Name}",
                                Group = names[which],
                            }
                        )
                ),
            ]
        )
        {
            Basis = runs[0].Data.Basis,
            Assumptions = [.. runs.SelectMany(run => run.Data.Assumptions).Distinct()],
        };
        return Comparison.OfRuns([.. data.Points.Select(point => new Findings(point, data.Basis))]) == null
            ? throw new BadInputException(
                "These runs have no two points in the same arrangement and at the same flows, so they cannot be compared. Repeat one at the other's flows."
            )
            : Add($"{names[0]} against {names[1]}", "", data);
    }

    private static string Cut(string text, int longest) => text.Length > longest ? text[..longest] : text;
}

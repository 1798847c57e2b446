using HxController.Tables.Layout;
using HxController.Tables.Points;

namespace HxController.Tables.Import;

/// <summary>The steady points that were read from a table.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="IsSimulated">The table marks its rows as simulated.</param>
/// <param name="Points">One for each run, or for each steady period of a log.</param>
/// <param name="Basis">The heat rate that the user chose for ε and UA.</param>
/// <param name="Notes">What was assumed or guessed.</param>
/// <param name="Problems">The rows that were left out.</param>
internal sealed record ImportedTable(
    string Name,
    bool IsSimulated,
    List<SteadyPoint> Points,
    HeatRateBasis Basis,
    ImportNotes Notes,
    List<string> Problems
);

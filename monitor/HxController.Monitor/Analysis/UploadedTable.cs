using System.Text.RegularExpressions;
using HxController.Lab.Runs;
using HxController.Lab.Wording;
using HxController.Tables.Detection;
using HxController.Tables.Import;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Monitor.Analysis;

/// <summary>A table that was uploaded to the page, with the options chosen so far and the latest result.</summary>
internal sealed partial class UploadedTable(FileStream file, string name) : IDisposable
{
    private readonly OrderedDictionary<string, string> values = [];

    public string Name => name;

    /// <summary>The importer of the last read, even if it failed.</summary>
    public TableImporter? Importer { get; private set; }

    public RunResults? Results { get; private set; }

    public string? Error { get; private set; }

    public bool IsTransposed { get; set; }

    /// <summary>Gives the same result in a shell, in the file's folder.</summary>
    public string CommandLine
    {
        get
        {
            IEnumerable<string> options = values.Select(option => $"--{option.Key} {Quoted(option.Value)}");
            return string.Join(
                ' ',
                [
                    "hxctl analyze",
                    Quoted(name),
                    .. options,
                    .. IsTransposed ? ["--" + AnalyzeOptions.Transpose] : Array.Empty<string>(),
                ]
            );
        }
    }

    public string? this[string option]
    {
        get => values.GetValueOrDefault(option);
        set
        {
            if (string.IsNullOrWhiteSpace(value))
                values.Remove(option);
            else
                values[option] = value.Trim();
        }
    }

    public void Dispose() => file.Dispose();

    public ColumnRole? RoleOf(int column) =>
        Importer!.Columns.Where(entry => entry.Value == column).Select(entry => (ColumnRole?)entry.Key).Min();

    /// <summary>A null role leaves the column unused.</summary>
    public void SetRole(int column, ColumnRole? role)
    {
        Dictionary<ColumnRole, string> map = ListOf(AnalyzeOptions.Map);
        Dictionary<ColumnRole, string> units = ListOf(AnalyzeOptions.Unit);
        foreach (
            ColumnRole former in Importer!.Columns.Where(entry => entry.Value == column).Select(entry => entry.Key)
        )
        {
            map[former] = ColumnMapper.Absent;
            units.Remove(former);
        }
        if (role is { } given)
        {
            map[given] = $"{column + 1}";
            units.Remove(given);
        }
        (this[AnalyzeOptions.Map], this[AnalyzeOptions.Unit]) = (
            ColumnRoleList.Format(map),
            ColumnRoleList.Format(units)
        );
    }

    public void SetUnit(ColumnRole role, string? unit)
    {
        Dictionary<ColumnRole, string> units = ListOf(AnalyzeOptions.Unit);
        units.Remove(role);
        if (!string.IsNullOrEmpty(unit))
            units[role] = unit;
        this[AnalyzeOptions.Unit] = ColumnRoleList.Format(units);
    }

    /// <summary>Another sheet, or the transposed table, has other columns.</summary>
    public void ForgetColumns() => (this[AnalyzeOptions.Map], this[AnalyzeOptions.Unit]) = (null, null);

    /// <summary>One call at a time, since they share the file.</summary>
    public async Task ReadAsync()
    {
        TableImporter? importer = Importer;
        try
        {
            importer = new TableImporter(
                file,
                name,
                AnalyzeOptions.Read(option => this[option], AnalyzePageControlNames.Instance) with
                {
                    Transpose = IsTransposed,
                }
            );
            Results = await Task.Run(() =>
                new RunResults(new StoredRun(Id: 0, name, Notes: "", Time: 0, RunData.Of(importer.Import(_ => { }))))
            );
            Error = null;
        }
        catch (Exception problem) when (ErrorMessages.ForBadInput(problem) is { } cause)
        {
            (Results, Error) = (null, cause);
        }
        Importer = importer;
    }

    // Double quotes mean the same in every usual shell, but for the few marks that only single ones keep.
    private static string Quoted(string value)
    {
        if (NeedsNoQuotes().IsMatch(value))
            return value;
        return value.AsSpan().ContainsAny("\"$`\\!") ? $"'{value.Replace("'", @"'\''")}'" : $"\"{value}\"";
    }

    [GeneratedRegex(@"^[\w./=-]+$")]
    private static partial Regex NeedsNoQuotes();

    private Dictionary<ColumnRole, string> ListOf(string option) => ColumnRoleList.Parse(this[option], option, "VALUE");
}

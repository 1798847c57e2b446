using HxController.Design;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Gives each role its source: an option, else a column, else a note. It refuses a table that lacks too much.</summary>
internal sealed class SourceChooser(Outline outline, ColumnPlacer placer, ReadingOptions options, Caveats caveats)
{
    private readonly Dictionary<ColumnRole, int> columns = new(placer.Columns);
    private readonly Dictionary<ColumnRole, string> stated = [];

    public TableLayout Choose()
    {
        Dictionary<ColumnRole, string> given = GivenByOptions();
        foreach ((ColumnRole role, string cell) in given)
        {
            if (columns.Remove(role, out int column))
                caveats.Note($"An option gives {role.Name()}, so column {outline.Describe(column)} was not used.");
            stated[role] = cell;
        }
        TakeNotes();
        TakeHeadings();
        DropUnusedJugs();
        var layout = new TableLayout(outline, columns) { Stated = stated, Fixed = [.. given.Keys, .. placer.Denied] };
        Require(layout);
        CheckJugs(layout);
        foreach (
            (ColumnRole role, string cell) in stated.Where(entry =>
                !given.ContainsKey(entry.Key) && entry.Key.Measures() != null
            )
        )
            caveats.Note($"The file states {role.Name()} as {cell}.");
        return layout;
    }

    private Dictionary<ColumnRole, string> GivenByOptions()
    {
        Dictionary<ColumnRole, string> given = [];
        foreach (
            (StreamRoles stream, string? flow, string? fluid) in new[]
            {
                (StreamRoles.Hot, options.HotFlow, options.HotFluid),
                (StreamRoles.Cold, options.ColdFlow, options.ColdFluid),
            }
        )
        {
            if (flow != null)
                given[stream.Flow] = FlowIn(flow, $"--{stream.Side.Name()}-flow");
            foreach ((ColumnRole role, string cell) in fluid == null ? [] : FluidIn(fluid, stream))
                given[role] = cell;
        }
        if (options.Rig?.HasProbe(ProbeRole.HotIn) == false)
            given[ColumnRole.HotIn] = $"{options.Rig.StatedHotIn} °C";
        if (options.Rig?.HasProbe(ProbeRole.ColdIn) == false)
            given[ColumnRole.ColdIn] = $"{options.Rig.StatedColdIn} °C";
        return given;
    }

    private string FlowIn(string typed, string option)
    {
        Unit? bare = WrittenUnits.In(Quantity.Flow, options.FlowUnit ?? "L/min");
        (double value, Unit unit) = Quantity.Flow.Parse(typed, option, bare);
        // With an exponent, no decimal mark can be mistaken.
        return $"{unit.FromBase(DesignException.Positive(value, option)):0.#########e0} {unit.Name}";
    }

    // Such as "engine-oil", or "milk, cp=3900, density=1030".
    private IEnumerable<(ColumnRole Role, string Cell)> FluidIn(string typed, StreamRoles stream)
    {
        List<string> name = [];
        foreach (string part in typed.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            NamedValue value = NamedValues.Mentioned(part).FirstOrDefault(new NamedValue("", ""));
            Heading label = outline.Reader.Named(
                value.Name,
                CellNumber.Read(value.Value, '.')?.Unit is { Length: > 0 } unit ? unit : null
            );
            if (label.Measure is Measure.SpecificHeat or Measure.Density)
                yield return (label.RoleIn(stream)!.Value, value.Value);
            else
                name.Add(part);
        }
        if (name.Count > 0)
            yield return (stream.Fluid, string.Join(' ', name));
    }

    private bool IsShared(ColumnRole role) =>
        role.IsOfJug() && columns.TryGetValue(role, out int column) && !outline.HeadingOf(column).HasOwner;

    private void State(ColumnRole role, string cell)
    {
        if (!columns.ContainsKey(role) && !placer.Denied.Contains(role))
            stated.TryAdd(role, cell);
    }

    private void TakeNotes()
    {
        var statements = new Statements(outline);
        foreach ((ColumnRole role, string cell) in outline.Notes.SelectMany(statements.In))
        {
            // A column headed only "Time" is less surely the jug's than a time that is stated for it.
            if (IsShared(role) && options.Map?.Contains(role.Name(), StringComparison.OrdinalIgnoreCase) != true)
                columns.Remove(role);
            State(role, cell);
        }
    }

    private void TakeHeadings()
    {
        foreach (StreamRoles stream in StreamRoles.Both)
        {
            Heading[] headings =
            [
                .. new[] { stream.In, stream.Out, stream.Flow, stream.Time }
                    .Where(columns.ContainsKey)
                    .Select(role => outline.HeadingOf(columns[role])),
            ];
            if (
                Array.Find(headings, heading => outline.Lexicon.FluidIn(heading.Name) is not (null or "water")) is
                { } named
            )
                State(stream.Fluid, outline.Notes.FirstOrDefault(note => Refines(note, named)) ?? named.Name);
            if (Array.Find(headings, heading => heading.Amount != null) is { Amount: { } amount })
                State(stream.Volume, amount);
        }
    }

    // A title may say which glycol it is that a heading names.
    private bool Refines(string note, Heading heading)
    {
        string? named = outline.Lexicon.FluidIn(heading.Name);
        return named is "glycol" or FluidWords.SomeOil or "ethylene-glycol" or "propylene-glycol"
            && outline.Lexicon.FluidIn(note)?.Contains(named, StringComparison.Ordinal) == true;
    }

    // A volume or a time alone is something else, such as a tank's size; and a flow that is given needs neither.
    private void DropUnusedJugs()
    {
        bool Has(ColumnRole role) => columns.ContainsKey(role) || stated.ContainsKey(role);
        foreach (StreamRoles stream in StreamRoles.Both)
        {
            if (
                !Has(stream.Flow)
                && !placer.Denied.Contains(stream.Flow)
                && Has(stream.Volume)
                && Has(stream.Time)
                && (columns.ContainsKey(stream.Volume) || columns.ContainsKey(stream.Time))
            )
                continue;
            foreach (ColumnRole role in new[] { stream.Volume, stream.Time })
            {
                columns.Remove(role);
                stated.Remove(role);
            }
        }
    }

    private void CheckJugs(TableLayout layout)
    {
        foreach (ColumnRole role in columns.Keys.Where(IsShared))
            caveats.Guess(
                $"Column {outline.Describe(columns[role])} was taken for {role.Name()}, the jug's; --map says otherwise."
            );
        bool IsGross(StreamRoles stream) =>
            layout.HeadingOf(stream.Volume) is { } heading
            && WrittenUnits.In(Quantity.Weight, heading.Unit) != null
            && !outline.Lexicon.Read(heading.Name).Exists(word => word.Text == "net");
        if (
            StreamRoles.Both.Any(IsGross)
            && outline
                .Notes.Concat(outline.Header.Titles)
                .FirstOrDefault(text => outline.Lexicon.Read(text).Has(Meaning.Tare))
                is { } tare
        )
            throw new BadInputException(
                $"{SignalReader.Quoted(tare)} suggests that the weights include the bucket. "
                    + "Take it off, and put \"net\" in their headings."
            );
    }

    private void Require(TableLayout layout)
    {
        List<ColumnRole> missing = [.. ColumnRoles.Temperatures.Where(role => !layout.Has(role))];
        List<StreamRoles> flowless =
        [
            .. StreamRoles.Both.Where(stream => !layout.HasFlow(stream) && !placer.Denied.Contains(stream.Flow)),
        ];
        missing.AddRange(
            flowless.Where(stream => missing.Count > 0 || MayHaveFlow(stream)).Select(stream => stream.Flow).ToList()
        );
        if (missing.Count > 0)
            throw new BadInputException(
                $"No column could be placed as {string.Join(", ", missing.Select(ColumnRoles.Name))}. The columns are {outline.DescribeAll()}. "
                    + $"Say which is which, by name or number: --map {string.Join(',', missing.Select(role => role.Name() + "=COLUMN"))}. "
                    + $"A flow that was not measured is {ColumnPlacer.Absent}."
            );
        foreach (StreamRoles stream in flowless)
            caveats.Guess(
                $"No {stream.Side.Name()} flow was found; --map {stream.Flow.Name()}=COLUMN or --{stream.Side.Name()}-flow gives one."
            );
    }

    private bool MayHaveFlow(StreamRoles stream) =>
        outline.Columns.Any(column =>
            !columns.ContainsValue(column)
            && outline.HasNumbers(column)
            && outline.HeadingOf(column) is { Measure: Measure.Flow or Measure.Amount } heading
            && heading.Side != stream.Side.Other()
        );
}

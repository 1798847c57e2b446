using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Parsing;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>
/// Finds each role's source: an option, or else a column, or else a note. A missing required value is an error.
/// </summary>
internal sealed class ValueSourceResolver(
    TableStructure structure,
    ColumnMapper mapper,
    ImportOptions options,
    ImportNotes notes
)
{
    private readonly Dictionary<ColumnRole, int> columns = new(mapper.Columns);
    private readonly Dictionary<ColumnRole, string> stated = [];

    public TableLayout Resolve()
    {
        Dictionary<ColumnRole, string> given = GivenByOptions();
        foreach ((ColumnRole role, string cell) in given)
        {
            if (columns.Remove(role, out int column))
                notes.AddAssumption(
                    $"You gave {options.Names.Of(role)}, so column {structure.Describe(column)} was not used."
                );
            stated[role] = cell;
        }
        ApplyNotes();
        ApplyHeadings();
        DropUnusedJugs();
        var layout = new TableLayout(structure, columns)
        {
            Names = options.Names,
            Stated = stated,
            Fixed = [.. given.Keys, .. mapper.AbsentRoles],
        };
        Require(layout);
        CheckJugs(layout);
        foreach (
            (ColumnRole role, string cell) in stated.Where(entry =>
                !given.ContainsKey(entry.Key) && entry.Key.QuantityOf() != null
            )
        )
            notes.AddAssumption($"The file states {options.Names.Of(role)} as {cell}.");
        return layout;
    }

    private Dictionary<ColumnRole, string> GivenByOptions()
    {
        Dictionary<ColumnRole, string> given = [];
        foreach (
            (StreamColumnRoles stream, string? flow, string? fluid) in new[]
            {
                (StreamColumnRoles.Hot, options.HotFlow, options.HotFluid),
                (StreamColumnRoles.Cold, options.ColdFlow, options.ColdFluid),
            }
        )
        {
            if (flow != null)
                given[stream.Flow] = FlowIn(flow, options.Names.Of(stream.Side.Name() + "-flow"));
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
        Unit? defaultUnit = UnitParser.Parse(Quantity.Flow, options.FlowUnit ?? "L/min");
        (double value, Unit unit) = Quantity.Flow.Parse(typed, option, defaultUnit);
        // Exponent notation reads the same under either decimal mark.
        return $"{unit.FromBase(DesignException.Positive(value, option)):0.#########e0} {unit.Name}";
    }

    // Such as "engine-oil", or "milk, cp=3900, density=1030".
    private IEnumerable<(ColumnRole Role, string Cell)> FluidIn(string typed, StreamColumnRoles stream)
    {
        List<string> name = [];
        foreach (string part in typed.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            NamedValue value = NamedValueParser.Mentioned(part).FirstOrDefault(new NamedValue("", ""));
            ColumnHeading label = structure.Parser.Named(
                value.Name,
                CellNumber.Read(value.Value, '.')?.Unit is { Length: > 0 } unit ? unit : null
            );
            if (label.Kind is HeadingQuantity.SpecificHeat or HeadingQuantity.Density)
                yield return (label.RoleIn(stream)!.Value, value.Value);
            else
                name.Add(part);
        }
        if (name.Count > 0)
            yield return (stream.Fluid, string.Join(' ', name));
    }

    private bool IsShared(ColumnRole role) =>
        role.IsJugReading() && columns.TryGetValue(role, out int column) && !structure.HeadingOf(column).HasStream;

    private void AddStated(ColumnRole role, string cell)
    {
        if (!columns.ContainsKey(role) && !mapper.AbsentRoles.Contains(role))
            stated.TryAdd(role, cell);
    }

    private void ApplyNotes()
    {
        var noteParser = new TableNoteParser(structure);
        foreach ((ColumnRole role, string cell) in structure.Notes.SelectMany(noteParser.Parse))
        {
            // A collection time in a note overrides a column that is headed only "Time".
            if (IsShared(role) && options.Map?.Contains(role.Name(), StringComparison.OrdinalIgnoreCase) != true)
                columns.Remove(role);
            AddStated(role, cell);
        }
    }

    private void ApplyHeadings()
    {
        foreach (StreamColumnRoles stream in StreamColumnRoles.Both)
        {
            ColumnHeading[] headings =
            [
                .. new[] { stream.In, stream.Out, stream.Flow, stream.Time }
                    .Where(columns.ContainsKey)
                    .Select(role => structure.HeadingOf(columns[role])),
            ];
            if (
                Array.Find(headings, heading => structure.Keywords.FluidIn(heading.Name) is not (null or "water")) is
                { } named
            )
                AddStated(stream.Fluid, structure.Notes.FirstOrDefault(note => Refines(note, named)) ?? named.Name);
            if (Array.Find(headings, heading => heading.Amount != null) is { Amount: { } amount })
                AddStated(stream.Volume, amount);
        }
    }

    // A title may specify the glycol or oil that a heading names.
    private bool Refines(string note, ColumnHeading heading)
    {
        string? named = structure.Keywords.FluidIn(heading.Name);
        return named is "glycol" or FluidNameParser.UnspecifiedOil or "ethylene-glycol" or "propylene-glycol"
            && structure.Keywords.FluidIn(note)?.Contains(named, StringComparison.Ordinal) == true;
    }

    // A volume or a time alone is not a flow measurement, and a flow that is given needs neither.
    private void DropUnusedJugs()
    {
        bool Has(ColumnRole role) => columns.ContainsKey(role) || stated.ContainsKey(role);
        foreach (StreamColumnRoles stream in StreamColumnRoles.Both)
        {
            if (
                !Has(stream.Flow)
                && !mapper.AbsentRoles.Contains(stream.Flow)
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
            notes.AddGuess(
                $"Column {structure.Describe(columns[role])} was read as {options.Names.Of(role)}, "
                    + $"for a flow measured with a jug. {options.Names.HowToChange("map")}"
            );
        bool IsGross(StreamColumnRoles stream) =>
            layout.HeadingOf(stream.Volume) is { } heading
            && UnitParser.Parse(Quantity.Weight, heading.Unit) != null
            && !structure.Keywords.Read(heading.Name).Exists(word => word.Text == "net");
        if (
            StreamColumnRoles.Both.Any(IsGross)
            && structure
                .Notes.Concat(structure.Header.Titles)
                .FirstOrDefault(text => structure.Keywords.Read(text).Has(WordMeaning.Tare))
                is { } tare
        )
            throw new BadInputException(
                $"{RowValuesReader.Quoted(tare)} suggests that the weights include the bucket. "
                    + "Subtract its weight, and add \"net\" to their headings."
            );
    }

    private void Require(TableLayout layout)
    {
        List<ColumnRole> missing = [.. ColumnRoles.Temperatures.Where(role => !layout.Has(role))];
        List<StreamColumnRoles> withoutFlow =
        [
            .. StreamColumnRoles.Both.Where(stream =>
                !layout.HasFlow(stream) && !mapper.AbsentRoles.Contains(stream.Flow)
            ),
        ];
        missing.AddRange(
            withoutFlow.Where(stream => missing.Count > 0 || MayHaveFlow(stream)).Select(stream => stream.Flow).ToList()
        );
        if (missing.Count > 0)
            throw new BadInputException(MissingColumnsMessage(missing));
        foreach (StreamColumnRoles stream in withoutFlow)
            notes.AddGuess(
                $"No {stream.Side.Name()} flow was found. "
                    + $"Give it with {options.Names.Of("map", stream.Flow.Name() + "=COLUMN")} or "
                    + $"{options.Names.Of(stream.Side.Name() + "-flow")}."
            );
    }

    private string MissingColumnsMessage(List<ColumnRole> missing)
    {
        ImportOptionNames names = options.Names;
        string map = string.Join(',', missing.Select(role => role.Name() + "=COLUMN"));
        string message =
            $"No column was recognised as {string.Join(", ", missing.Select(names.Of))}. "
            + $"The columns are {structure.DescribeAll()}. Say which is which with {names.Of("map", map)}.";
        if (missing.FindAll(ColumnRoles.IsFlow) is not [var flow, ..])
            return message;
        return $"{message} If a flow was not measured, use {names.Of("map", $"{flow.Name()}={ColumnMapper.Absent}")}.";
    }

    private bool MayHaveFlow(StreamColumnRoles stream) =>
        structure.Columns.Any(column =>
            !columns.ContainsValue(column)
            && structure.HasNumbers(column)
            && structure.HeadingOf(column) is { Kind: HeadingQuantity.Flow or HeadingQuantity.Amount } heading
            && heading.Side != stream.Side.Other()
        );
}

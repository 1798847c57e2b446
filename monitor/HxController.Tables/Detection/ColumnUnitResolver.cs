using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>
/// Finds each role's unit in the file or the options. <see cref="FlowUnitDetector"/> handles flows that have none.
/// </summary>
internal sealed class ColumnUnitResolver(TableLayout layout, ImportOptions options, ImportNotes notes)
{
    // °C. A cooling stream that enters this warm is more likely in °F.
    private const double MaxColdInlet = 45;
    private const double MaxWaterTemperature = 105;

    // Days, as a spreadsheet counts them.
    private const double SerialDateOf1970 = 25_569;
    private const double SerialDateOf2100 = 73_051;
    private const double LongestSerialStep = 0.01;

    private readonly Dictionary<ColumnRole, string> overrides = ColumnRoleList.Parse(options.Units, "--unit", "UNIT");
    private readonly TableNoteParser noteParser = new(layout.Structure);

    /// <summary>The units found so far. It stays valid after an error.</summary>
    public Dictionary<ColumnRole, Unit> Units { get; } = [];

    public TableLayout Resolve()
    {
        foreach (ColumnRole role in layout.Roles.Where(role => role.QuantityOf() != null))
            if (Named(role, role.QuantityOf()!) is { } unit)
                Units[role] = unit;
        foreach (
            ColumnRole role in layout.Roles.Where(role =>
                role.QuantityOf() != null && !role.IsFlow() && !Units.ContainsKey(role)
            )
        )
            if (DefaultUnit(role) is { } unit)
                Units[role] = unit;
        ChooseGallons();
        return layout with { Units = Units };
    }

    private static Unit ParseOption(Quantity quantity, string typed, string option) =>
        UnitParser.Parse(quantity, typed)
        ?? throw new BadInputException($"{option} must be one of {quantity.UnitList}; not '{typed}'.");

    private void ChooseGallons()
    {
        bool areImperial = layout.Structure.Notes.Any(note =>
            note.Contains("imperial", StringComparison.OrdinalIgnoreCase)
            && note.Contains("gal", StringComparison.OrdinalIgnoreCase)
        );
        foreach (
            (ColumnRole role, Unit unit) in Units
                .Where(entry => !overrides.ContainsKey(entry.Key) && entry.Value.Name is "gpm" or "gph")
                .ToList()
        )
        {
            if (areImperial)
                Units[role] = Quantity.Flow.Find("imp " + unit.Name)!;
            else
                notes.AddAssumption(
                    "Gallons were read as US gallons. "
                        + "Imperial gallons are a fifth larger; choose them with "
                        + $"{options.Names.Of("unit")}."
                );
        }
    }

    private (string Name, string? Typed) OptionFor(ColumnRole role) =>
        role switch
        {
            _ when role.IsFlow() => (options.Names.Of("flow-unit"), options.FlowUnit),
            _ when role.IsTemperature() => (options.Names.Of("temperature-unit"), options.TemperatureUnit),
            _ => (options.Names.Of("unit", role.Name() + "=UNIT"), null),
        };

    private Unit? Named(ColumnRole role, Quantity quantity)
    {
        if (role.IsFlow() && IsInPulses(role))
            return PulseRate(role);
        if (overrides.TryGetValue(role, out string? typed))
            return ParseOption(quantity, typed, options.Names.Of("unit", role.Name()));
        (string option, string? optionText) = OptionFor(role);
        Unit? asked =
            optionText == null || UnitParser.IsPulseRate(optionText) ? null : ParseOption(quantity, optionText, option);
        string? written = Written(role, quantity);
        if (UnitParser.Parse(quantity, written) is { } own)
        {
            if (asked != null && asked != own && !layout.Fixed.Contains(role))
                notes.AddAssumption(
                    $"The file gives the unit of {layout.Describe(role)}, so {option} was not applied to it."
                );
            return own;
        }
        if (asked == null && written != null && !role.IsSize() && role != ColumnRole.Time)
            throw UnitError(role, $"'{written}', which is not known");
        return asked ?? (role.IsSignal() ? noteParser.UnitOf(quantity) : null);
    }

    private bool IsInPulses(ColumnRole flow)
    {
        string? written = Written(flow, Quantity.Flow);
        bool isKnown = UnitParser.Parse(Quantity.Flow, written) != null || UnitParser.IsPulseRate(written);
        string? unit = overrides.GetValueOrDefault(flow) ?? (isKnown ? written : options.FlowUnit ?? written);
        return unit == null ? options.MeterFactor != null : UnitParser.IsPulseRate(unit);
    }

    private Unit PulseRate(ColumnRole flow)
    {
        double? ofRig = options.Rig?.MeterFactors[(int)((Field)flow).Stream()];
        double factor = options.MeterFactor
            ?? ofRig
            ?? throw new BadInputException(
                $"The flow in {layout.Describe(flow)} is in pulses. "
                    + $"Give the meter's pulses per litre with {options.Names.Of("meter-factor")}."
            );
        if (options.MeterFactor == null)
            notes.AddGuess(
                $"The meter factor was assumed to be {factor} pulses per litre, from the rig's "
                    + "settings. Any error in it is also in the flows, heat rates and UA. "
                    + $"{options.Names.HowToChange("meter-factor")}"
            );
        Unit litresASecond = Quantity.Flow.Find("L/s")!;
        return new Unit("pulses/s", pulses => litresASecond.ToBase(pulses / factor));
    }

    // The unit in the heading, or else the one beside the numbers.
    private string? Written(ColumnRole role, Quantity quantity)
    {
        ColumnHeading? heading = layout.HeadingOf(role);
        bool isForOtherColumn =
            heading is { IsUnitFromGroup: true }
            && UnitParser.KindOf(heading.Unit) != null
            && UnitParser.Parse(quantity, heading.Unit) == null;
        if (heading?.Unit != null && !isForOtherColumn)
            return heading.Unit;
        string[] inCells =
        [
            .. layout.CellsOf(role).Select(cell => CellNumber.Read(cell, layout.DecimalMark)?.Unit).OfType<string>(),
        ];
        return Array.Find(inCells, unit => UnitParser.Parse(quantity, unit) != null)
            ?? (inCells.Contains("") ? null : inCells.FirstOrDefault());
    }

    private Unit? DefaultUnit(ColumnRole role)
    {
        Quantity quantity = role.QuantityOf()!;
        double typical = layout.MedianOf(role);
        if (role.IsTemperature())
            return Units.FirstOrDefault(entry => entry.Key.IsTemperature()).Value ?? DefaultTemperatureUnit();
        if (role.IsSize())
        {
            notes.AddAssumption(
                $"U was not calculated, because {layout.Describe(role)} has no known unit. "
                    + $"Give it with {OptionFor(role).Name}."
            );
            return null;
        }
        if (role == ColumnRole.Time && AreSerialDates())
        {
            notes.AddGuess(
                "The times were read as spreadsheet dates, which count days. "
                    + $"If they are seconds, use {options.Names.Of("unit", "time=s")}."
            );
            return new Unit("days", days => Math.Round((days - SerialDateOf1970) * LogTimestamps.Day, digits: 3));
        }
        if (role.IsJugReading() && quantity == ColumnRoles.Clock)
            notes.AddGuess("The times to fill the jug were assumed to be in seconds.");
        // A smaller cp could be in Btu or kcal, and a smaller density could be a gas's, so those need a written unit.
        return (quantity, typical) switch
        {
            _ when quantity == ColumnRoles.Clock => quantity.Units[0],
            (_, > 1.3 and < 10) when quantity == Quantity.SpecificHeat => quantity.Find("kJ/kgK"),
            (_, > 300) when quantity != Quantity.Amount => quantity.Units[0],
            _ => throw UnitError(role, "missing"),
        };
    }

    // As seconds, they would be those of a very fast logger that had already run for hours.
    private bool AreSerialDates()
    {
        double[] times =
        [
            .. layout
                .CellsOf(ColumnRole.Time)
                .Select(cell => CellNumber.Read(cell, layout.DecimalMark)?.Value)
                .OfType<double>(),
        ];
        return times is [> SerialDateOf1970 and < SerialDateOf2100, _, ..]
            && LogTimestamps.MedianStep([.. times.Order()]) < LongestSerialStep;
    }

    private Unit DefaultTemperatureUnit()
    {
        (double hot, double cold) = (layout.MedianOf(ColumnRole.HotIn), layout.MedianOf(ColumnRole.ColdIn));
        Unit kelvin = Quantity.Temperature.Find("K")!;
        bool isWater = !layout.Has(ColumnRole.HotFluid) && !layout.Has(ColumnRole.HotCp);
        if (kelvin.ToBase(cold) is > -30 and < 100)
        {
            notes.AddGuess(
                "The temperatures have no unit, and can only be in K. "
                    + $"{options.Names.HowToChange("temperature-unit")}"
            );
            return kelvin;
        }
        // A rig's own log has no units, and needs none.
        if (layout.Has(ColumnRole.Boot))
            return Quantity.Temperature.Units[0];
        string advice = $"Give the unit (C, F or K) with {options.Names.Of("temperature-unit")}.";
        if (isWater && hot > MaxWaterTemperature)
            throw new BadInputException($"A hot inlet of {hot} °C is too hot for liquid water. {advice}");
        if (cold >= MaxColdInlet && cold < hot)
            throw new BadInputException(
                $"The inlets, {hot} and {cold}, have no unit, and could be in °C or °F. {advice}"
            );
        notes.AddAssumption(
            $"Temperatures with no unit were assumed to be in °C. {options.Names.HowToChange("temperature-unit")}"
        );
        return Quantity.Temperature.Units[0];
    }

    private BadInputException UnitError(ColumnRole role, string problem) =>
        new(
            $"The unit of {layout.Describe(role)} is {problem}. Give it with {OptionFor(role).Name}. "
                + $"The units are {role.QuantityOf()!.UnitList}. "
                + $"Write a scaled unit as in \"1e-3 {role.QuantityOf()!.Units[0].Name}\"."
        );
}

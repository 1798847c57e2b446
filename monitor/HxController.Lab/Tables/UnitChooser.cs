using HxController.Design;
using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Gives each role the unit that the file or an option names. Flows that have none are left to be tried.</summary>
internal sealed class UnitChooser(TableLayout layout, ReadingOptions options, Caveats caveats)
{
    // °C. A cooling stream that enters this warm is more likely in °F.
    private const double WarmestColdInlet = 45;
    private const double HottestWater = 105;

    // Days, as a spreadsheet counts them.
    private const double SerialDateOf1970 = 25_569;
    private const double SerialDateOf2100 = 73_051;
    private const double LongestSerialStep = 0.01;

    private readonly Dictionary<ColumnRole, string> insisted = RoleList.Parse(options.Units, "--unit", "UNIT");
    private readonly Statements statements = new(layout.Outline);

    /// <summary>As far as it got, even after a refusal.</summary>
    public Dictionary<ColumnRole, Unit> Units { get; } = [];

    public TableLayout Choose()
    {
        foreach (ColumnRole role in layout.Roles.Where(role => role.Measures() != null))
            if (Named(role, role.Measures()!) is { } unit)
                Units[role] = unit;
        foreach (
            ColumnRole role in layout.Roles.Where(role =>
                role.Measures() != null && !role.IsFlow() && !Units.ContainsKey(role)
            )
        )
            if (Usual(role) is { } unit)
                Units[role] = unit;
        ChooseGallons();
        return layout with { Units = Units };
    }

    private static Unit Typed(Quantity quantity, string typed, string option) =>
        WrittenUnits.In(quantity, typed)
        ?? throw new BadInputException($"{option} must be one of {quantity.UnitList}; not '{typed}'.");

    private void ChooseGallons()
    {
        bool areImperial = layout.Outline.Notes.Any(note =>
            note.Contains("imperial", StringComparison.OrdinalIgnoreCase)
            && note.Contains("gal", StringComparison.OrdinalIgnoreCase)
        );
        foreach (
            (ColumnRole role, Unit unit) in Units
                .Where(entry => !insisted.ContainsKey(entry.Key) && entry.Value.Name is "gpm" or "gph")
                .ToList()
        )
        {
            if (areImperial)
                Units[role] = Quantity.Flow.Find("imp " + unit.Name)!;
            else
                caveats.Note(
                    "Gallons were taken to be US gallons. Imperial ones, which --unit can name, are a fifth larger."
                );
        }
    }

    private (string Name, string? Typed) OptionFor(ColumnRole role) =>
        role switch
        {
            _ when role.IsFlow() => ("--flow-unit", options.FlowUnit),
            _ when role.IsTemperature() => ("--temperature-unit", options.TemperatureUnit),
            _ => ($"--unit {role.Name()}=UNIT", null),
        };

    private Unit? Named(ColumnRole role, Quantity quantity)
    {
        if (role.IsFlow() && IsInPulses(role))
            return PulseRate(role);
        if (insisted.TryGetValue(role, out string? typed))
            return Typed(quantity, typed, $"--unit {role.Name()}");
        (string option, string? optionText) = OptionFor(role);
        Unit? asked =
            optionText == null || WrittenUnits.IsPulseRate(optionText) ? null : Typed(quantity, optionText, option);
        string? written = Written(role, quantity);
        if (WrittenUnits.In(quantity, written) is { } own)
        {
            if (asked != null && asked != own && !layout.Fixed.Contains(role))
                caveats.Note($"The unit of {layout.Describe(role)} is written, so {option} was not applied to it.");
            return own;
        }
        if (asked == null && written != null && !role.IsSize() && role != ColumnRole.Time)
            throw Unusable(role, $"'{written}', which is not known");
        return asked ?? (role.IsSignal() ? statements.UnitOf(quantity) : null);
    }

    private bool IsInPulses(ColumnRole flow)
    {
        string? written = Written(flow, Quantity.Flow);
        bool isKnown = WrittenUnits.In(Quantity.Flow, written) != null || WrittenUnits.IsPulseRate(written);
        string? unit = insisted.GetValueOrDefault(flow) ?? (isKnown ? written : options.FlowUnit ?? written);
        return unit == null ? options.MeterFactor != null : WrittenUnits.IsPulseRate(unit);
    }

    private Unit PulseRate(ColumnRole flow)
    {
        double? ofRig = options.Rig?.MeterFactors[(int)((Field)flow).Stream()];
        double factor = options.MeterFactor
            ?? ofRig
            ?? throw new BadInputException(
                $"The flow in {layout.Describe(flow)} is in pulses. Give the meter's pulses a litre with --meter-factor."
            );
        if (options.MeterFactor == null)
            caveats.Guess(
                $"Pulses were taken at {factor} a litre, as the rig's settings have it. "
                    + "Flows, heat rates and UA are only as right as that is; --meter-factor says otherwise."
            );
        Unit litresASecond = Quantity.Flow.Find("L/s")!;
        return new Unit("pulses/s", pulses => litresASecond.ToBase(pulses / factor));
    }

    // In the heading, or else beside the numbers.
    private string? Written(ColumnRole role, Quantity quantity)
    {
        Heading? heading = layout.HeadingOf(role);
        bool isAnothers =
            heading is { IsUnitBorrowed: true }
            && WrittenUnits.KindOf(heading.Unit) != null
            && WrittenUnits.In(quantity, heading.Unit) == null;
        if (heading?.Unit != null && !isAnothers)
            return heading.Unit;
        string[] inCells =
        [
            .. layout.CellsOf(role).Select(cell => CellNumber.Read(cell, layout.DecimalMark)?.Unit).OfType<string>(),
        ];
        return Array.Find(inCells, unit => WrittenUnits.In(quantity, unit) != null)
            ?? (inCells.Contains("") ? null : inCells.FirstOrDefault());
    }

    private Unit? Usual(ColumnRole role)
    {
        Quantity quantity = role.Measures()!;
        double typical = layout.Typical(role);
        if (role.IsTemperature())
            return Units.FirstOrDefault(entry => entry.Key.IsTemperature()).Value ?? Degrees();
        if (role.IsSize())
        {
            caveats.Note(
                $"No unit is known for {layout.Describe(role)}, so it gives no U; --unit {role.Name()}=UNIT gives one."
            );
            return null;
        }
        if (role == ColumnRole.Time && AreSerialDates())
        {
            caveats.Guess(
                "The times were taken for a spreadsheet's dates, which count days; --unit time=s says otherwise."
            );
            return new Unit("days", days => Math.Round((days - SerialDateOf1970) * LogClock.Day, digits: 3));
        }
        if (role.IsOfJug() && quantity == ColumnRoles.Clock)
            caveats.Guess("The jug's times were taken to be in seconds.");
        // Below these, a cp could be in Btu or kcal, and a density that of a gas.
        return (quantity, typical) switch
        {
            _ when quantity == ColumnRoles.Clock => quantity.Units[0],
            (_, > 1.3 and < 10) when quantity == Quantity.SpecificHeat => quantity.Find("kJ/kgK"),
            (_, > 300) when quantity != Quantity.Amount => quantity.Units[0],
            _ => throw Unusable(role, "missing"),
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
            && LogClock.UsualStep([.. times.Order()]) < LongestSerialStep;
    }

    private Unit Degrees()
    {
        (double hot, double cold) = (layout.Typical(ColumnRole.HotIn), layout.Typical(ColumnRole.ColdIn));
        Unit kelvin = Quantity.Temperature.Find("K")!;
        bool isWater = !layout.Has(ColumnRole.HotFluid) && !layout.Has(ColumnRole.HotCp);
        if (kelvin.ToBase(cold) is > -30 and < 100)
        {
            caveats.Guess("Temperatures with no unit can only be in K; --temperature-unit says otherwise.");
            return kelvin;
        }
        // A rig's own log has no units, and needs none.
        if (layout.Has(ColumnRole.Boot))
            return Quantity.Temperature.Units[0];
        const string Remedy = "Give the unit with --temperature-unit C, F or K.";
        if (isWater && hot > HottestWater)
            throw new BadInputException($"A hot inlet of {hot} °C is too hot for liquid water. {Remedy}");
        if (cold >= WarmestColdInlet && cold < hot)
            throw new BadInputException($"Inlets of {hot} and {cold}, with no unit, could be in °C or °F. {Remedy}");
        caveats.Note("Temperatures with no unit were assumed to be in °C; --temperature-unit says otherwise.");
        return Quantity.Temperature.Units[0];
    }

    private BadInputException Unusable(ColumnRole role, string trouble) =>
        new(
            $"The unit of {layout.Describe(role)} is {trouble}. Give it with {OptionFor(role).Name}; "
                + $"the units are {role.Measures()!.UnitList}. A fraction of one is written as in \"1e-3 {role.Measures()!.Units[0].Name}\"."
        );
}

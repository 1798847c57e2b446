using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Reads one stream's fluid, temperatures and flow from a row, into °C and L/min.</summary>
internal sealed class SideReader(TableLayout layout, StreamRoles stream, Func<ColumnRole, RoleReader> readerOf)
{
    private const double LargestFlow = 1e7;
    private const double RoomTemperature = 20;

    // K by which a probe may read beyond where its fluid can be.
    private const double ProbeRoom = 5;
    private const double Hottest = 2000;
    private const double Coldest = -100;

    // J/(kg·K) within which an unnamed fluid is water.
    private const double LeastCpOfWater = 4100;
    private const double MostCpOfWater = 4250;

    private readonly RoleReader flow = readerOf(stream.Flow);
    private readonly RoleReader fluid = readerOf(stream.Fluid);
    private readonly RoleReader specificHeat = readerOf(stream.Cp);
    private readonly RoleReader density = readerOf(stream.Density);
    private readonly (Field Signal, RoleReader Reader)[] ends =
    [
        ((Field)stream.In, readerOf(stream.In)),
        ((Field)stream.Out, readerOf(stream.Out)),
    ];
    private readonly bool hasJug = layout.Has(stream.Volume);
    private readonly bool hasFlow = layout.HasFlow(stream);
    private (string, string, string)? fluidCells;
    private Unit? flowUnit;
    private double lastInlet = RoomTemperature;

    /// <summary>That of the last row.</summary>
    public Medium Medium { get; private set; } = Medium.Water;

    /// <summary>Why a cell of the last row became a gap, or null.</summary>
    public string? PassedOver { get; private set; }

    public bool IsByMass { get; private set; }

    public int TemperatureDecimals { get; private set; }

    public int FlowDecimals { get; private set; }

    /// <summary>L/min in one of the unit that the flow was last written in; 0 if it was not.</summary>
    public double FlowScale => flowUnit == null ? 0 : ToLitresPerMinute(flowUnit.ToBase(1), RoomTemperature);

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        if (ReadFluid(row) is { } aboutFluid)
            return aboutFluid;
        PassedOver = null;
        foreach ((Field signal, RoleReader reader) in ends)
        {
            string cell = reader.CellIn(row);
            if (cell == "" && layout.AllowsGaps)
                measurement[signal] = double.NaN;
            else if (ReadTemperature(cell, signal, reader, ref measurement) is { } problem)
                if (!PassesOver(signal, problem, ref measurement))
                    return problem;
        }
        if (!double.IsNaN(measurement[(Field)stream.In]))
            lastInlet = measurement[(Field)stream.In];
        measurement[(Field)stream.Flow] = double.NaN;
        string? aboutFlow = hasJug ? ReadJug(row, ref measurement) : ReadFlow(flow.CellIn(row), ref measurement);
        return aboutFlow == null || PassesOver((Field)stream.Flow, aboutFlow, ref measurement) ? null : aboutFlow;
    }

    private bool PassesOver(Field signal, string problem, ref Measurement measurement)
    {
        measurement[signal] = double.NaN;
        PassedOver = problem;
        return layout.AllowsGaps;
    }

    private string? ReadFluid(Row row)
    {
        (string name, string cp, string rho) = (fluid.CellIn(row), specificHeat.CellIn(row), density.CellIn(row));
        if ((name, cp, rho) == fluidCells)
            return null;
        if (cp != "" && specificHeat.Read(cp) is not { Value: > 0 })
            return specificHeat.Complaint(cp);
        if (rho != "" && density.Read(rho) is not { Value: > 0 })
            return density.Complaint(rho);
        double? given = specificHeat.Read(cp)?.Value;
        // An empty cell stands under a merged one.
        string known =
            name == "" && fluidCells != null && layout.Columns.ContainsKey(stream.Fluid)
                ? Medium.Name
                : NameOf(name, given);
        fluidCells = (name, cp, rho);
        Medium = new Medium(known, given, density.Read(rho)?.Value);
        if (hasFlow && Medium is { Known: null, SpecificHeat: null })
            throw UnknownFluid("specific heat");
        return null;
    }

    private string NameOf(string cell, double? cp)
    {
        if (cell == "")
            return cp is < LeastCpOfWater or > MostCpOfWater ? "another fluid" : Fluid.Water.Name;
        string name = layout.Outline.Lexicon.FluidIn(cell) ?? cell;
        return name == FluidWords.SomeOil ? Fluid.EngineOil.Name : name;
    }

    private string? ReadTemperature(string cell, Field signal, RoleReader reader, ref Measurement measurement)
    {
        if (cell == "")
            return $"{signal.Name()} is empty";
        if (reader.Read(cell) is not { } celsius)
            return reader.Complaint(cell);
        (double lowest, double highest) = Medium.Known is { } known
            ? (known.Lowest - ProbeRoom, known.Highest + ProbeRoom)
            : (Coldest, Hottest);
        if (Math.Abs(celsius.Value - Glitches.NoProbe) < 0.01)
            return $"{signal.Name()} is {cell}, as a DS18B20 reads when it does not answer";
        if (celsius.Value < lowest || celsius.Value > highest)
            return $"{signal.Name()} is {cell}, which {(Medium.Known == Fluid.Water ? "liquid water" : Medium.Name)} cannot be";
        measurement[signal] = celsius.Value;
        TemperatureDecimals = Math.Max(TemperatureDecimals, celsius.Decimals);
        return null;
    }

    private string? ReadFlow(string cell, ref Measurement measurement)
    {
        if (cell is "" or "-" or "–" or "—" or "n/a" or "N/A" or "NA")
            return null;
        if (flow.Read(cell) is not { } amount)
            return flow.Complaint(cell);
        if (!ReferenceEquals(amount.Unit, flowUnit))
            (flowUnit, IsByMass) = (amount.Unit, Quantity.Mass.Units.Contains(amount.Unit.Whole ?? amount.Unit));
        FlowDecimals = Math.Max(FlowDecimals, amount.Decimals);
        return SetFlow(amount.Value, cell, ref measurement);
    }

    private string? ReadJug(Row row, ref Measurement measurement)
    {
        (RoleReader volume, RoleReader time) = (readerOf(stream.Volume), readerOf(stream.Time));
        (string caught, string took) = (volume.CellIn(row), time.CellIn(row));
        if (caught == "" || took == "")
            return null;
        if (volume.Read(caught) is not { } amount)
            return volume.Complaint(caught);
        if ((CellTime.Seconds(took, isStopwatch: true) ?? time.Read(took)?.Value) is not (> 0 and var seconds))
            return time.Complaint(took);
        IsByMass = Quantity.Weight.Units.Contains(amount.Unit.Whole ?? amount.Unit);
        return SetFlow(amount.Value / seconds, $"{caught} in {took}", ref measurement);
    }

    private string? SetFlow(double perSecond, string written, ref Measurement measurement)
    {
        if (!IsByMass && Medium is { Known: null, Density: null })
            throw UnknownFluid("density");
        double litres = ToLitresPerMinute(perSecond, lastInlet);
        measurement[(Field)stream.Flow] = litres;
        return Math.Abs(litres) > LargestFlow
            ? $"{stream.Flow.Name()} is {written}, which is beyond any exchanger"
            : null;
    }

    private double ToLitresPerMinute(double perSecond, double inlet) =>
        perSecond * Signals.FlowUnitsPerSi / (IsByMass ? Medium.DensityAt(inlet) : 1);

    private BadInputException UnknownFluid(string property) =>
        new(
            $"The {property} of {SignalReader.Quoted(Medium.Name)} is not known. Give --{stream.Side.Name()}-fluid as water, air, engine-oil, "
                + "\"30% ethylene glycol\" or \"30% propylene glycol\"; or as \"cp=2050, density=870\", in J/kgK and kg/m³."
        );
}

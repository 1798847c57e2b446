using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>Reads one stream's fluid, temperatures and flow from a row, into °C and L/min.</summary>
internal sealed class StreamValuesReader(
    TableLayout layout,
    StreamColumnRoles stream,
    Func<ColumnRole, ColumnValueReader> readerOf
)
{
    private const double MaxFlow = 1e7;
    private const double RoomTemperature = 20;

    // K by which a probe may read beyond its fluid's range.
    private const double ProbeMargin = 5;
    private const double MaxTemperature = 2000;
    private const double MinTemperature = -100;

    // J/(kg·K) within which an unnamed fluid is water.
    private const double MinCpOfWater = 4100;
    private const double MaxCpOfWater = 4250;

    private readonly ColumnValueReader flow = readerOf(stream.Flow);
    private readonly ColumnValueReader fluid = readerOf(stream.Fluid);
    private readonly ColumnValueReader specificHeat = readerOf(stream.Cp);
    private readonly ColumnValueReader density = readerOf(stream.Density);
    private readonly (Field Signal, ColumnValueReader Reader)[] ends =
    [
        ((Field)stream.In, readerOf(stream.In)),
        ((Field)stream.Out, readerOf(stream.Out)),
    ];
    private readonly bool hasJug = layout.Has(stream.Volume);
    private readonly bool hasFlow = layout.HasFlow(stream);
    private (string, string, string)? fluidCells;
    private Unit? flowUnit;
    private double lastInlet = RoomTemperature;

    /// <summary>The fluid of the last row.</summary>
    public StreamFluid CurrentFluid { get; private set; } = StreamFluid.Water;

    /// <summary>Why a cell of the last row became a gap, or null.</summary>
    public string? SkippedCellProblem { get; private set; }

    public bool IsByMass { get; private set; }

    public int TemperatureDecimals { get; private set; }

    public int FlowDecimals { get; private set; }

    /// <summary>L/min per unit of the last flow that was read, or 0 if none was.</summary>
    public double FlowScale => flowUnit == null ? 0 : ToLitresPerMinute(flowUnit.ToBase(1), RoomTemperature);

    /// <summary>Returns the row's problem, or null.</summary>
    public string? Read(TableRow row, ref MeasurementRow measurement)
    {
        if (ReadFluid(row) is { } fluidProblem)
            return fluidProblem;
        SkippedCellProblem = null;
        foreach ((Field signal, ColumnValueReader reader) in ends)
        {
            string cell = reader.CellIn(row);
            if (cell == "" && layout.AllowsGaps)
                measurement[signal] = double.NaN;
            else if (ReadTemperature(cell, signal, reader, ref measurement) is { } problem)
                if (!SkipCell(signal, problem, ref measurement))
                    return problem;
        }
        if (!double.IsNaN(measurement[(Field)stream.In]))
            lastInlet = measurement[(Field)stream.In];
        measurement[(Field)stream.Flow] = double.NaN;
        string? flowProblem = hasJug ? ReadJug(row, ref measurement) : ReadFlow(flow.CellIn(row), ref measurement);
        return flowProblem == null || SkipCell((Field)stream.Flow, flowProblem, ref measurement) ? null : flowProblem;
    }

    private bool SkipCell(Field signal, string problem, ref MeasurementRow measurement)
    {
        measurement[signal] = double.NaN;
        SkippedCellProblem = problem;
        return layout.AllowsGaps;
    }

    private string? ReadFluid(TableRow row)
    {
        (string name, string cp, string rho) = (fluid.CellIn(row), specificHeat.CellIn(row), density.CellIn(row));
        if ((name, cp, rho) == fluidCells)
            return null;
        if (cp != "" && specificHeat.Read(cp) is not { Value: > 0 })
            return specificHeat.ErrorFor(cp);
        if (rho != "" && density.Read(rho) is not { Value: > 0 })
            return density.ErrorFor(rho);
        double? given = specificHeat.Read(cp)?.Value;
        // An empty cell may be part of a merged cell above it.
        string known =
            name == "" && fluidCells != null && layout.Columns.ContainsKey(stream.Fluid)
                ? CurrentFluid.Name
                : NameOf(name, given);
        fluidCells = (name, cp, rho);
        CurrentFluid = new StreamFluid(known, given, density.Read(rho)?.Value);
        if (hasFlow && CurrentFluid is { BuiltIn: null, SpecificHeat: null })
            throw UnknownFluid("specific heat");
        return null;
    }

    private string NameOf(string cell, double? cp)
    {
        if (cell == "")
            return cp is < MinCpOfWater or > MaxCpOfWater ? "another fluid" : Fluid.Water.Name;
        string name = layout.Structure.Keywords.FluidIn(cell) ?? cell;
        return name == FluidNameParser.UnspecifiedOil ? Fluid.EngineOil.Name : name;
    }

    private string? ReadTemperature(string cell, Field signal, ColumnValueReader reader, ref MeasurementRow measurement)
    {
        if (cell == "")
            return $"{signal.Name()} is empty";
        if (reader.Read(cell) is not { } celsius)
            return reader.ErrorFor(cell);
        (double lowest, double highest) = CurrentFluid.BuiltIn is { } known
            ? (known.Lowest - ProbeMargin, known.Highest + ProbeMargin)
            : (MinTemperature, MaxTemperature);
        if (Math.Abs(celsius.Value - SensorGlitchFilter.DisconnectedValue) < 0.01)
            return $"{signal.Name()} is {cell}, the value of a disconnected DS18B20";
        if (celsius.Value < lowest || celsius.Value > highest)
            return $"{signal.Name()} is {cell}, which is outside the range of "
                + $"{(CurrentFluid.BuiltIn == Fluid.Water ? "liquid water" : CurrentFluid.Name)}";
        measurement[signal] = celsius.Value;
        TemperatureDecimals = Math.Max(TemperatureDecimals, celsius.Decimals);
        return null;
    }

    private string? ReadFlow(string cell, ref MeasurementRow measurement)
    {
        if (cell is "" or "-" or "–" or "—" or "n/a" or "N/A" or "NA")
            return null;
        if (flow.Read(cell) is not { } amount)
            return flow.ErrorFor(cell);
        if (!ReferenceEquals(amount.Unit, flowUnit))
            (flowUnit, IsByMass) = (amount.Unit, Quantity.Mass.Units.Contains(amount.Unit.Whole ?? amount.Unit));
        FlowDecimals = Math.Max(FlowDecimals, amount.Decimals);
        return SetFlow(amount.Value, cell, ref measurement);
    }

    private string? ReadJug(TableRow row, ref MeasurementRow measurement)
    {
        (ColumnValueReader volume, ColumnValueReader time) = (readerOf(stream.Volume), readerOf(stream.Time));
        (string caught, string took) = (volume.CellIn(row), time.CellIn(row));
        if (caught == "" || took == "")
            return null;
        if (volume.Read(caught) is not { } amount)
            return volume.ErrorFor(caught);
        if ((CellTimeParser.Seconds(took, isStopwatch: true) ?? time.Read(took)?.Value) is not (> 0 and var seconds))
            return time.ErrorFor(took);
        IsByMass = Quantity.Weight.Units.Contains(amount.Unit.Whole ?? amount.Unit);
        return SetFlow(amount.Value / seconds, $"{caught} in {took}", ref measurement);
    }

    private string? SetFlow(double perSecond, string written, ref MeasurementRow measurement)
    {
        if (!IsByMass && CurrentFluid is { BuiltIn: null, Density: null })
            throw UnknownFluid("density");
        double litres = ToLitresPerMinute(perSecond, lastInlet);
        measurement[(Field)stream.Flow] = litres;
        return Math.Abs(litres) > MaxFlow
            ? $"{stream.Flow.Name()} is {written}, which is too large for any exchanger"
            : null;
    }

    private double ToLitresPerMinute(double perSecond, double inlet) =>
        perSecond * MeasuredSignals.FlowUnitsPerSi / (IsByMass ? CurrentFluid.DensityAt(inlet) : 1);

    private BadInputException UnknownFluid(string property) =>
        new(
            $"The {property} of {RowValuesReader.Quoted(CurrentFluid.Name)} is not known. "
                + $"Set {layout.Names.Of(stream.Side.Name() + "-fluid")} to water, air, engine-oil, \"30% "
                + "ethylene glycol\" or \"30% propylene glycol\". "
                + "Or give the properties, as in \"cp=2050, density=870\", in J/kgK and kg/m³."
        );
}

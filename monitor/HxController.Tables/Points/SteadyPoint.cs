using System.Text.Json.Serialization;
using HxController.Design;

namespace HxController.Tables.Points;

/// <summary>One measured value, with its random and systematic standard uncertainties.</summary>
/// <param name="Value">°C or L/min; null where the instrument gave nothing usable.</param>
/// <param name="Random">From resolution and scatter.</param>
/// <param name="Systematic">From the instrument's accuracy.</param>
/// <param name="Instrument">
/// Readings that name the same one share their systematic error. Null shares with none.
/// </param>
internal sealed record MeasuredValue(double? Value, double Random, double Systematic, string? Instrument = null);

/// <summary>
/// One steady state of an exchanger. It is stored in runs, so its shape is part of the database's format.
/// </summary>
internal sealed record SteadyPoint(string Name, Arrangement Arrangement, MeasuredValue[] Readings)
{
    /// <summary>m², which gives U.</summary>
    public double? Area { get; init; }

    /// <summary>How many samples were averaged.</summary>
    public int Samples { get; init; } = 1;

    /// <summary>The run that it came from, where two are compared.</summary>
    public string? Group { get; init; }

    /// <summary>Warnings from measuring or importing it.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>For shell and tube.</summary>
    public int ShellPasses { get; init; } = 1;

    /// <summary>Its source did not state the arrangement clearly.</summary>
    public bool IsArrangementAssumed { get; init; }

    /// <summary>A missing flow was never measured, so it may be calculated from the energy balance.</summary>
    public bool InfersFlows { get; init; }

    /// <summary>Null is water.</summary>
    public StreamFluid? HotFluid { get; init; }

    public StreamFluid? ColdFluid { get; init; }

    [JsonIgnore]
    public SteadyPointValues Values => new(this);

    [JsonIgnore]
    public string ArrangementName => ArrangementNames.Of(Arrangement, ShellPasses);

    [JsonIgnore]
    public bool IsAlongOneTube => Arrangement.IsAlongOneTube();

    public StreamFluid FluidOf(Side side) => (side == Side.Hot ? HotFluid : ColdFluid) ?? StreamFluid.Water;

    /// <summary>
    /// The larger relative difference between its flows and the other point's. Both points must have both flows.
    /// </summary>
    public double FlowMismatch(SteadyPoint other) =>
        MeasuredSignals.Flows.Max(flow => Math.Abs(Values.Flow(flow.Stream()) / other.Values.Flow(flow.Stream()) - 1));

    public bool HasSameFluidsAs(SteadyPoint other) =>
        (HotFluid?.Name, ColdFluid?.Name) == (other.HotFluid?.Name, other.ColdFluid?.Name);

    public MeasuredValue ReadingOf(Field signal) => Readings[(int)signal];
}

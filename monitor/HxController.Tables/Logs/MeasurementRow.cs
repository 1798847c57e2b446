using System.Runtime.CompilerServices;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Logs;

/// <summary>The hot and cold fluids. Many rows share one instance.</summary>
internal sealed record FluidPair(StreamFluid Hot, StreamFluid Cold);

/// <summary>
/// One row that could be read, in °C and L/min. A flow or a time that is missing is NaN, since a log has millions.
/// </summary>
internal struct MeasurementRow
{
    public double Seconds;
    public int Line;

    /// <summary>
    /// Increases wherever a log must not be averaged across: at an unsteady row, or a new rig or boot.
    /// </summary>
    public int Segment;
    public ParsedArrangement Arrangement;
    public FluidPair Fluids;

    private SignalValueArray values;

    public double this[Field signal]
    {
        readonly get => values[(int)signal];
        set => values[(int)signal] = value;
    }

    /// <summary>W/K.</summary>
    public readonly double CapacityRate(Side side) =>
        (side == Side.Hot ? Fluids.Hot : Fluids.Cold).CapacityRate(
            this[side.Flow()],
            this[side.Inlet().Temperature()],
            this[side.Outlet().Temperature()]
        );

    /// <summary>W, whichever way the stream changes.</summary>
    public readonly double HeatRate(Side side) =>
        CapacityRate(side) * Math.Abs(this[side.Inlet().Temperature()] - this[side.Outlet().Temperature()]);

    /// <summary>A stopwatch starts again each hour, and a clock at midnight or at noon.</summary>
    public readonly double SecondsTo(MeasurementRow next)
    {
        double step = next.Seconds - Seconds;
        foreach (double period in (ReadOnlySpan<double>)[3600, 12 * 3600, 24 * 3600])
            if (step < -period / 2 && step >= -period)
                return step + period;
        return Math.Abs(step);
    }

    /// <summary>An inline array, which saves an allocation for each row.</summary>
    [InlineArray(MeasuredSignals.Count)]
    private struct SignalValueArray
    {
        private double first;
    }
}

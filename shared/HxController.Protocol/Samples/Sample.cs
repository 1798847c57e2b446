using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>
/// One second of a rig. Numbers are held as they are sent, so a sample sent again comes out the same.
/// </summary>
internal sealed class Sample
{
    public const int Version = 1;

    /// <summary>The seq that comes before a boot's first.</summary>
    public const int BeforeFirst = -1;

    private const double LargestScaled = 2e9;

    private readonly int[] scaled = new int[Fields.Count];
    private int knownMask;

    public int Boot { get; init; }

    public int Seq { get; init; }

    public long UptimeMilliseconds { get; init; }

    public bool Simulated { get; init; }

    /// <summary>False while the valves travel, or stand somewhere between their ends.</summary>
    public bool ArrangementIsKnown { get; set; }

    public Arrangement Arrangement { get; set; }

    public Mode Mode { get; set; }

    public Side Outlet { get; set; }

    public Side Pump { get; set; }

    public Controller Controller { get; set; }

    public bool Steady { get; set; }

    public bool FlowsEstimated { get; set; }

    /// <summary>See <see cref="Protocol.Faults"/>.</summary>
    public long Faults { get; set; }

    public UnknownReason UnknownReason { get; private set; }

    /// <summary>The ROM code of the probe that someone is warming in order to name it.</summary>
    public string? WarmedProbe { get; set; }

    /// <summary>The rig publishes a reach that leaves out its target only once it has seen that to be so.</summary>
    public bool IsOutOfReach => Mode == Mode.Auto && (TargetIsAboveReach || TargetIsBelowReach);

    public bool TargetIsAboveReach =>
        IsKnown(Field.ReachHigh) && this[Field.Target].Or(0) > this[Field.ReachHigh].Value;

    private bool TargetIsBelowReach => IsKnown(Field.ReachLow) && this[Field.Target].Or(0) < this[Field.ReachLow].Value;

    public Reading this[Field field]
    {
        get => IsKnown(field) ? Reading.Of(scaled[(int)field] / Scale(field)) : Reading.Unknown;
        set
        {
            knownMask &= ~(1 << (int)field);
            if (!value.IsKnown)
                return;
            double number = value.Value * Scale(field);

            // Measured fields wait in the backlog as 16 bits.
            double largest = (int)field < Fields.MeasuredCount ? short.MaxValue : LargestScaled;
            if (PreciseMath.Abs(number) < largest)
                SetScaled(field, (int)PreciseMath.Round(number));
        }
    }

    public bool IsKnown(Field field) => (knownMask & (1 << (int)field)) != 0;

    public int GetScaled(Field field) => scaled[(int)field];

    public void SetScaled(Field field, int value)
    {
        scaled[(int)field] = value;
        knownMask |= 1 << (int)field;
    }

    /// <summary>Fills in the heat rates, ε, NTU and the rest from the measured fields.</summary>
    public void Derive()
    {
        Performance performance = Performance.Measure(
            Arrangement,
            new StreamReadings(this[Field.HotIn], this[Field.HotOut], FlowOf(Field.HotFlow, Field.HotPump)),
            new StreamReadings(
                this[Field.ColdIn],
                this[Field.ColdOut],
                ArrangementIsKnown ? FlowOf(Field.ColdFlow, Field.ColdPump) : Reading.Of(0)
            )
        );
        UnknownReason = performance.Reason;
        this[Field.HotHeatRate] = performance.HotHeatRate;
        this[Field.ColdHeatRate] = performance.ColdHeatRate;
        this[Field.HeatRate] = performance.HeatRate;
        this[Field.Imbalance] = performance.Imbalance;
        this[Field.Lmtd] = performance.Lmtd;
        this[Field.Cr] = performance.Cr;
        this[Field.Effectiveness] = performance.Effectiveness;
        this[Field.Ntu] = performance.Ntu;
        this[Field.Ua] = performance.Ua;
    }

    private static double Scale(Field field) => NumberText.PowerOfTen(Fields.Decimals[(int)field]);

    // A silent meter behind a stopped pump means still water, for which not even an LMTD makes sense.
    private Reading FlowOf(Field flow, Field pump) =>
        !IsKnown(flow) && IsKnown(pump) && GetScaled(pump) == 0 ? Reading.Of(0) : this[flow];
}

using System;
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

    /// <summary>The fields that are not derived.</summary>
    public const int OwnNumbers = AddedFields + Fields.FirstDerived;

    private const int AddedFields = Fields.Count - Fields.FirstAdded;
    private const double LargestScaled = 2e9;

    // Where each part of the WordsCode starts.
    private const int SimulatedAt = 0;
    private const int ArrangementIsKnownAt = 1;
    private const int ArrangementAt = 2;
    private const int ModeAt = 3;
    private const int OutletAt = 5;
    private const int PumpAt = 6;
    private const int ControllerAt = 7;
    private const int SteadyAt = 8;
    private const int FlowsEstimatedAt = 9;
    private const int UnknownReasonAt = 10;
    private const int BasisAt = 13;
    private const int DoubtfulAt = 15;

    // By a field's decimals.
    private static readonly double[] Scales = [1, 10, 100, 1000, 10000];

    private readonly int[] codes = new int[Fields.Count];
    private int words;

    public int Boot { get; init; }

    public int Seq { get; init; }

    public long UptimeMilliseconds { get; init; }

    /// <summary>All from <see cref="Simulated"/> to <see cref="Basis"/>, as one number.</summary>
    public int WordsCode
    {
        get => words;
        init => words = value;
    }

    public bool Simulated
    {
        get => (words >> SimulatedAt & 1) == 1;
        init => Put(SimulatedAt, 1, value ? 1 : 0);
    }

    /// <summary>False while the valves travel, or stand somewhere between their ends.</summary>
    public bool ArrangementIsKnown
    {
        get => (words >> ArrangementIsKnownAt & 1) == 1;
        set => Put(ArrangementIsKnownAt, 1, value ? 1 : 0);
    }

    public Arrangement Arrangement
    {
        get => (Arrangement)(words >> ArrangementAt & 1);
        set => Put(ArrangementAt, 1, (int)value);
    }

    public Mode Mode
    {
        get => (Mode)(words >> ModeAt & 3);
        set => Put(ModeAt, 3, (int)value);
    }

    public Side Outlet
    {
        get => (Side)(words >> OutletAt & 1);
        set => Put(OutletAt, 1, (int)value);
    }

    public Side Pump
    {
        get => (Side)(words >> PumpAt & 1);
        set => Put(PumpAt, 1, (int)value);
    }

    public ControllerKind Controller
    {
        get => (ControllerKind)(words >> ControllerAt & 1);
        set => Put(ControllerAt, 1, (int)value);
    }

    public bool Steady
    {
        get => (words >> SteadyAt & 1) == 1;
        set => Put(SteadyAt, 1, value ? 1 : 0);
    }

    /// <summary>The figures rest on readings that do not agree.</summary>
    public bool Doubtful
    {
        get => (words >> DoubtfulAt & 1) == 1;
        set => Put(DoubtfulAt, 1, value ? 1 : 0);
    }

    public bool FlowsEstimated
    {
        get => (words >> FlowsEstimatedAt & 1) == 1;
        set => Put(FlowsEstimatedAt, 1, value ? 1 : 0);
    }

    public UnknownReason UnknownReason
    {
        get => (UnknownReason)(words >> UnknownReasonAt & 7);
        private set => Put(UnknownReasonAt, 7, (int)value);
    }

    /// <summary>The heat rate that the figures rest on. Where it is one stream's, the other's is not given.</summary>
    public HeatRateBasis Basis
    {
        get => (HeatRateBasis)(words >> BasisAt & 3);
        init => Put(BasisAt, 3, (int)value);
    }

    public FaultSet Faults { get; set; } = FaultSet.None;

    /// <summary>The ROM code of the probe that someone is warming in order to name it.</summary>
    public string? WarmedProbe { get; set; }

    /// <summary>
    /// By field, for reading only. Take a value in units of its last decimal. Its code is that number if it is negative,
    /// and one more if it is not. That leaves 0 for unknown, so no mask limits the count of fields.
    /// </summary>
    public int[] Codes => codes;

    /// <summary>The rig publishes a reach that leaves out its target only once it has seen that to be so.</summary>
    public bool IsOutOfReach
    {
        get
        {
            double target = this[Field.Target].Or(0);
            return Mode == Mode.Auto
                && (target > this[Field.ReachHigh].Or(target) || target < this[Field.ReachLow].Or(target));
        }
    }

    public bool TargetIsAboveReach => this[Field.Target].Or(0) > this[Field.ReachHigh].Or(double.MaxValue);

    public Reading this[Field field]
    {
        get
        {
            int code = codes[(int)field];
            return code == 0
                ? default
                : new Reading((code > 0 ? code - 1 : code) / Scales[Fields.DecimalsOf[(int)field]]);
        }
        set
        {
            // A cast rounds towards zero, so these round to the nearest, with halves away from it.
            double scaled = value.Or(LargestScaled) * Scales[Fields.DecimalsOf[(int)field]];
            if (scaled > -0.5)
                codes[(int)field] = scaled < LargestScaled ? (int)(scaled + 0.5) + 1 : 0;
            else
                codes[(int)field] = scaled > -LargestScaled ? (int)(scaled - 0.5) : 0;
        }
    }

    public bool IsKnown(Field field) => codes[(int)field] != 0;

    /// <summary>Copies out the <see cref="OwnNumbers"/>. Those that change most often come first.</summary>
    public void CopyNumbersTo(int[] numbers, int start)
    {
        Array.Copy(codes, Fields.FirstAdded, numbers, start, AddedFields);
        Array.Copy(codes, 0, numbers, start + AddedFields, Fields.FirstDerived);
    }

    /// <summary>The inverse of <see cref="CopyNumbersTo"/>. Call <see cref="Derive"/> after it.</summary>
    public void CopyNumbersFrom(int[] numbers, int start)
    {
        Array.Copy(numbers, start, codes, Fields.FirstAdded, AddedFields);
        Array.Copy(numbers, start + AddedFields, codes, 0, Fields.FirstDerived);
    }

    /// <summary>Fills in the heat rates, ε, NTU and the rest from the measured fields.</summary>
    public void Derive()
    {
        HeatRateBasis basis = Basis;
        Performance performance = Performance.Measure(
            Arrangement,
            new StreamReadings(this[Field.HotIn], this[Field.HotOut], FlowOf(Field.HotFlow, Field.HotPump)),
            new StreamReadings(
                this[Field.ColdIn],
                this[Field.ColdOut],
                ArrangementIsKnown ? FlowOf(Field.ColdFlow, Field.ColdPump) : Reading.Of(0)
            ),
            basis
        );
        UnknownReason = performance.Reason;
        this[Field.HotHeatRate] = basis == HeatRateBasis.Cold ? Reading.Unknown : performance.HotHeatRate;
        this[Field.ColdHeatRate] = basis == HeatRateBasis.Hot ? Reading.Unknown : performance.ColdHeatRate;
        this[Field.HeatRate] = performance.HeatRate;
        this[Field.Imbalance] = basis == HeatRateBasis.Mean ? performance.Imbalance : Reading.Unknown;
        this[Field.Lmtd] = performance.Lmtd;
        this[Field.Cr] = performance.Cr;
        this[Field.Effectiveness] = performance.Effectiveness;
        this[Field.Ntu] = performance.Ntu;
        this[Field.Ua] = performance.Ua;
    }

    private void Put(int at, int mask, int value) => words = (words & ~(mask << at)) | (value << at);

    // A silent meter behind a stopped pump means still water, for which not even an LMTD makes sense.
    private Reading FlowOf(Field flow, Field pump) =>
        !IsKnown(flow) && this[pump].Or(1) == 0 ? Reading.Of(0) : this[flow];
}

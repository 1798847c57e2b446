using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// All that protection remembers: the latest readings, their mean, and that mean when the rig was last settled. A probe
/// that gives no reading keeps its last value, so that the checks on the others go on.
/// </summary>
internal sealed class RecentReadings
{
    private const double MeanSeconds = 30;

    // The rig was settled at a moment if neither outlet's mean moved by more than this in the minute before or after.
    private const double SettledKelvin = 1;
    private const double SettledSeconds = 60;

    // K. A smaller change in a stream may be only its probes' errors.
    private const double LeastChangeKelvin = 1.5;

    // A meter whose counts jump by this share of its flow may have a rotor that stops and starts.
    private const double ErraticJitter = 0.4;

    // A probe that has given no reading for this long is missing.
    private const double MissingSeconds = 10;

    private ProcessValues lastLook = new();
    private bool wasCalmAtLastLook;
    private double sinceLook;
    private double withoutInletFor;
    private double withoutOutletFor;

    /// <summary>A probe that has never answered is taken to stand where these settings say, or midway between.</summary>
    public RecentReadings(RigSettings settings)
    {
        Latest.HotIn = settings.StatedHotIn;
        Latest.ColdIn = settings.StatedColdIn;
        Latest.HotOut = Latest.ColdOut = (settings.StatedHotIn + settings.StatedColdIn) / 2;
    }

    public ProcessValues Latest { get; } = new();

    public ProcessValues Mean { get; } = new();

    /// <summary>Null until the rig has settled, and again once it is stopped. An instance never changes.</summary>
    public ProcessValues? Settled { get; private set; }

    /// <summary>Seconds since the moment of <see cref="Settled"/>.</summary>
    public double SettledAgo { get; private set; }

    /// <summary>Seconds for which both streams have been meant to flow, without a break.</summary>
    public double RunningFor { get; private set; }

    /// <summary>In this run, both outlets have been seen between the inlets. So no inlet's probe is swapped.</summary>
    public bool HasBeenInOrder { get; private set; }

    /// <summary>All four temperatures come from probes that answer.</summary>
    public bool IsComplete => withoutInletFor < MissingSeconds && HasOutlets;

    public bool HasOutlets => withoutOutletFor < MissingSeconds;

    public void Update(SensorSnapshot snapshot, Mode mode)
    {
        double seconds = snapshot.Seconds;
        Take(snapshot.Hot, snapshot.Cold, Latest);
        withoutInletFor = HasInlet(snapshot.Hot) && HasInlet(snapshot.Cold) ? 0 : withoutInletFor + seconds;
        withoutOutletFor = snapshot.Hot.Outlet.IsKnown && snapshot.Cold.Outlet.IsKnown ? 0 : withoutOutletFor + seconds;
        Mean.MoveTowards(Latest, RunningFor > 0 ? seconds / (MeanSeconds + seconds) : 1);

        bool isRunning =
            mode != Mode.Off && snapshot.ValvesAreKnown && IsDriven(snapshot.Hot) && IsDriven(snapshot.Cold);
        RunningFor = isRunning ? RunningFor + seconds : 0;
        sinceLook += seconds;
        SettledAgo += seconds;
        if (mode == Mode.Off)
            ForgetSettled();
        HasBeenInOrder = mode != Mode.Off && (HasBeenInOrder || (isRunning && IsInOrder(Latest)));
    }

    public void ForgetSettled() => Settled = null;

    /// <summary>Call only while no check suspects a reading, so that a false one never becomes the standard.</summary>
    public void NoteIfSettled()
    {
        if (sinceLook < SettledSeconds)
            return;
        double moved = Max(Abs(Mean.HotOut - lastLook.HotOut), Abs(Mean.ColdOut - lastLook.ColdOut));
        bool isCalm = moved < SettledKelvin && RunningFor > sinceLook && PassesHeat(Mean);
        if (isCalm && wasCalmAtLastLook)
        {
            Settled = lastLook;
            SettledAgo = sinceLook;
        }

        wasCalmAtLastLook = isCalm;
        lastLook = Mean.Copy();
        sinceLook = 0;
    }

    private static bool PassesHeat(ProcessValues values) =>
        values.Change(Side.Hot) > LeastChangeKelvin && values.Change(Side.Cold) > LeastChangeKelvin;

    private static bool IsInOrder(ProcessValues values) =>
        PassesHeat(values) && values.HotOut > values.ColdIn && values.ColdOut < values.HotIn;

    private static bool IsDriven(StreamSnapshot stream) => stream.Duty > 0 || !stream.HasPump;

    private static bool HasInlet(StreamSnapshot stream) => stream.Inlet.IsKnown && !stream.InletIsStated;

    private static void Take(StreamSnapshot hot, StreamSnapshot cold, ProcessValues values)
    {
        values.HotIn = hot.Inlet.Or(values.HotIn);
        values.HotOut = hot.Outlet.Or(values.HotOut);
        values.ColdIn = cold.Inlet.Or(values.ColdIn);
        values.ColdOut = cold.Outlet.Or(values.ColdOut);
        values.HotDuty = hot.Duty;
        values.ColdDuty = cold.Duty;
        values.HotFlow = MeteredFlow(hot, values.HotFlow);
        values.ColdFlow = MeteredFlow(cold, values.ColdFlow);
    }

    private static double MeteredFlow(StreamSnapshot stream, double last) =>
        stream.Meter is not { } meter || meter.Jitter > ErraticJitter * meter.Filtered ? 0
        : meter.IsSpike ? last
        : stream.Flow.Or(0);
}

using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds a held outlet whose reading stands still where it should move: it is off its target and has not been seen to
/// move as a probe in water does, or the other outlet has moved. A pump is then tested on that reading. A probe that is
/// frozen, or was never in the water, fails; a target that is only out of reach passes.
/// </summary>
internal sealed class OutletResponseCheck
{
    private const double OffTargetKelvin = 0.5;
    private const double OtherOutletKelvin = 3;
    private const double StillSeconds = 60;
    private const double WarmUpSeconds = 120;

    // Longer, so that the checks on the flows come first: a stream that has stopped moves the other outlet too.
    private const double StillOnTargetSeconds = 120;

    // A probe in the room wanders by up to the second. A warmer reading is false only if not even its last digit moves.
    private const double WarmestRoomCelsius = 35;
    private const double RoomKelvin = 0.3;
    private const double LastDigitKelvin = 0.03;

    // K. A hot outlet that is nearer its inlet than this is too warm to be the room, and may not respond to a test.
    private const double LeastChangeKelvin = 3;

    // K. An inlet that moves by more during a test may have cancelled the response, so the test is run again.
    private const double InletKelvin = 2;

    // A test just after a larger step of the duty might only undo that step, and move nothing.
    private const double SteadyDuty = 0.2;

    // A reading that has moved by the first is alive, until it has fallen back by the second.
    private const double MovementKelvin = 0.5;
    private const double FallKelvin = 3;

    private Side outlet;
    private TargetSide place;
    private double lowest;
    private double highest;
    private bool isAlive;
    private bool wasOffTarget;
    private double stillAt;
    private double stillFor;
    private double otherOutletAt;
    private double inletsAtTest;

    /// <summary>Where the reading is, beside the target.</summary>
    private enum TargetSide
    {
        OnTarget,
        Below,
        Above,
    }

    /// <summary>The one that is running, or null.</summary>
    public ProbeResponseTest? Test { get; private set; }

    /// <summary>Both streams were exchanging heat when the test began.</summary>
    public bool HeatMoved { get; private set; }

    /// <summary>Whether the reading has failed its test.</summary>
    public bool IsDead(SensorSnapshot snapshot, RecentReadings recent, Setpoints setpoints, RigSettings settings)
    {
        bool isHeld = setpoints.Mode == Mode.Auto && snapshot.ValvesAreKnown && setpoints.Outlet == outlet;
        outlet = setpoints.Outlet;
        if (!isHeld || (Test != null && !IsApplied(Test, snapshot)))
        {
            Test = null;
            place = TargetSide.OnTarget;
            return false;
        }

        if (Test != null)
            return Fails(Test, snapshot, recent.Latest);
        double reading = recent.Latest.Outlet(outlet);
        FollowMovement(reading, setpoints.Target);
        bool isOffTarget = place != TargetSide.OnTarget && !isAlive;
        bool mayBeRoom = reading < WarmestRoomCelsius && reading < recent.Latest.HotIn - LeastChangeKelvin;
        double stillKelvin = isOffTarget && mayBeRoom ? RoomKelvin : LastDigitKelvin;
        double otherOutlet = recent.Latest.Outlet(outlet.Other());
        if (isOffTarget != wasOffTarget || Abs(reading - stillAt) > stillKelvin || stillFor == 0)
        {
            stillAt = reading;
            otherOutletAt = otherOutlet;
            stillFor = 0;
        }

        wasOffTarget = isOffTarget;
        stillFor += snapshot.Seconds;
        bool otherHasMoved = Abs(otherOutlet - otherOutletAt) > OtherOutletKelvin;
        bool isOverdue = isOffTarget ? stillFor > StillSeconds : otherHasMoved && stillFor > StillOnTargetSeconds;
        if (!isOverdue || !MayTest(snapshot, recent))
            return false;
        HeatMoved = OtherStreamChanges(recent) && recent.Latest.Change(outlet) > HeatTransferCheck.NoChangeKelvin;
        Test = NewTest(snapshot, reading, stillKelvin, settings);
        inletsAtTest = InletsUnderTest(snapshot, recent.Latest);
        return false;
    }

    private bool OtherStreamChanges(RecentReadings recent) =>
        recent.Latest.Change(outlet.Other()) > HeatTransferCheck.NoChangeKelvin;

    // Behind a closed tap the reading is still too, and nothing is wrong with the probe.
    private bool MayTest(SensorSnapshot snapshot, RecentReadings recent)
    {
        bool mayFlow = snapshot.Stream(outlet).HasPump || OtherStreamChanges(recent);
        bool isSteady = Abs(recent.Latest.Duty(outlet) - recent.Mean.Duty(outlet)) < SteadyDuty;
        return mayFlow
            && isSteady
            && recent.RunningFor > WarmUpSeconds
            && recent.Latest.Span > HeatTransferCheck.LeastSpan;
    }

    // The inlet of a stream that is paused cools, which has no effect on the other.
    private double InletsUnderTest(SensorSnapshot snapshot, ProcessValues now) =>
        !snapshot.Stream(outlet.Other()).HasPump ? now.Span
        : outlet == Side.Cold ? now.ColdIn
        : now.HotIn;

    // The pump follows the test, and the other stream is still meant to flow.
    private static bool IsApplied(ProbeResponseTest test, SensorSnapshot snapshot)
    {
        StreamSnapshot other = snapshot.Stream(test.Pump.Other());
        return snapshot.Stream(test.Pump).Duty == test.Duty
            && (other.Duty > 0 || !other.HasPump || test.AlsoStopsOtherPump);
    }

    // Stopping the other stream moves an outlet most surely. But its own must flow, or the probe would see nothing.
    private ProbeResponseTest NewTest(
        SensorSnapshot snapshot,
        double reading,
        double responseKelvin,
        RigSettings settings
    )
    {
        StreamSnapshot own = snapshot.Stream(outlet);
        bool ownFlows = own.Duty >= PumpTest.SurelyFlowingDuty || !own.HasPump;
        double otherDuty = PumpTest.IsHigh(own.Duty, settings)
            ? PumpTest.LowDuty(settings)
            : PumpTest.FullDuty(own.Duty, settings);
        return ownFlows && snapshot.Stream(outlet.Other()).HasPump
            ? new ProbeResponseTest(outlet.Other(), 0, outlet, reading, responseKelvin)
            : new ProbeResponseTest(outlet, otherDuty, outlet, reading, responseKelvin);
    }

    // Below the target only a rise counts, since a probe that has left the water falls too.
    private void FollowMovement(double reading, double target)
    {
        TargetSide now =
            reading < target - OffTargetKelvin ? TargetSide.Below
            : reading > target + OffTargetKelvin ? TargetSide.Above
            : TargetSide.OnTarget;
        bool hasFallenBack = now == TargetSide.Below && isAlive && reading < highest - FallKelvin;
        if (now != place || now == TargetSide.OnTarget || hasFallenBack)
        {
            place = now;
            lowest = highest = reading;
            isAlive = false;
        }

        lowest = Min(lowest, reading);
        highest = isAlive || now == TargetSide.Above ? Max(highest, reading) : reading;
        isAlive |= highest > lowest + MovementKelvin;
    }

    private bool Fails(ProbeResponseTest test, SensorSnapshot snapshot, ProcessValues now)
    {
        PumpTestResult result = test.Update(snapshot);
        if (result == PumpTestResult.Running)
            return false;
        Test = null;
        isAlive = result == PumpTestResult.Passed;
        stillFor = 0;
        return !isAlive && Abs(InletsUnderTest(snapshot, now) - inletsAtTest) < InletKelvin;
    }
}

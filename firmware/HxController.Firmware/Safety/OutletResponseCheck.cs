using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds a held outlet whose reading stands still, off its target, and has not been seen to come towards it. The
/// controlling pump is then tested on that reading. A probe that is frozen, or was never in the water, fails; a target
/// that is only out of reach passes.
/// </summary>
internal sealed class OutletResponseCheck
{
    private const double OffTargetKelvin = 0.5;
    private const double StillSeconds = 60;
    private const double WarmUpSeconds = 120;

    // A probe in the room wanders by up to the second. A warmer reading is false only if not even its last digit moves.
    private const double WarmestRoomCelsius = 35;
    private const double RoomKelvin = 0.3;
    private const double LastDigitKelvin = 0.03;

    // K. A hot outlet that is nearer its inlet than this is too warm to be the room, and may not respond to a test.
    private const double LeastChangeKelvin = 3;

    // A reading that has come this far towards the target is alive, until it has gone back by the second.
    private const double ApproachKelvin = 0.5;
    private const double RetreatKelvin = 3;

    private Side outlet;

    // 1 while the reading is below the target, −1 while it is above, and 0 while it is on it.
    private int direction;
    private double furthest;
    private double nearest;
    private bool isAlive;
    private double stillAt;
    private double stillFor;

    /// <summary>The one that is running, or null.</summary>
    public PumpTest? Test { get; private set; }

    /// <summary>The other stream was exchanging heat when the test began.</summary>
    public bool HeatMoved { get; private set; }

    /// <summary>Whether the reading has failed its test.</summary>
    public bool IsDead(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        bool isHeld = orders.Mode == Mode.Auto && snapshot.ValvesAreKnown && orders.Outlet == outlet;
        outlet = orders.Outlet;
        if (!isHeld || (Test != null && !IsApplied(Test, snapshot)))
        {
            Test = null;
            direction = 0;
            return false;
        }

        if (Test != null)
            return Fails(Test, snapshot);
        double reading = recent.Latest.Stream(outlet).Outlet;
        bool mayBeRoom = reading < WarmestRoomCelsius && reading < recent.Latest.Hot.Inlet - LeastChangeKelvin;
        double stillKelvin = mayBeRoom ? RoomKelvin : LastDigitKelvin;
        FollowApproach(reading, orders.Target);
        if (direction == 0 || isAlive || Abs(reading - stillAt) > stillKelvin)
        {
            stillAt = reading;
            stillFor = 0;
        }

        stillFor += snapshot.Seconds;
        if (stillFor > StillSeconds && MayTest(snapshot, recent))
            Test = new ProbeTest(orders.Pump, TestDuty(orders.Pump, snapshot, settings), outlet, reading, stillKelvin);
        return false;
    }

    // Behind a closed tap the reading is still too, and nothing is wrong with the probe.
    private bool MayTest(Snapshot snapshot, RecentReadings recent)
    {
        HeatMoved = recent.Latest.Change(outlet.Other()) > HeatTransferCheck.NoChangeKelvin;
        bool mayFlow = HeatMoved || snapshot.Stream(outlet).HasPump;
        return mayFlow && recent.RunningFor > WarmUpSeconds && recent.Latest.Span > HeatTransferCheck.LeastSpan;
    }

    // The pump follows the test, and the other stream is still meant to flow.
    private static bool IsApplied(PumpTest test, Snapshot snapshot)
    {
        StreamSnapshot other = snapshot.Stream(test.Pump.Other());
        return snapshot.Stream(test.Pump).Duty == test.Duty && (other.Duty > 0 || !other.HasPump);
    }

    // Stopping the other stream moves an outlet most. Its own stream must flow, or the probe would see nothing.
    private double TestDuty(Side pump, Snapshot snapshot, RigSettings settings) =>
        pump == outlet ? PumpTest.DutyFarFrom(snapshot.Stream(pump).Duty, settings) : 0;

    private void FollowApproach(double reading, double target)
    {
        int wanted =
            reading < target - OffTargetKelvin ? 1
            : reading > target + OffTargetKelvin ? -1
            : 0;
        double towards = wanted * reading;
        if (wanted != direction || wanted == 0 || (isAlive && towards < nearest - RetreatKelvin))
        {
            direction = wanted;
            furthest = nearest = towards;
            isAlive = false;
            stillFor = 0;
        }

        furthest = Min(furthest, towards);
        nearest = isAlive ? Max(nearest, towards) : towards;
        isAlive |= towards > furthest + ApproachKelvin;
    }

    private bool Fails(PumpTest test, Snapshot snapshot)
    {
        TestResult result = test.Update(snapshot);
        if (result == TestResult.Running)
            return false;
        Test = null;
        isAlive = result == TestResult.Passed;
        stillFor = 0;
        return !isAlive;
    }
}

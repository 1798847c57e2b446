using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Decides whether one pump moves water. When its meter or the temperatures raise a doubt, the pump is tested, and only
/// a failed test gives it up. The test watches its meter, or without one its outlet.
/// </summary>
internal sealed class FlowCheck(Side side)
{
    // K. A stream that changes by less may not respond to a step up, or to the smaller step down, on a sound pump.
    private const double LeastChangeUpKelvin = 3;
    private const double LeastChangeDownKelvin = 6;

    // For how long a test that passed counts.
    private const double ConfirmedSeconds = 60;

    private readonly MeterCheck meter = new();
    private readonly HeatTransferCheck heat = new(side);
    private double dutyBeforeTest;
    private bool hadPulses;
    private bool testCanFail;
    private bool isAskedFor;
    private double confirmedFor;

    public Side Side => side;

    /// <summary>The one that is running, or null.</summary>
    public PumpTest? Test { get; private set; }

    /// <summary>The pump has just passed a test.</summary>
    public bool IsConfirmed => confirmedFor > 0;

    /// <summary>The temperatures start no test meanwhile: a probe is suspected, and its check will ask for one.</summary>
    public bool IsOnHold { get; set; }

    public bool IsSuspicious => Test != null || heat.IsSuspicious;

    /// <summary>Has the pump tested, unless it is confirmed.</summary>
    public void AskForTest() => isAskedFor = !IsConfirmed;

    public bool HasNoFlow(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        StreamSnapshot stream = snapshot.Stream(side);
        confirmedFor -= IsConfirmed ? snapshot.Seconds : 0;
        if (orders.Mode == Mode.Off)
            meter.Reset();
        if (stream.Duty == 0)
            Test = null;
        if (Test != null)
            return Fails(Test, snapshot, recent);

        bool isControlling = orders.Mode == Mode.Auto && orders.Pump == side;
        bool byMeter =
            stream.Meter != null
            && meter.NeedsTest(stream.Meter, stream.Duty, isControlling, settings, snapshot.Seconds);
        bool byHeat = settings.FittedProbes == FittedProbes.All && heat.NeedsTest(recent, snapshot.Seconds);
        if ((byMeter || (byHeat && !IsConfirmed && !IsOnHold) || isAskedFor) && stream.Duty > 0)
            StartTest(stream, recent, settings);
        isAskedFor = false;
        return false;
    }

    private void StartTest(StreamSnapshot stream, RecentReadings recent, RigSettings settings)
    {
        double duty = PumpTest.DutyFarFrom(stream.Duty, settings);
        dutyBeforeTest = stream.Duty;
        if (stream.Meter is { } pulses)
        {
            hadPulses = MeterCheck.Pulses(pulses);
            testCanFail = true;
            Test = hadPulses
                ? new MeterTest(side, duty, PumpTest.DutyFarFrom(duty, settings), pulses.Filtered)
                : new MeterTest(side, 1, 1, pulses.Filtered);
            return;
        }

        double leastChange = duty > stream.Duty ? LeastChangeUpKelvin : LeastChangeDownKelvin;
        testCanFail = stream.Outlet.IsKnown && recent.Latest.Change(side) > leastChange;
        Test = new HeatTest(side, testCanFail ? duty : 1, recent.Latest.Copy(), recent.Latest);
    }

    private bool Fails(PumpTest test, Snapshot snapshot, RecentReadings recent)
    {
        TestResult result = test.Update(snapshot);
        if (result == TestResult.Running)
            return false;
        Test = null;
        if (result == TestResult.Failed && testCanFail)
            return true;

        meter.NotePassed(dutyBeforeTest, hadPulses);
        heat.NoteTested(recent);
        confirmedFor = ConfirmedSeconds;
        return false;
    }
}

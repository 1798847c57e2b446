using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Decides whether one pump moves water. When its meter or the temperatures raise a doubt, the pump is tested, and only a
/// failed test gives it up. The test watches the meter, or without a quiet one the temperatures.
/// </summary>
internal sealed class FlowCheck(Side side)
{
    // K. A stream that changes by less may show no response even on a sound pump. It is still run at full duty, in case
    // the pump is stuck, but that test proves nothing if it fails.
    private const double LeastChangeKelvin = 3;

    // A meter that jitters by more than this share of its flow would seem to respond to anything.
    private const double QuietJitter = 0.03;

    // For how long the result of a test counts.
    private const double TestedSeconds = 60;

    private readonly SilentMeterCheck meter = new();
    private readonly HeatTransferCheck heat = new(side);
    private double dutyBeforeTest;
    private bool hadPulses;
    private bool passedNoHeat;
    private bool testCanFail;
    private bool isAskedFor;
    private double testedFor;

    public Side Side => side;

    /// <summary>The one that is running, or null.</summary>
    public PumpTest? Test { get; private set; }

    /// <summary>A test has just ended, and did not give the pump up.</summary>
    public bool WasTested => testedFor > 0;

    /// <summary>The last test showed that water flows.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>Only in the tick in which a test passes: the duty at which no heat had passed before it. Otherwise 0.</summary>
    public double NoHeatDuty => passedNoHeat && HasPassed && testedFor == TestedSeconds ? dutyBeforeTest : 0;

    /// <summary>The temperatures start no test meanwhile: a probe is suspected, and its check will ask for one.</summary>
    public bool IsOnHold { get; set; }

    public bool IsSuspicious => Test != null || heat.IsSuspicious;

    /// <summary>With neither a meter nor its outlet, nothing can show whether a stream flows.</summary>
    public static bool CanTest(StreamSnapshot stream) => stream.Meter != null || stream.Outlet.IsKnown;

    public void AskForTest() => isAskedFor = true;

    /// <summary>Starts and follows the tests. It is true when one has failed.</summary>
    public bool Check(SensorSnapshot snapshot, RecentReadings recent, Setpoints setpoints, RigSettings settings)
    {
        StreamSnapshot stream = snapshot.Stream(side);
        testedFor -= WasTested ? snapshot.Seconds : 0;
        if (setpoints.Mode == Mode.Off)
            meter.Reset();
        if (stream.Duty == 0)
            Test = null;
        if (Test != null)
            return Fails(Test, snapshot, recent);

        bool isControlling = setpoints.Mode == Mode.Auto && setpoints.Pump == side;
        bool byMeter =
            stream.Meter != null
            && meter.NeedsTest(stream.Meter, stream.Duty, isControlling, settings, snapshot.Seconds);
        bool byHeat =
            settings.FittedProbes == FittedProbes.All && heat.NeedsTest(recent, setpoints.Mode, snapshot.Seconds);
        if (stream.Duty > 0 && (byMeter || isAskedFor || (byHeat && !WasTested && !IsOnHold && CanTest(stream))))
        {
            Test = NewTest(stream, byMeter, recent, settings);
            passedNoHeat = byHeat && recent.Latest.Span > HeatTransferCheck.LeastSpan;
        }

        isAskedFor = false;
        return false;
    }

    private PumpTest NewTest(StreamSnapshot stream, bool meterRaisedDoubt, RecentReadings recent, RigSettings settings)
    {
        double full = PumpTest.FullDuty(stream.Duty, settings);
        double low = PumpTest.LowDuty(settings);
        bool isHigh = PumpTest.IsHigh(stream.Duty, settings);
        dutyBeforeTest = stream.Duty;
        hadPulses = stream.Meter != null && SilentMeterCheck.Pulses(stream.Meter);
        if (
            stream.Meter is { } pulses
            && (meterRaisedDoubt || !hadPulses || pulses.Jitter < QuietJitter * pulses.Filtered)
        )
        {
            testCanFail = true;
            return !hadPulses ? new PumpMeterTest(side, full, full, pulses.Filtered)
                : isHigh ? new PumpMeterTest(side, low, full, pulses.Filtered)
                : new PumpMeterTest(side, full, low, pulses.Filtered);
        }

        // Temperatures lag, so a pump that ran fast a moment ago must be slowed down first too.
        isHigh |= PumpTest.IsHigh(recent.Mean.Duty(side), settings);
        ProcessValues now = recent.Latest;
        testCanFail =
            stream.Outlet.IsKnown && now.Change(side) > LeastChangeKelvin && now.Span > HeatTransferCheck.LeastSpan;
        return new PumpHeatTest(side, isHigh && testCanFail ? low : full, full, now);
    }

    private bool Fails(PumpTest test, SensorSnapshot snapshot, RecentReadings recent)
    {
        PumpTestResult result = test.Update(snapshot);
        if (result == PumpTestResult.Running)
            return false;
        Test = null;
        HasPassed = result == PumpTestResult.Passed;
        if (!HasPassed && testCanFail)
            return true;

        meter.NotePassed(dutyBeforeTest, hadPulses);
        heat.NoteTested(recent);
        testedFor = TestedSeconds;
        return false;
    }
}

using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>Whether an outlet's reading, now so many °C, moves by so many K when a pump's duty changes.</summary>
internal sealed class ProbeResponseTest(Side pump, double duty, Side outlet, double celsius, double responseKelvin)
    : PumpTest(pump, duty, Seconds)
{
    private const double Seconds = 50;

    /// <summary>
    /// In the second half of a test of the outlet's own pump. Where a film turns turbulent, an outlet can be the same at
    /// two flows of its own stream.
    /// </summary>
    public bool AlsoStopsOtherPump => Pump == outlet && Elapsed > Seconds / 2;

    public override double DutyOf(Side side, double usual) =>
        side != Pump && AlsoStopsOtherPump ? 0 : base.DutyOf(side, usual);

    protected override bool Responds(SensorSnapshot snapshot) =>
        Abs(snapshot.Stream(outlet).Outlet.Or(celsius) - celsius) > responseKelvin;
}

/// <summary>Whether a falling outlet reading rises again under a duty that warms that outlet. A probe in the air does not.</summary>
internal sealed class OutletRiseTest(Side pump, double duty, Side outlet) : PumpTest(pump, duty, Seconds)
{
    private const double Seconds = 25;
    private const double ResponseKelvin = 0.3;

    private double lowest = double.MaxValue;

    protected override bool Responds(SensorSnapshot snapshot)
    {
        Reading reading = snapshot.Stream(outlet).Outlet;
        lowest = Min(lowest, reading.Or(lowest));
        return reading.Or(lowest) - lowest > ResponseKelvin;
    }
}

using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Turns readings into the faults that stop the rig, and keeps those that latch.</summary>
internal sealed class Interlocks(FaultSet latched)
{
    private const double CoolingNeeded = 3;
    private const double ProbeLostSeconds = 5;
    private const double NoFlowSeconds = 7;
    private const double DeadBandSeconds = 20;
    private const double StalledSeconds = 4;

    // Ticks come about a second apart, not exactly.
    private const double Slack = 0.2;

    private readonly double[] unreadFor = new double[4];
    private readonly double[] dryFor = new double[2];
    private readonly bool[] primed = new bool[2];
    private int tooHotRole;
    private bool wasTooHot;
    private bool wasWet;

    public FaultSet Latched { get; private set; } = latched;

    /// <summary>The temperature limit needs the hot inlet, and control needs the held outlet.</summary>
    public static bool Needs(Orders orders, ProbeRole role) =>
        (orders.Mode != Mode.Off && role == ProbeRole.HotIn)
        || (orders.Mode == Mode.Auto && role == orders.Outlet.Outlet());

    public bool IsLost(ProbeRole role) => unreadFor[(int)role] > 1 + Slack;

    public void Latch(Fault fault) => Latched = Latched.With(fault);

    public void Clear() => Latched = FaultSet.None;

    /// <summary>Why the latched faults cannot be cleared now, or null.</summary>
    public string? WhyNotClear(Reading[] temperatures, RigSettings settings)
    {
        if (wasWet)
            return "the leak sensor is still wet";
        if (!Latched.Has(Fault.OverTemperature))
            return null;
        double limit = settings.MaxTemperature - CoolingNeeded;
        for (int role = 0; role < 4; role++)
        {
            // The probe that tripped, and the bath's, must be seen to be cool.
            bool mustBeRead = role == tooHotRole || role == (int)ProbeRole.HotIn;
            if (temperatures[role].Or(mustBeRead ? 1000 : 0) > limit)
                return Names.Roles[role] + " must read " + NumberText.Short(limit) + " C or less first; check the bath";
        }

        return null;
    }

    public void Check(Sensors sensors, Pumps pumps, Orders orders, RigSettings settings, double seconds)
    {
        // The heartbeat has cut the pumps by now, and they must not come back by themselves.
        if (seconds > StalledSeconds && orders.Mode != Mode.Off)
            Latch(Fault.ControlStalled);
        CheckTemperatures(sensors, orders, settings, seconds);

        // Twice in a row, since its wire is long and its pull-up weak.
        bool isWet = sensors.SeesLeak;
        if (isWet && wasWet)
            Latch(Fault.Leak);
        wasWet = isWet;

        if (!settings.FlowMeters)
            return;
        if (HasRunDry(Side.Hot, sensors, pumps, orders, settings, seconds))
            Latch(Fault.HotNoFlow);
        if (HasRunDry(Side.Cold, sensors, pumps, orders, settings, seconds))
            Latch(Fault.ColdNoFlow);
    }

    // Downwards, so that of several hot probes the first is remembered.
    private void CheckTemperatures(Sensors sensors, Orders orders, RigSettings settings, double seconds)
    {
        bool isTooHot = false;
        for (int role = 3; role >= 0; role--)
        {
            Reading reading = sensors.Temperatures[role];
            unreadFor[role] = reading.IsKnown ? 0 : unreadFor[role] + seconds;
            if (unreadFor[role] > ProbeLostSeconds - Slack && Needs(orders, (ProbeRole)role))
                Latch(Fault.ProbeLost);
            if (reading.Or(0) <= settings.MaxTemperature)
                continue;
            isTooHot = true;
            tooHotRole = role;
        }

        // One reading may be wild by too little to be passed over.
        if (isTooHot && wasTooHot)
            Latch(Fault.OverTemperature);
        wasTooHot = isTooHot || (wasTooHot && unreadFor[tooHotRole] > 0);
    }

    private bool HasRunDry(Side side, Sensors sensors, Pumps pumps, Orders orders, RigSettings settings, double seconds)
    {
        int at = (int)side;
        bool flowing = sensors.Meter(side).SeesFlow;
        primed[at] = orders.Mode != Mode.Off && (primed[at] || flowing);
        dryFor[at] = flowing || pumps.Duty(side) < settings.MinDuty ? 0 : dryFor[at] + seconds;
        // Control may have taken the pump into its dead band, and needs time to find the way out.
        bool mayBeDeadBand =
            orders.Mode == Mode.Auto && orders.Pump == side && pumps.Duty(side) < Pumps.SurelyFlowingDuty;
        double limit =
            !primed[at] ? settings.PrimeTime
            : mayBeDeadBand ? DeadBandSeconds
            : NoFlowSeconds;
        return dryFor[at] > limit - Slack;
    }
}

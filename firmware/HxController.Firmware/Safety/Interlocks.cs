using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The limits on single readings and on the clock. None needs any other reading.</summary>
internal sealed class Interlocks
{
    private const double CoolingNeededKelvin = 3;
    private const double StalledSeconds = 4;

    // A probe on a bad cable misses some reads and comes back, so five in a row would happen by chance. It has the
    // longer time, for a while after each return.
    private const double ProbeLostSeconds = 5;
    private const double IntermittentProbeLostSeconds = 10;
    private const double IntermittentForSeconds = 120;

    /// <summary>Seconds. Ticks come about a second apart, not exactly.</summary>
    public const double Slack = 0.2;

    private readonly float[] unreadFor = new float[Sides.RoleCount];
    private readonly float[] intermittentFor = new float[Sides.RoleCount];
    private ProbeRole tooHotRole;
    private bool wasTooHot;
    private bool wasWet;

    /// <summary>The temperature limit needs the hot inlet, and control needs the held outlet.</summary>
    public static bool Needs(Setpoints setpoints, ProbeRole role) =>
        (setpoints.Mode != Mode.Off && role == ProbeRole.HotIn)
        || (setpoints.Mode == Mode.Auto && role == setpoints.Outlet.Outlet());

    /// <summary>Whether it has missed more than one read.</summary>
    public bool HasNoReading(ProbeRole role) => unreadFor[(int)role] > 1 + Slack;

    /// <summary>The faults that this snapshot shows.</summary>
    public FaultSet Check(SensorSnapshot snapshot, Setpoints setpoints, RigSettings settings)
    {
        FaultSet faults = FaultSet.None;

        // The heartbeat has cut the pumps by now, and they must not come back by themselves.
        if (snapshot.Seconds > StalledSeconds && setpoints.Mode != Mode.Off)
            faults = faults.With(Fault.ControlStalled);
        if (HasLostNeededProbe(snapshot, setpoints))
            faults = faults.With(Fault.ProbeLost);
        if (IsTooHotTwice(snapshot, settings.MaxTemperature))
            faults = faults.With(Fault.OverTemperature);

        // Twice in a row, since its wire is long and its pull-up weak.
        if (snapshot.LeakSensorIsWet && wasWet)
            faults = faults.With(Fault.Leak);
        wasWet = snapshot.LeakSensorIsWet;
        return faults;
    }

    /// <summary>Why these latched faults cannot be cleared now, or null.</summary>
    public string? WhyNotClear(FaultSet latched, SensorSnapshot snapshot, RigSettings settings)
    {
        if (wasWet)
            return "the leak sensor is still wet";
        if (!latched.Has(Fault.OverTemperature))
            return null;
        double limit = settings.MaxTemperature - CoolingNeededKelvin;
        for (ProbeRole role = ProbeRole.HotIn; role <= ProbeRole.ColdOut; role++)
        {
            // The probe that tripped, and the bath's, must be seen to be cool.
            Reading reading = snapshot.Temperature(role);
            bool mustBeRead = role == tooHotRole || role == ProbeRole.HotIn;
            if (reading.IsKnown ? reading.Value > limit : mustBeRead)
                return role.Name() + " must read " + NumberText.Short(limit) + " C or less first; check the bath";
        }

        return null;
    }

    private bool HasLostNeededProbe(SensorSnapshot snapshot, Setpoints setpoints)
    {
        bool hasLost = false;
        float seconds = (float)snapshot.Seconds;
        for (int role = 0; role < Sides.RoleCount; role++)
        {
            if (snapshot.Temperature((ProbeRole)role).IsKnown)
            {
                bool wasGap = unreadFor[role] > 0 && unreadFor[role] < IntermittentProbeLostSeconds;
                intermittentFor[role] = wasGap ? (float)IntermittentForSeconds : intermittentFor[role] - seconds;
                unreadFor[role] = 0;
                continue;
            }

            unreadFor[role] += seconds;
            double limit = intermittentFor[role] > 0 ? IntermittentProbeLostSeconds : ProbeLostSeconds;
            hasLost |= unreadFor[role] > limit - Slack && Needs(setpoints, (ProbeRole)role);
        }

        return hasLost;
    }

    // Twice, because one reading may be a spike that is too small to be filtered out.
    private bool IsTooHotTwice(SensorSnapshot snapshot, double limit)
    {
        bool isTooHot = false;
        for (ProbeRole role = ProbeRole.HotIn; role <= ProbeRole.ColdOut && !isTooHot; role++)
        {
            isTooHot = snapshot.Temperature(role).Or(0) > limit;
            tooHotRole = isTooHot ? role : tooHotRole;
        }

        bool isSecondTime = isTooHot && wasTooHot;
        wasTooHot = isTooHot || (wasTooHot && unreadFor[(int)tooHotRole] > 0);
        return isSecondTime;
    }
}

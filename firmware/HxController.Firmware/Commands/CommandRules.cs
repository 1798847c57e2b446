using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Works out what a command would leave, or refuses it. Nothing is changed here, so a command applies whole or not at
/// all.
/// </summary>
internal sealed class CommandRules(Protection protection)
{
    private const double DefaultOtherDuty = 0.55;

    public static RigSettings SettingsAfter(
        RigCommand command,
        SettingsDraft? draft,
        RigSettings settings,
        Setpoints setpoints,
        SensorSnapshot snapshot
    )
    {
        bool off = setpoints.With(command).Mode == Mode.Off;
        if (command.Restart && !off)
            throw new RefusedException("stop the rig before restarting it");
        if (draft != null)
            settings = Drafted(draft, settings, off);

        if (!command.NamesProbe)
            return settings;
        if (!off)
            throw new RefusedException("stop the rig before naming a probe");
        if (!settings.HasProbe(command.NameProbe))
            throw new RefusedException("this rig has no " + command.NameProbe.Name() + " probe");
        string rom = snapshot.WarmedProbe
            ?? throw new RefusedException("no probe is being warmed; hold one in your hand first");
        return WithProbe(settings, command.NameProbe, rom);
    }

    /// <summary>An outlet at a target above the limit would stop the rig.</summary>
    public static void CheckTarget(RigCommand command, Setpoints next, RigSettings settings)
    {
        if (next.Target <= settings.MaxTemperature)
            return;
        string target = NumberText.Short(next.Target);
        string limit = NumberText.Short(settings.MaxTemperature);
        throw new RefusedException(
            command.Target.IsKnown
                ? "target " + target + " is above maxTemperature, " + limit + "; choose a lower target"
                : "maxTemperature " + limit + " is below the target, " + target + "; lower the target first"
        );
    }

    /// <param name="command">The command.</param>
    /// <param name="setpoints">The present setpoints, with the controlling pump's present duty.</param>
    /// <param name="settings">The settings that the command leaves.</param>
    /// <param name="snapshot">This tick's.</param>
    public Setpoints SetpointsAfter(
        RigCommand command,
        Setpoints setpoints,
        RigSettings settings,
        SensorSnapshot snapshot
    )
    {
        FaultSet stopping = protection.StoppingFaults;
        if (command.ClearFaults)
        {
            if (protection.Interlocks.WhyNotClear(protection.Latched, snapshot, settings) is { } reason)
                throw new RefusedException(reason);
            stopping = stopping.Except(Faults.Latching);
        }

        Setpoints next = WithFittedPump(setpoints.With(command), command, settings);
        CheckDuty(command.HotPump, Side.Hot, next, settings);
        CheckDuty(command.ColdPump, Side.Cold, next, settings);
        if (command.StartsAutotune && next.Mode != Mode.Auto)
            throw new RefusedException("an autotune needs mode auto");
        bool movesValves = command.NamesArrangement && !settings.HandValves;
        if (next.Mode != Mode.Off || movesValves)
            RefuseIfStopped(stopping);
        if (settings.HandValves && next.Arrangement != setpoints.Arrangement && snapshot.Cold.Duty > 0)
            throw new RefusedException("stop the cold pump, turn the valves, and then say which way they stand");
        RefuseLostProbes(setpoints, next);

        bool entersAuto = next.Mode == Mode.Auto && setpoints.Mode != Mode.Auto;
        return entersAuto ? WithOtherPumpRunning(next, command, settings) : next;
    }

    private static RigSettings Drafted(SettingsDraft draft, RigSettings present, bool off)
    {
        if (!off && draft.HardwareSetting is { } name)
            throw new RefusedException("stop the rig before changing " + name);
        if (draft.Refusal is { } refusal)
            throw new RefusedException(refusal);
        return draft.Basis == present || draft.Result == present
            ? draft.Result!
            : throw new RefusedException("the settings were changed meanwhile; try again");
    }

    private static RigSettings WithProbe(RigSettings settings, ProbeRole role, string rom)
    {
        RigSettings named = settings.Copy();
        double offset = 0;
        for (int former = 0; former < Sides.RoleCount; former++)
        {
            if (named.Probes[former] != rom)
                continue;

            // An offset belongs to the probe, not to its place.
            offset = named.Offsets[former];
            named.Probes[former] = "";
            named.Offsets[former] = 0;
        }

        named.Probes[(int)role] = rom;
        named.Offsets[(int)role] = offset;
        return named;
    }

    private static Setpoints WithFittedPump(Setpoints setpoints, RigCommand command, RigSettings settings)
    {
        if (settings.HasPump(setpoints.Pump))
            return setpoints;
        if (command.NamesPump)
            throw NoSuchPump(setpoints.Pump);
        return setpoints.ByOtherPump();
    }

    // Control needs both streams, so auto starts a still second pump unless it was told otherwise.
    private static Setpoints WithOtherPumpRunning(Setpoints setpoints, RigCommand command, RigSettings settings)
    {
        Side other = setpoints.Pump.Other();
        if (command.Duty(other).IsKnown || setpoints.Duty(other) > 0 || !settings.HasPump(other))
            return setpoints;
        return setpoints.WithDuty(other, PreciseMath.Clamp(DefaultOtherDuty, settings.MinDuty, settings.MaxDuty));
    }

    private static void CheckDuty(Reading duty, Side side, Setpoints next, RigSettings settings)
    {
        if (!duty.IsKnown)
            return;
        string name = side.Pump().Name();
        if (!settings.HasPump(side))
            throw NoSuchPump(side);
        if (next.Mode == Mode.Off && duty.Value > 0)
            throw new RefusedException(name + " cannot be set in mode off");
        if (next.Mode == Mode.Auto && next.Pump == side)
            throw new RefusedException(name + " is the controlling pump in mode auto");
    }

    private static void RefuseIfStopped(FaultSet stopping)
    {
        if (stopping.IsEmpty)
            return;
        Fault first = stopping.ToArray()[0];
        throw new RefusedException(Faults.Headline(first) + ". " + Faults.Advice(first));
    }

    private static RefusedException NoSuchPump(Side side) => new("this rig has no " + side.Name() + " pump");

    private void RefuseLostProbes(Setpoints present, Setpoints next)
    {
        for (ProbeRole role = ProbeRole.HotIn; role <= ProbeRole.ColdOut; role++)
        {
            bool isNewlyNeeded = Interlocks.Needs(next, role) && !Interlocks.Needs(present, role);
            if (isNewlyNeeded && protection.Interlocks.HasNoReading(role))
                throw new RefusedException("the " + role.Name() + " probe gives no reading");
        }
    }
}

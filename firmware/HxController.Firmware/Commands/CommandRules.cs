using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Works out what a command would leave, or refuses it. Nothing is changed here, so a command applies whole or not at all.</summary>
internal sealed class CommandRules(Interlocks interlocks, Sensors sensors, Pumps pumps)
{
    private const double DefaultOtherDuty = 0.55;

    public RigSettings SettingsAfter(RigCommand command, RigSettings settings, Orders orders)
    {
        bool off = orders.With(command).Mode == Mode.Off;
        if (command.Restart && !off)
            throw new RefusedException("stop the rig before restarting it");
        if (command.Settings is { } patch)
        {
            if (!off && SettingsPatch.FirstHardwareSetting(patch) is { } name)
                throw new RefusedException("stop the rig before changing " + name);
            settings = SettingsPatch.Apply(settings, patch);
        }

        if (command.NameProbe == RigCommand.NotGiven)
            return settings;
        if (!off)
            throw new RefusedException("stop the rig before naming a probe");
        string rom = sensors.Probes.Warmed
            ?? throw new RefusedException("no probe is being warmed; hold one in your hand first");
        RigSettings named = settings.Copy();
        double offset = 0;
        for (int role = 0; role < 4; role++)
        {
            if (named.Probes[role] != rom)
                continue;

            // An offset belongs to the probe, not to its place.
            offset = named.Offsets[role];
            named.Probes[role] = "";
            named.Offsets[role] = 0;
        }

        named.Probes[command.NameProbe] = rom;
        named.Offsets[command.NameProbe] = offset;
        return named;
    }

    /// <param name="command">The command.</param>
    /// <param name="orders">The present orders, with the controlling pump's present duty.</param>
    /// <param name="settings">The settings that the command leaves.</param>
    /// <param name="stopping">The faults that hold the rig safe now.</param>
    public Orders OrdersAfter(RigCommand command, Orders orders, RigSettings settings, long stopping)
    {
        if (command.ClearFaults)
        {
            if (interlocks.WhyNotClear(sensors.Temperatures, settings) is { } reason)
                throw new RefusedException(reason);
            stopping &= ~Faults.Latching;
        }

        Orders next = orders.With(command);
        if (!settings.HasPump(next.Pump))
        {
            if (command.Pump != RigCommand.NotGiven)
                throw NoSuchPump(next.Pump);
            next = next.With(new RigCommand { Pump = 1 - (int)next.Pump });
        }

        CheckDuty(command.HotPump, Side.Hot, next, settings);
        CheckDuty(command.ColdPump, Side.Cold, next, settings);
        if (command.Autotune == 1 && next.Mode != Mode.Auto)
            throw new RefusedException("an autotune needs mode auto");
        if (next.Mode != Mode.Off || (command.Arrangement != RigCommand.NotGiven && !settings.HandValves))
            RefuseIfStopped(stopping);
        if (settings.HandValves && next.Arrangement != orders.Arrangement && pumps.Duty(Side.Cold) > 0)
            throw new RefusedException("stop the cold pump, turn the valves, and then say which way they stand");

        for (int role = 0; role < 4; role++)
        {
            if (
                Interlocks.Needs(next, (ProbeRole)role)
                && !Interlocks.Needs(orders, (ProbeRole)role)
                && interlocks.IsLost((ProbeRole)role)
            )
                throw new RefusedException("the " + Names.Roles[role] + " probe gives no reading");
        }

        // Control needs both streams, so auto starts a still second pump unless it was told otherwise.
        var other = (Side)(1 - (int)next.Pump);
        bool otherGiven = (other == Side.Hot ? command.HotPump : command.ColdPump).IsKnown;
        bool startsOther =
            next.Mode == Mode.Auto
            && orders.Mode != Mode.Auto
            && !otherGiven
            && next.Duty(other) == 0
            && settings.HasPump(other);
        return startsOther
            ? next.WithDuty(other, PreciseMath.Clamp(DefaultOtherDuty, settings.MinDuty, settings.MaxDuty))
            : next;
    }

    private static void CheckDuty(Reading duty, Side side, Orders next, RigSettings settings)
    {
        if (!duty.IsKnown)
            return;
        string name = Names.Pumps[(int)side] + "Pump";
        if (!settings.HasPump(side))
            throw NoSuchPump(side);
        if (next.Mode == Mode.Off)
            throw new RefusedException(name + " cannot be set in mode off");
        if (next.Mode == Mode.Auto && next.Pump == side)
            throw new RefusedException(name + " is the controlling pump in mode auto");
    }

    private static void RefuseIfStopped(long stopping)
    {
        for (int fault = 0; stopping >> fault != 0; fault++)
            if (Faults.Has(stopping, (Fault)fault))
                throw new RefusedException(Faults.Headline((Fault)fault) + ". " + Faults.Advice((Fault)fault));
    }

    private static RefusedException NoSuchPump(Side side) => new("this rig has no " + Names.Pumps[(int)side] + " pump");
}

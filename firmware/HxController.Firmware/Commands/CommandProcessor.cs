using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Carries out commands on the control thread. Each applies whole or not at all, but its stop always acts.</summary>
internal sealed class CommandProcessor(
    ActiveSetpoints setpoints,
    SettingsChanger settings,
    Protection protection,
    PumpRegulator regulator,
    Autotune autotune,
    WarningChecks warnings,
    PerformanceMonitor performance,
    LearnedModelStore learned,
    Backlog backlog
)
{
    // They leave time for the reply to go out.
    private const int TicksBeforeRestart = 3;
    private const int NoRestart = -1;

    private readonly CommandRules rules = new(protection);
    private int ticksUntilRestart = NoRestart;

    /// <summary>Gives the refusal, or null.</summary>
    public string? Obey(RigCommand command, SettingsDraft? draft, SensorSnapshot snapshot)
    {
        if (command.Stops)
            setpoints.Stop();
        string? refusal = command.Unreadable ?? RefusalOf(command, draft, snapshot);
        return refusal != null && command.Stops ? "stopped, but all else was left undone: " + refusal : refusal;
    }

    /// <summary>Call once at the end of each tick. It is true once, when a restart that was asked for is due.</summary>
    public bool CountDownToRestart() => ticksUntilRestart > 0 && --ticksUntilRestart == 0;

    private string? RefusalOf(RigCommand command, SettingsDraft? draft, SensorSnapshot snapshot)
    {
        Exception? problem = TryCatch.Run(() => Apply(command, draft, snapshot));
        if (problem is null or RefusedException)
            return problem?.Message;
        if (!TryCatch.RanOutOfMemory(problem))
            throw problem;
        backlog.DropOldestQuarter();
        return HeapManager.OutOfMemoryMessage;
    }

    // All that can refuse comes before all that acts.
    private void Apply(RigCommand command, SettingsDraft? draft, SensorSnapshot snapshot)
    {
        if (ticksUntilRestart != NoRestart)
            throw new RefusedException("the rig is restarting");
        RigSettings next = CommandRules.SettingsAfter(command, draft, settings.Current, setpoints.Current, snapshot);
        Setpoints nextSetpoints = rules.SetpointsAfter(command, SetpointsAsTheyRun(), next, snapshot);
        CommandRules.CheckTarget(command, nextSetpoints, next);

        // Defaults in place of lost settings are written once someone has accepted them.
        bool acceptsDefaults = command.ClearFaults && protection.Latched.Has(Fault.SettingsLost);
        if (next != settings.Current || command.MarksClean)
            settings.SpendWrite();
        if (next != settings.Current || acceptsDefaults)
            settings.Save(next, draft);

        if (command.ClearFaults)
            ClearFaults();
        if (command.MarksClean)
            MarkClean();
        ApplySetpoints(command, nextSetpoints);
        if (command.Restart)
            ticksUntilRestart = TicksBeforeRestart;
    }

    private void ClearFaults()
    {
        protection.Clear();
        warnings.Clear();
    }

    private void MarkClean()
    {
        performance.Gauge.MarkClean();
        learned.RequestSave();
    }

    private Setpoints SetpointsAsTheyRun()
    {
        Setpoints now = setpoints.Current;
        return now.Mode == Mode.Auto && regulator.Controls(now.Pump) ? now.WithDuty(now.Pump, regulator.Duty) : now;
    }

    private void ApplySetpoints(RigCommand command, Setpoints next)
    {
        bool setsDuty = command.HotPump.IsKnown || command.ColdPump.IsKnown;
        if (command.EndsAutotune || setsDuty || !next.HasSameControlTarget(setpoints.Current))
            autotune.Fail("a command interrupted it");
        setpoints.Take(next);
        setpoints.ValvesAreRequested |= command.NamesArrangement;
        if (command.Lease > 0)
            protection.Lease.Renew(command.Lease);
        if (command.StartsAutotune)
            regulator.StartTuning(next);
    }
}

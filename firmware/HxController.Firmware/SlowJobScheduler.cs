namespace HxController.Firmware;

/// <summary>
/// Decides which slow job a tick has time for. A tick runs one, in the order below, and the rest wait for a later tick.
/// Only a stop or a latched fault is saved whatever else was done.
/// </summary>
internal sealed class SlowJobScheduler(
    StatePersister persister,
    SettingsChanger settings,
    Autotune autotune,
    LearnedModelStore learned,
    PumpRegulator regulator,
    PerformanceMonitor performance
)
{
    private bool hasRunJob;

    /// <summary>
    /// Obeys the commands that wait, up to one that saves settings. That is this tick's slow job, and the commands behind
    /// it keep their order.
    /// </summary>
    public void ObeyCommands(CommandQueue queue, CommandProcessor processor, SensorSnapshot snapshot)
    {
        hasRunJob = false;
        FinishSettings();
        while (!hasRunJob && queue.Count > 0 && queue.First is { } ticket)
        {
            string? refusal = ticket.Command is { } command
                ? processor.Obey(command, ticket.Draft, snapshot)
                : ticket.Error;
            FinishSettings();
            queue.Complete(ticket, refusal);
        }
    }

    /// <summary>Call once the pumps have their duties.</summary>
    public void RunNext(RunState state, double seconds)
    {
        persister.Advance(seconds);
        settings.Advance(seconds);
        learned.Count(regulator.Observer.Model.IsFlowing, seconds);

        if (persister.IsDue(state) && (!hasRunJob || persister.MakesRestartSafer(state)))
            persister.Save(state);
        else if (!hasRunJob)
            RunFirstThatIsDue();
    }

    private void FinishSettings()
    {
        if (!settings.NeedsDistributing)
            return;
        hasRunJob = true;
        settings.Distribute();
    }

    private void RunFirstThatIsDue()
    {
        if (autotune.HasGains)
            autotune.SaveGains();
        else if (learned.IsDue && persister.MayWrite)
            persister.Write(() => learned.Save(settings.Current, regulator.Observer, performance.Gauge));
        else if (regulator.LearningIsDue)
            regulator.Learn();
        else if (regulator.RedrawIsDue)
            regulator.Redraw();
    }
}

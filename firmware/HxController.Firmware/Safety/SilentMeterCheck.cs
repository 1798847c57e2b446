using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Finds a driven pump whose meter shows no flow, or one far above its range. That pump is then tested, since it may only
/// be stuck, or run below the flow at which its meter starts to turn.
/// </summary>
internal sealed class SilentMeterCheck
{
    private const double NoFlowSeconds = 3;

    // Control or an experiment may have lowered the duty into the dead band, and needs time to find the way out.
    private const double DeadBandSeconds = 15;

    // A meter that has shown flow for this long shows that its pump is primed.
    private const double PrimedSeconds = 10;

    // Shares of the ends of the meter's range, between which it shows flow.
    private const double OfLeastFlow = 0.5;
    private const double OfMostFlow = 1.25;

    // After a test, no pulses up to this much above its duty mean a flow below the meter's range.
    private const double DutyMargin = 0.1;

    private double showedFlowFor;
    private double showedNoFlowFor;
    private double silentUpToDuty;
    private double lastDuty;
    private double dutyWasLoweredFor;
    private bool pulsesFollowPump;
    private bool isPrimed;

    /// <summary>The rig is off.</summary>
    public void Reset()
    {
        showedFlowFor = showedNoFlowFor = silentUpToDuty = 0;
        pulsesFollowPump = isPrimed = false;
    }

    public static bool ShowsFlow(MeterReading meter, RigSettings settings) =>
        meter.Filtered >= OfLeastFlow * settings.MeterMinFlow && meter.Filtered <= OfMostFlow * settings.MeterMaxFlow;

    /// <summary>Whether there are pulses at all.</summary>
    public static bool Pulses(MeterReading meter) => meter.Filtered > meter.Resolution;

    public bool NeedsTest(MeterReading meter, double duty, bool isControlling, RigSettings settings, double seconds)
    {
        if (duty < lastDuty)
            dutyWasLoweredFor = DeadBandSeconds;
        lastDuty = duty;
        if (ShowsFlow(meter, settings))
        {
            dutyWasLoweredFor -= dutyWasLoweredFor > 0 ? seconds : 0;
            NoteFlow(duty, seconds);
            return false;
        }

        showedFlowFor = 0;
        bool isExplained = Pulses(meter) ? pulsesFollowPump : duty <= silentUpToDuty;
        showedNoFlowFor = isExplained || duty < settings.MinDuty ? 0 : showedNoFlowFor + seconds;
        double allowed =
            !isPrimed ? settings.PrimeTime - PumpMeterTest.Seconds
            : (isControlling || dutyWasLoweredFor > 0) && duty < PumpTest.SurelyFlowingDuty ? DeadBandSeconds
            : NoFlowSeconds;
        return showedNoFlowFor > 0 && showedNoFlowFor > allowed - Interlocks.Slack;
    }

    /// <summary>The pump has passed a test that began at this duty, with or without pulses.</summary>
    public void NotePassed(double duty, bool hadPulses)
    {
        showedFlowFor = showedNoFlowFor = 0;
        if (hadPulses)
            pulsesFollowPump = true;
        else
            silentUpToDuty = duty + DutyMargin;
    }

    private void NoteFlow(double duty, double seconds)
    {
        showedNoFlowFor = 0;
        showedFlowFor += seconds;
        if (showedFlowFor < PrimedSeconds)
            return;
        isPrimed = true;
        pulsesFollowPump = false;

        // The pump was only stuck, since it now gives pulses at the duty that gave none.
        if (duty <= silentUpToDuty - DutyMargin + 0.001)
            silentUpToDuty = 0;
    }
}

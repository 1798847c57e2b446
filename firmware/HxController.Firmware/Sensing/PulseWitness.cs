namespace HxController.Firmware;

/// <summary>Watches whether a meter's pulses answer to its pump, as water does and hum does not.</summary>
internal sealed class PulseWitness
{
    private const double SettlingSeconds = 4;
    private const double TellingDuty = 0.15;
    private const double Slight = 0.02;

    // Some pumps go no faster above this.
    private const double FullSpeedDuty = 0.8;

    // Shares of a flow: what is the same, and what is a large change.
    private const double Same = 0.04;
    private const double Large = 0.2;

    private double knownDuty;
    private double knownFlow;
    private double movedFor;

    /// <summary>The last telling change of duty changed nothing, although there are pulses.</summary>
    public bool IgnoresDuty { get; private set; }

    /// <summary>They rose or fell with no such change of duty, and have not answered to it since.</summary>
    public bool ChangedByItself { get; private set; }

    /// <param name="duty">The pump's.</param>
    /// <param name="flow">L/min by the last step's pulses.</param>
    /// <param name="resolution">L/min for one of them.</param>
    /// <param name="seconds">The step's length.</param>
    public void Watch(double duty, double flow, double resolution, double seconds)
    {
        double dutyChange = (duty < FullSpeedDuty ? duty : FullSpeedDuty) - knownDuty;
        double flowChange = flow - knownFlow;
        double jitter = Same * knownFlow + 1.5 * resolution;
        bool dutyMoved = dutyChange > TellingDuty || dutyChange < -TellingDuty;
        bool flowMoved = flowChange > jitter || flowChange < -jitter;
        movedFor = dutyMoved || flowMoved ? movedFor + seconds : 0;
        if (movedFor < SettlingSeconds)
            return;

        IgnoresDuty = !flowMoved && knownFlow > 2 * resolution;
        if (flowMoved)
            ChangedByItself =
                (flowChange > Large * knownFlow && dutyChange < Slight)
                || (flowChange < -Large * knownFlow && dutyChange > -Slight);
        knownDuty += dutyChange;
        knownFlow = flow;
        movedFor = 0;
    }
}

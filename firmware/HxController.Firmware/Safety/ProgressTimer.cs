namespace HxController.Firmware;

/// <summary>
/// Times a symptom that does not get better. Stored heat brings many symptoms for a while, on an exchanger of any size,
/// but then the reading is on its way back.
/// </summary>
internal sealed class ProgressTimer
{
    private double worst;

    /// <summary>For which the symptom has lasted with no progress.</summary>
    public double Seconds { get; private set; }

    public void Reset() => Seconds = 0;

    /// <summary>Call while the symptom is present.</summary>
    /// <param name="value">It rises as the symptom gets better.</param>
    /// <param name="progress">The rise from its lowest that starts the time again.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double value, double progress, double seconds)
    {
        if (value > worst + progress)
            Seconds = 0;
        if (Seconds == 0 || value < worst)
            worst = value;
        Seconds += seconds;
    }
}

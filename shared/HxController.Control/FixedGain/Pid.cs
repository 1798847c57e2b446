using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Gains in duty per K, per K·s and per K/s.</summary>
internal sealed class PidGains(double kp, double ki, double kd)
{
    public double Kp { get; } = kp;

    public double Ki { get; } = ki;

    public double Kd { get; } = kd;
}

/// <summary>
/// The parallel PID: duty = kp e + ki ∫e dt − kd d(measurement)/dt, where e = target − measurement in K.
/// The derivative is filtered.
/// </summary>
/// <param name="gains">Those of the equation.</param>
/// <param name="firstOutput">The integral starts so that the first update carries on from this.</param>
internal sealed class Pid(PidGains gains, double firstOutput)
{
    // A probe moves in sixteenths of a degree, and an unfiltered derivative would turn each into a kick.
    private const double DerivativeLag = 4;

    private double lastMeasurement;
    private double lastError;
    private double slope;
    private double output = firstOutput;
    private bool hasHistory;
    private bool paused;

    public double Output => output;

    public double Proportional => gains.Kp * lastError;

    public double Integral { get; private set; }

    public double Derivative => -gains.Kd * slope;

    /// <summary>Keeps the integral over a gap in the measurements, but takes no slope across it.</summary>
    public void Pause() => paused = true;

    public double Update(double target, double measurement, double seconds, double lowest, double highest)
    {
        if (seconds <= 0)
            return output = Clamp(output, lowest, highest);

        lastError = target - measurement;
        if (!hasHistory)
            Integral = Clamp(output, lowest, highest) - Proportional;
        if (!hasHistory || paused)
        {
            slope = 0;
            lastMeasurement = measurement;
            hasHistory = true;
            paused = false;
        }

        slope += (measurement - lastMeasurement - slope * seconds) / (DerivativeLag + seconds);
        lastMeasurement = measurement;

        // Anti-windup: the integral moves only as far as the output can follow.
        double others = Proportional + Derivative;
        double step = gains.Ki * lastError * seconds;
        Integral += step > 0 ? Clamp(highest - others - Integral, 0, step) : Clamp(lowest - others - Integral, step, 0);
        return output = Clamp(others + Integral, lowest, highest);
    }
}

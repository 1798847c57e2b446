namespace HxController.Lab.Dynamics;

/// <summary>Gains for the plain PID by a named rule, in duty per K, per K·s and per K/s.</summary>
internal sealed record PidTuning(string Rule, string Character, double Kp, double Ki, double Kd)
{
    // Seconds. The tick and the probe's conversion delay any loop by this much, and each rule divides by the delay.
    private const double MinDelay = 2;

    /// <summary>The least aggressive rule comes first. The gains are positive, and the rig applies the sign.</summary>
    public static PidTuning[] For(StepResponseFit fit)
    {
        double gain = Math.Abs(fit.Gain);
        double lag = fit.Lag;
        double delay = Math.Max(fit.Delay, MinDelay);
        return
        [
            Of("Lambda", "PI, as slow as the open loop", lag / (gain * (Math.Max(lag, delay) + delay)), lag, 0),
            Of(
                "Skogestad (SIMC)",
                "PI, quick with little overshoot",
                lag / (2 * gain * delay),
                Math.Min(lag, 8 * delay),
                0
            ),
            Of("Ziegler–Nichols", "PID, fast but oscillating", 1.2 * lag / (gain * delay), 2 * delay, delay / 2),
        ];
    }

    private static PidTuning Of(string rule, string character, double kp, double integralTime, double derivativeTime) =>
        new(rule, character, Rounded(kp), Rounded(kp / integralTime), Rounded(kp * derivativeTime));

    private static double Rounded(double gain) => Math.Round(gain, 6);
}

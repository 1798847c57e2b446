using MathNet.Numerics;

namespace HxController.Lab.Dynamics;

/// <summary>An outlet's °C around a step in a pump's duty, which came at 0 s. It is stored in runs.</summary>
internal sealed record StepResponse(
    Side Outlet,
    Side Pump,
    double FromDuty,
    double ToDuty,
    double[] Seconds,
    double[] Celsius
);

/// <summary>A first-order-plus-dead-time model: y = y0 + Δ (1 − exp(−(t − delay) / lag)) after the delay.</summary>
/// <param name="Start">y0, °C.</param>
/// <param name="Change">Δ, K.</param>
/// <param name="Gain">K for a whole duty.</param>
/// <param name="Lag">Seconds.</param>
/// <param name="Delay">Seconds.</param>
/// <param name="Residual">The root mean square of what it leaves unexplained, K.</param>
internal sealed record StepResponseFit(
    double Start,
    double Change,
    double Gain,
    double Lag,
    double Delay,
    double Residual
)
{
    // K, and a multiple of the residual. A smaller change is lost in the probe's digits or the bath's cycle.
    private const double MinChange = 0.3;
    private const double MinSignalToNoise = 4;

    private const int GridSteps = 24;
    private const int Refinements = 4;

    /// <summary>Fits by least squares. Null if the outlet did not change clearly.</summary>
    public static StepResponseFit? Of(StepResponse response)
    {
        // Start and change follow by linear regression, so only lag and delay are searched, on finer and finer grids.
        double length = response.Seconds[^1];
        StepResponseFit best = With(response, lag: length / 2, delay: length / 8);
        for (
            (int round, double searchWidth) = (0, length / 2);
            round < Refinements;
            round++, searchWidth /= GridSteps / 4
        )
        {
            IEnumerable<double> Around(double middle, double width) =>
                Generate.LinearSpaced(GridSteps + 1, middle - width, middle + width);
            var grid =
                from lag in Around(best.Lag, searchWidth)
                from delay in Around(best.Delay, searchWidth / 3)
                select With(response, Math.Max(lag, 0.5), Math.Max(delay, 0));
            best = grid.ToList().MinBy(fit => fit.Residual)!;
        }

        return Math.Abs(best.Change) >= Math.Max(MinChange, MinSignalToNoise * best.Residual) ? best : null;
    }

    public double At(double seconds) => Start + Change * Share(seconds, Lag, Delay);

    private static double Share(double seconds, double lag, double delay) =>
        seconds <= delay ? 0 : 1 - Math.Exp((delay - seconds) / lag);

    private static StepResponseFit With(StepResponse response, double lag, double delay)
    {
        double[] shares = Array.ConvertAll(response.Seconds, seconds => Share(seconds, lag, delay));
        (double start, double change) = Fit.Line(shares, response.Celsius);
        double squares = shares
            .Zip(response.Celsius, (share, celsius) => Math.Pow(start + change * share - celsius, 2))
            .Average();
        return new StepResponseFit(
            start,
            change,
            change / (response.ToDuty - response.FromDuty),
            lag,
            delay,
            Math.Sqrt(squares)
        );
    }
}

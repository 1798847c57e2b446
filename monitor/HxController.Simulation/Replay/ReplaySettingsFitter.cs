using HxController.Tables.Points;

namespace HxController.Simulation.Replay;

/// <summary>Fits the settings that describe our rig to the rig of a log. One that the user has given is left alone.</summary>
internal sealed class ReplaySettingsFitter
{
    // The ends of what the settings allow: °C, L/min and pulses a litre.
    private const double HighestLimit = 95;
    private const double LowestFloor = 0.01;
    private const double HighestCeiling = 30;
    private const double LeastFactor = 100;
    private const double MostFactor = 50_000;

    // Above the log's highest: K, and a factor on the flow.
    private const double TemperatureMargin = 5;
    private const double FlowMargin = 1.2;

    // Seconds for which a temperature must last, to be no glitch.
    private const int Lasting = 3;

    private readonly ReplayInput input;
    private readonly ICollection<string> given;

    /// <param name="input">The log.</param>
    /// <param name="settings">The user's, over the defaults.</param>
    /// <param name="given">The names of those that the user gave.</param>
    /// <param name="meterFactor">Pulses a litre, where the log was read with that.</param>
    public ReplaySettingsFitter(ReplayInput input, RigSettings settings, ICollection<string> given, double? meterFactor)
    {
        (this.input, this.given) = (input, given);
        Settings = settings.Copy();

        // A log has no valves to wait for.
        Settings.HandValves |= !given.Contains("valves");
        FitTemperature();
        FitStreams();
        if (Settings.FlowMeters)
            FitMeters(Array.FindAll(input.Meters, meter => meter.ShowsFlow), meterFactor);
    }

    public RigSettings Settings { get; }

    /// <summary>Each change, such as "maxTemperature 80".</summary>
    public List<string> Fitted { get; } = [];

    private void FitTemperature()
    {
        double hottest = MeasuredSignals.Temperatures.Max(signal => HighestLasting(input.Log.Column(signal)));
        double limit = Math.Min(TemperatureMargin * Math.Ceiling(hottest / TemperatureMargin + 1), HighestLimit);
        if (hottest + TemperatureMargin > Settings.MaxTemperature && MayFit("maxTemperature", limit))
            Settings.MaxTemperature = limit;
    }

    private static double HighestLasting(double[] celsius)
    {
        double highest = 0;
        for (int at = 0; at + Lasting <= celsius.Length; at++)
            highest = double.MaxNumber(highest, new ArraySegment<double>(celsius, at, Lasting).Min());
        return highest;
    }

    // The firmware takes a pump with a silent meter for a dry one. A stream with no pump may be silent.
    private void FitStreams()
    {
        Side[] metered = [.. Enum.GetValues<Side>().Where(side => input.Meters[(int)side].ShowsFlow)];
        if (metered.Length == 0 && MayFit("flowMeters", "false"))
            Settings.FlowMeters = false;
        if (metered is [var only] && Settings.FlowMeters && MayFit("pumps", only.Name()))
            Settings.Pumps = only == Side.Hot ? FittedPumps.Hot : FittedPumps.Cold;
    }

    private void FitMeters(LoggedFlowSeries[] meters, double? factor)
    {
        if (meters.Length == 0)
            return;
        double floor = Math.Max(Math.Floor(100 * meters.Min(meter => meter.Floor)) / 100, LowestFloor);
        if (floor < Settings.MeterMinFlow && MayFit("meterMinFlow", floor))
            Settings.MeterMinFlow = floor;
        double ceiling = Math.Min(Math.Ceiling(FlowMargin * meters.Max(meter => meter.Peak)), HighestCeiling);
        if (ceiling > Settings.MeterMaxFlow && MayFit("meterMaxFlow", ceiling))
            Settings.MeterMaxFlow = ceiling;
        foreach (Side side in Enum.GetValues<Side>())
            if (factor is >= LeastFactor and <= MostFactor && MayFit(side.Name() + "MeterFactor", factor))
                Settings.MeterFactors[(int)side] = factor.Value;
    }

    private bool MayFit(string name, object value)
    {
        if (given.Contains(name))
            return false;
        Fitted.Add($"{name} {value}");
        return true;
    }
}

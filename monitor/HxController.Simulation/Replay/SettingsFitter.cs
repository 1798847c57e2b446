using HxController.Lab.Points;

namespace HxController.Simulation.Replay;

/// <summary>Fits the settings that describe our rig to the rig of a log. One that the user has given is left alone.</summary>
internal sealed class SettingsFitter
{
    // The ends of what the settings allow: °C, L/min and pulses a litre.
    private const double HighestLimit = 95;
    private const double LowestFloor = 0.01;
    private const double HighestCeiling = 30;
    private const double LeastFactor = 100;
    private const double MostFactor = 50_000;

    // Above the log's highest: K, and a factor on the flow.
    private const double TemperatureRoom = 5;
    private const double FlowRoom = 1.2;

    // Seconds for which a temperature must last, to be no glitch.
    private const int Lasting = 3;

    private readonly ReplayScript script;
    private readonly ICollection<string> given;

    /// <param name="script">The log.</param>
    /// <param name="settings">The user's, over the defaults.</param>
    /// <param name="given">The names of those that the user gave.</param>
    /// <param name="meterFactor">Pulses a litre, where the log was read with that.</param>
    public SettingsFitter(ReplayScript script, RigSettings settings, ICollection<string> given, double? meterFactor)
    {
        (this.script, this.given) = (script, given);
        Settings = settings.Copy();

        // A log has no valves to wait for.
        Settings.HandValves |= !given.Contains("valves");
        FitTemperature();
        FitStreams();
        if (Settings.FlowMeters)
            FitMeters(Array.FindAll(script.Meters, meter => meter.ShowsFlow), meterFactor);
    }

    public RigSettings Settings { get; }

    /// <summary>Each change, such as "maxTemperature 80".</summary>
    public List<string> Fitted { get; } = [];

    private void FitTemperature()
    {
        double hottest = Signals.Temperatures.Max(signal => HighestLasting(script.Log.Column(signal)));
        double limit = Math.Min(TemperatureRoom * Math.Ceiling(hottest / TemperatureRoom + 1), HighestLimit);
        if (hottest + TemperatureRoom > Settings.MaxTemperature && MayFit("maxTemperature", limit))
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
        Side[] metered = [.. Enum.GetValues<Side>().Where(side => script.Meters[(int)side].ShowsFlow)];
        if (metered.Length == 0 && MayFit("flowMeters", "false"))
            Settings.FlowMeters = false;
        if (metered is [var only] && Settings.FlowMeters && MayFit("pumps", only.Name()))
            Settings.Pumps = only == Side.Hot ? FittedPumps.Hot : FittedPumps.Cold;
    }

    private void FitMeters(MeterRecord[] meters, double? factor)
    {
        if (meters.Length == 0)
            return;
        double floor = Math.Max(Math.Floor(100 * meters.Min(meter => meter.Floor)) / 100, LowestFloor);
        if (floor < Settings.MeterMinFlow && MayFit("meterMinFlow", floor))
            Settings.MeterMinFlow = floor;
        double ceiling = Math.Min(Math.Ceiling(FlowRoom * meters.Max(meter => meter.Peak)), HighestCeiling);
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

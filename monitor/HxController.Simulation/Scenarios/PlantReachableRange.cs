using HxController.VirtualRig;

namespace HxController.Simulation.Scenarios;

/// <summary>
/// One steady state of a plant: the controlling pump's duty, the held outlet in °C, and the bath's load in W.
/// </summary>
internal readonly record struct SteadyStatePoint(double Duty, double Outlet, double Load);

/// <summary>What a scenario's rig can really reach, found on the plant itself with no controller.</summary>
internal sealed class PlantReachableRange
{
    /// <summary>
    /// L/min. Where a pump's dead band lies in the working range, the range is taken to start at this trickle.
    /// </summary>
    public const double LeastFlow = 0.25;

    private const double StepSeconds = 4;
    private const int StepsFromCold = 200;
    private const int StepsFromNeighbour = 60;

    /// <param name="scenario">The rig and the pairing.</param>
    /// <param name="state">The supplies, the other pump and the arrangement, with no null values.</param>
    /// <param name="intervals">Between the duties that are tried. A sharp peak needs more.</param>
    public PlantReachableRange(Scenario scenario, ScenarioEvent state, int intervals = 40)
    {
        RigSettings settings = scenario.Rig.Settings();
        var plant = new Plant(scenario.Rig.QuickToSettle(), settings.Pipe())
        {
            ValvePosition = state.Arrangement == Arrangement.Counter ? 1 : 0,
        };
        plant.Hot.Supply = plant.Hot.Inlet = state.HotSupply!.Value;
        plant.Cold.Supply = state.ColdSupply!.Value;

        double lowest = LowestDuty(scenario);
        double other = state.OtherPump!.Value;
        for (int point = 0; point <= intervals; point++)
        {
            // Closer together at low flow, where the response is steepest.
            double duty = lowest + (settings.MaxDuty - lowest) * Math.Pow((double)point / intervals, 1.5);
            (double hot, double cold) = scenario.Pump == Side.Hot ? (duty, other) : (other, duty);
            for (int step = 0; step < (point == 0 ? StepsFromCold : StepsFromNeighbour); step++)
                plant.Advance(hot, cold, StepSeconds);
            Curve.Add(new SteadyStatePoint(duty, plant.Stream(scenario.Outlet).Outlet, plant.Load));
        }
    }

    public List<SteadyStatePoint> Curve { get; } = [];

    public double Low => Curve.Min(point => point.Outlet);

    public double High => Curve.Max(point => point.Outlet);

    /// <summary>For each event, whether the target can be reached after it.</summary>
    public static bool[] OfTargets(Scenario scenario) =>
        [
            .. ScenarioEvent
                .Accumulate(scenario.Events)
                .Select(state => new PlantReachableRange(scenario, state).Holds(state.Target!.Value)),
        ];

    public bool Holds(double target) => target >= Low && target <= High;

    /// <summary>The outlet so far from the low end to the high.</summary>
    public double At(double share) => Low + share * (High - Low);

    /// <summary>Where the controlling pump's useful range really starts.</summary>
    public static double LowestDuty(Scenario scenario)
    {
        RigSettings settings = scenario.Rig.Settings();
        AsBuiltStream pump = scenario.Rig.Stream(scenario.Pump);
        double duty = settings.MinDuty;
        while (duty < settings.MaxDuty && pump.FlowAt(duty) * scenario.Rig.PumpFactor < LeastFlow)
            duty += 0.0005;
        return duty;
    }
}

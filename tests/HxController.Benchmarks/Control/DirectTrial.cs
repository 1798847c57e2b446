using HxController.Control;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Benchmarks;

/// <summary>
/// Runs a scenario with only the plant, the estimator and a controller. It leaves out the rest of the firmware, so it is
/// several times as fast as <see cref="ScenarioTrial"/>, and takes any tuning or controller.
/// </summary>
internal sealed class DirectTrial
{
    private const int StepsPerSecond = 2;
    private const double StepSeconds = 1.0 / StepsPerSecond;

    // The firmware waits for the cold pump to stop, and gives the valves some time to spare.
    private const double SecondsAroundTravel = 4;

    private readonly Scenario scenario;
    private readonly RigSettings settings;
    private readonly VirtualBench bench;
    private readonly Plant plant;
    private readonly Random random;
    private readonly StateEstimator estimator;
    private readonly ControlPairing pairing;
    private readonly IController controller;
    private readonly double[] wells = new double[Sides.RoleCount];
    private readonly double[] probes = new double[Sides.RoleCount];
    private readonly Reading[] readings = new Reading[Sides.RoleCount];
    private readonly double[] pulses = new double[Sides.Count];
    private readonly double[] duties = new double[Sides.Count];
    private ScenarioEvent setpoints = new() { At = 0, Arrangement = Arrangement.Counter };
    private double duty;
    private double changeoverLeft;

    public DirectTrial(Scenario scenario, Contender contender)
    {
        this.scenario = scenario;
        settings = scenario.Rig.Settings();
        bench = new VirtualBench(settings, scenario.Rig, scenario.Seed);
        plant = bench.Plant;
        random = new Random(scenario.Seed);
        StreamModel Stream(Side side) =>
            new(
                side,
                StreamDimensions.Of(settings.Pipe(), side),
                new PumpModel([], settings.FlowMeters, contender.Tuning),
                contender.Tuning
            );
        estimator = new StateEstimator(new RigModel(Stream(Side.Hot), Stream(Side.Cold), contender.Tuning));
        pairing = new ControlPairing(scenario.Outlet, scenario.Pump, settings.MinDuty, settings.MaxDuty);
        controller = contender.Create(estimator.Model, pairing);
        duty = settings.MinDuty;
        for (int role = 0; role < Sides.RoleCount; role++)
            wells[role] = probes[role] = WaterAt((ProbeRole)role);
    }

    public List<TracePoint> Trace { get; } = [];

    public ControlScore Run()
    {
        Dictionary<int, ScenarioEvent> states = ScenarioEvent
            .Accumulate(scenario.Events)
            .ToDictionary(state => state.At);
        for (int second = 0; second < scenario.Duration; second++)
        {
            if (states.TryGetValue(second, out ScenarioEvent? next))
                Take(next);
            for (int step = 0; step < StepsPerSecond; step++)
                AdvancePlant();
            Estimate();
            Control();
            double outlet = plant.Stream(scenario.Outlet).Outlet;
            Trace.Add(
                new TracePoint(
                    setpoints.Target!.Value,
                    outlet,
                    duties[(int)pairing.Pump],
                    true,
                    controller.IsOutOfReach
                )
            );
        }

        return ControlScore.Of(Trace, scenario, bench.Probes[(int)scenario.Outlet.Outlet()].Offset);
    }

    private void Take(ScenarioEvent next)
    {
        plant.Hot.Supply = next.HotSupply!.Value;
        plant.Cold.Supply = next.ColdSupply!.Value;
        if (next.Arrangement != setpoints.Arrangement)
            changeoverLeft = settings.ValveTravel + SecondsAroundTravel;
        setpoints = next;
    }

    private double WaterAt(ProbeRole role) =>
        role switch
        {
            ProbeRole.HotIn => plant.Hot.Inlet,
            ProbeRole.HotOut => plant.Hot.Outlet,
            ProbeRole.ColdIn => plant.Cold.Inlet,
            _ => plant.Cold.Outlet,
        };

    private void AdvancePlant()
    {
        AsBuiltRig build = scenario.Rig;
        plant.Advance(duties[(int)Side.Hot], duties[(int)Side.Cold], StepSeconds);
        for (int role = 0; role < Sides.RoleCount; role++)
        {
            double wellTakes = Math.Min(StepSeconds / (build.WellLag + StepSeconds / 2), 1);
            wells[role] += wellTakes * (WaterAt((ProbeRole)role) - wells[role]);
            probes[role] += (wells[role] - probes[role]) * StepSeconds / (build.ProbeLag + StepSeconds / 2);
        }

        foreach (Side side in (ReadOnlySpan<Side>)[Side.Hot, Side.Cold])
        {
            double flow = plant.Stream(side).Flow * (1 + build.Stream(side).MeterError) * (1 + Noise(0.02));
            if (plant.Stream(side).Flow >= build.Stream(side).MeterFloor)
                pulses[(int)side] += flow / 60 * StepSeconds * build.MeterFactor;
        }
    }

    private double Noise(double most) => most * (2 * random.NextDouble() - 1);

    private void Estimate()
    {
        for (int role = 0; role < Sides.RoleCount; role++)
            readings[role] = Reading.Of(Math.Round(16 * (probes[role] + bench.Probes[role].Offset + Noise(0.02))) / 16);
        foreach (Side side in (ReadOnlySpan<Side>)[Side.Hot, Side.Cold])
        {
            double whole = Math.Floor(pulses[(int)side]);
            pulses[(int)side] -= whole;
            estimator.FollowPump(side, duties[(int)side], Reading.Of(60 * whole / scenario.Rig.MeterFactor), 1);
        }

        estimator.Update(readings, plant.ValvePosition > 0.5, 1);
    }

    private void Control()
    {
        Side other = pairing.Pump.Other();
        StreamModel otherStream = estimator.Model.Stream(other);
        otherStream.PlannedFlow = otherStream.Pump.FlowAt(setpoints.OtherPump!.Value);
        double measurement = readings[(int)scenario.Outlet.Outlet()].Value;
        bool valvesAreShut = --changeoverLeft > 0;
        if (changeoverLeft <= settings.ValveTravel)
            plant.ValvePosition = setpoints.Arrangement == Arrangement.Counter ? 1 : 0;
        if (valvesAreShut)
        {
            controller.Pause(setpoints.Target!.Value, measurement);
        }
        else
        {
            double lowest = estimator.LowestDuty(pairing);
            duty = controller.Update(setpoints.Target!.Value, measurement, lowest, 1);
        }

        duties[(int)pairing.Pump] = controller.HoldsBack(pairing.Pump) ? 0 : duty;
        duties[(int)other] = controller.HoldsBack(other) ? 0 : setpoints.OtherPump.Value;
        if (valvesAreShut)
            duties[(int)Side.Cold] = 0;
        if (estimator.Learner.IsStepDue)
            estimator.Learner.Step();
    }
}

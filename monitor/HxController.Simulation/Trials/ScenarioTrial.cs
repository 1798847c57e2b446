using System.Text.Json;
using HxController.Control;
using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Simulation.Trials;

/// <summary>Runs a scenario through the real firmware on the virtual rig.</summary>
internal sealed class ScenarioTrial
{
    private readonly Scenario scenario;
    private readonly SimulatedRig rig;

    /// <param name="scenario">What happens.</param>
    /// <param name="gains">For the plain PID; null leaves the default controller.</param>
    public ScenarioTrial(Scenario scenario, PidGains? gains)
    {
        this.scenario = scenario;
        RigSettings settings = scenario.Rig.Settings();
        if (gains != null)
            Tune(settings, scenario, gains);
        rig = scenario.Build(settings);
    }

    public bool Stopped => rig.Sample.Mode != Mode.Auto;

    public List<TracePoint> Trace { get; } = [];

    /// <summary>
    /// ESPHome's rule, from a relay test at the first operating point. Null where the outlet never swings about the
    /// target.
    /// </summary>
    public static PidGains? RelayGains(Scenario scenario)
    {
        var trial = new ScenarioTrial(scenario, new PidGains(0, 0, 0));
        var settings = new RigSettings();
        var tuner = new RelayTuner(
            new ControlPairing(scenario.Outlet, scenario.Pump, settings.MinDuty, settings.MaxDuty)
        );
        double lowest = PlantReachableRange.LowestDuty(scenario);
        ScenarioEvent first = scenario.Events[0];
        trial.Apply(first, isFirst: true);
        trial.rig.Step();
        trial.rig.Submit("""{"mode":"manual"}""");
        while (!tuner.IsDone)
        {
            trial.rig.Step();
            double outlet = trial.rig.Sample[scenario.Outlet.Outlet().Temperature()].Value;
            double wanted = tuner.Update(first.Target!.Value, outlet, 1);
            if (tuner.Failure != null)
                return null;
            double duty = Math.Max(wanted, lowest);
            trial.rig.Submit($$"""{"{{scenario.Pump.Pump().Name()}}":{{duty}}}""");
        }

        double ku = tuner.UltimateGain;
        double pu = tuner.UltimatePeriod;
        return new PidGains(0.6 * ku, 1.2 * ku / pu, 0.075 * ku * pu);
    }

    /// <param name="reachable">
    /// For each event, whether the rig can reach the target after it; null takes every target as reachable.
    /// </param>
    public ControlScore Run(bool[]? reachable = null)
    {
        WaterCircuit held = rig.Bench.Plant.Stream(scenario.Outlet);
        double target = 0;
        int applied = 0;
        for (int second = 0; second < scenario.Duration; second++)
        {
            for (; applied < scenario.Events.Count && scenario.Events[applied].At <= second; applied++)
            {
                Apply(scenario.Events[applied], isFirst: applied == 0);
                target = scenario.Events[applied].Target ?? target;
            }

            rig.Step();
            double duty = rig.Sample[scenario.Pump.Pump()].Value;
            Trace.Add(
                new TracePoint(target, held.Outlet, duty, reachable?[applied - 1] ?? true, rig.Sample.IsOutOfReach)
            );
        }

        double offset = rig.Bench.Probes[(int)scenario.Outlet.Outlet()].Offset;
        return ControlScore.Of(Trace, scenario, offset) with { Stopped = Stopped };
    }

    // Whoever tunes a fixed PID on a rig also finds where its pump starts.
    private static void Tune(RigSettings settings, Scenario scenario, PidGains gains)
    {
        settings.Controller = ControllerKind.Pid;
        (settings.Kp, settings.Ki, settings.Kd) = (gains.Kp, gains.Ki, gains.Kd);
        settings.MinDuty = PlantReachableRange.LowestDuty(scenario);
        AsBuiltStream pump = scenario.Rig.Stream(scenario.Pump);
        double[] duties = [settings.MinDuty, settings.MinDuty + 0.02, settings.MinDuty + 0.1, settings.MaxDuty];
        double[] curve =
        [
            .. duties.SelectMany(duty => new[] { duty, Math.Round(pump.FlowAt(duty) * scenario.Rig.PumpFactor, 3) }),
        ];
        settings.PumpCurves[(int)scenario.Pump] = curve;
    }

    private void Apply(ScenarioEvent change, bool isFirst)
    {
        Plant plant = rig.Bench.Plant;
        plant.Hot.Supply = change.HotSupply ?? plant.Hot.Supply;
        plant.Cold.Supply = change.ColdSupply ?? plant.Cold.Supply;
        Dictionary<string, object> command = isFirst ? scenario.StartCommand() : [];
        if (change.Target is { } target)
            command["target"] = target;
        if (change.OtherPump is { } duty)
            command[scenario.Pump.Other().Pump().Name()] = duty;
        if (change.Arrangement is { } arrangement)
            command["arrangement"] = arrangement.Name();
        rig.Submit(JsonSerializer.Serialize(command));
    }
}

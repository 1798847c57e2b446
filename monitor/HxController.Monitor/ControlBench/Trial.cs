using System.Text.Json;
using HxController.Control;
using HxController.VirtualRig;

namespace HxController.Monitor.ControlBench;

/// <summary>One second of a trial. The outlet is the water's true temperature, not the probe's reading.</summary>
internal readonly record struct TracePoint(
    double Target,
    double Outlet,
    double Duty,
    bool Reachable,
    bool CalledOutOfReach = false
);

/// <param name="Iae">K·s.</param>
/// <param name="IaeLessOffset">The same with the held probe's own offset taken out, which no controller can see.</param>
/// <param name="Overshoot">K.</param>
/// <param name="PumpTravel">The sum of the duty's changes.</param>
/// <param name="SettledError">The worst mean |error| over the 30 s before an event or the end, where the target can be reached, K.</param>
/// <param name="ChangeoverOvershoot">K, of new targets that come with a changeover; null where none does.</param>
/// <param name="Stopped">Whether a fault stopped the rig.</param>
internal sealed record Score(
    double Iae,
    double IaeLessOffset,
    double Overshoot,
    double PumpTravel,
    double SettledError,
    double? ChangeoverOvershoot,
    bool Stopped
);

/// <summary>Runs a scenario through the real firmware on the virtual rig.</summary>
internal sealed class Trial
{
    private const int SettlingSeconds = 30;

    private readonly Scenario scenario;
    private readonly Simulation rig;

    /// <param name="scenario">What happens.</param>
    /// <param name="gains">For the plain PID; null leaves the default controller.</param>
    public Trial(Scenario scenario, PidGains? gains)
    {
        this.scenario = scenario;
        RigSettings settings = scenario.Rig.Settings();
        if (gains != null)
            Tune(settings, scenario, gains);
        rig = new Simulation(settings, new VirtualBench(settings, scenario.Rig, scenario.Seed));
    }

    public bool Stopped => rig.Sample.Mode != Mode.Auto;

    public List<TracePoint> Trace { get; } = [];

    /// <summary>ESPHome's rule, from a relay test at the first operating point. Null where the outlet never swings about the target.</summary>
    public static PidGains? RelayGains(Scenario scenario)
    {
        var trial = new Trial(scenario, new PidGains(0, 0, 0));
        var settings = new RigSettings();
        var tuner = new RelayTuner(
            new Pairing(scenario.Outlet == "hotOut", scenario.Pump == "hot", settings.MinDuty, settings.MaxDuty)
        );
        double lowest = TrueReach.LowestDuty(scenario);
        ScenarioEvent first = scenario.Events[0];
        trial.Apply(first, isFirst: true);
        trial.rig.Step();
        trial.rig.Submit("""{"mode":"manual"}""");
        while (!tuner.IsDone)
        {
            trial.rig.Step();
            double wanted = tuner.Update(
                first.Target!.Value,
                trial.rig.Sample[scenario.Outlet == "hotOut" ? Field.HotOut : Field.ColdOut].Value,
                1
            );
            if (tuner.Failure != null)
                return null;
            double duty = Math.Max(wanted, lowest);
            trial.rig.Submit($$"""{"{{scenario.Pump}}Pump":{{duty}}}""");
        }

        double ku = tuner.UltimateGain,
            pu = tuner.UltimatePeriod;
        return new PidGains(0.6 * ku, 1.2 * ku / pu, 0.075 * ku * pu);
    }

    /// <param name="reachable">For each event, whether the rig can reach the target after it; null takes every target as reachable.</param>
    public Score Run(bool[]? reachable = null)
    {
        Circuit held = rig.Bench.Plant.On(scenario.OutletSide);
        Field duty = scenario.PumpSide.Pump();
        double target = 0;
        for (int second = 0, next = 0; second < scenario.Duration; second++)
        {
            for (; next < scenario.Events.Count && scenario.Events[next].At <= second; next++)
            {
                Apply(scenario.Events[next], next == 0);
                target = scenario.Events[next].Target ?? target;
            }

            rig.Step();
            Trace.Add(
                new TracePoint(
                    target,
                    held.Outlet,
                    rig.Sample[duty].Value,
                    reachable?[next - 1] ?? true,
                    rig.Sample.IsOutOfReach
                )
            );
        }

        return Measure(Trace, scenario, rig.Bench.Probes[(int)scenario.OutletSide.Outlet()].Offset) with
        {
            Stopped = Stopped,
        };
    }

    public static Score Measure(IReadOnlyList<TracePoint> trace, Scenario scenario, double probeOffset = 0)
    {
        double lessOffset = trace
            .Skip(scenario.ScoreFrom)
            .Sum(point => Math.Abs(point.Outlet + probeOffset - point.Target));
        double iae = 0,
            overshoot = 0,
            travel = 0,
            settled = 0,
            approach = 0;
        double? changeoverOvershoot = null;
        bool afterChangeover = false;
        HashSet<int> changeovers =
        [
            .. scenario.Events.Skip(1).Where(change => change.Arrangement != null).Select(change => change.At),
        ];
        HashSet<int> events = [.. scenario.Events.Select(change => change.At)];
        for (int second = 0; second < trace.Count; second++)
        {
            TracePoint now = trace[second],
                before = trace[Math.Max(second - 1, 0)];
            if (events.Contains(second))
            {
                approach = second == 0 || now.Target != before.Target ? Math.Sign(now.Target - before.Outlet) : 0;
                afterChangeover = changeovers.Contains(second);
            }

            if (second < scenario.ScoreFrom)
                continue;
            iae += Math.Abs(now.Outlet - now.Target);
            overshoot = Math.Max(overshoot, approach * (now.Outlet - now.Target));
            if (afterChangeover && approach != 0)
                changeoverOvershoot = Math.Max(changeoverOvershoot ?? 0, approach * (now.Outlet - now.Target));
            travel += Math.Abs(now.Duty - before.Duty);
        }

        foreach (
            int end in events
                .Append(trace.Count)
                .Where(end => end >= Math.Max(scenario.ScoreFrom, SettlingSeconds) && trace[end - 1].Reachable)
        )
            settled = Math.Max(
                settled,
                Enumerable
                    .Range(end - SettlingSeconds, SettlingSeconds)
                    .Average(second => Math.Abs(trace[second].Outlet - trace[second].Target))
            );
        return new Score(iae, lessOffset, overshoot, travel, settled, changeoverOvershoot, false);
    }

    // Whoever tunes a fixed PID on a rig also finds where its pump starts.
    private static void Tune(RigSettings settings, Scenario scenario, PidGains gains)
    {
        (settings.Controller, settings.Kp, settings.Ki, settings.Kd) = (Controller.Pid, gains.Kp, gains.Ki, gains.Kd);
        settings.MinDuty = TrueReach.LowestDuty(scenario);
        SideBuild pump = scenario.Rig.On(scenario.PumpSide);
        double[] duties = [settings.MinDuty, settings.MinDuty + 0.02, settings.MinDuty + 0.1, settings.MaxDuty];
        double[] curve =
        [
            .. duties.SelectMany(duty => new[] { duty, Math.Round(pump.FlowAt(duty) * scenario.Rig.PumpFactor, 3) }),
        ];
        settings.PumpCurves[(int)scenario.PumpSide] = curve;
    }

    private void Apply(ScenarioEvent change, bool isFirst)
    {
        Plant plant = rig.Bench.Plant;
        plant.Hot.Supply = change.HotSupply ?? plant.Hot.Supply;
        plant.Cold.Supply = change.ColdSupply ?? plant.Cold.Supply;
        Dictionary<string, object> command = isFirst
            ? new()
            {
                ["mode"] = "auto",
                ["outlet"] = scenario.Outlet,
                ["pump"] = scenario.Pump,
            }
            : [];
        if (change.Target is { } target)
            command["target"] = target;
        if (change.OtherPump is { } duty)
            command[scenario.Pump == "hot" ? "coldPump" : "hotPump"] = duty;
        if (change.Arrangement is { } arrangement)
            command["arrangement"] = arrangement;
        rig.Submit(JsonSerializer.Serialize(command));
    }
}

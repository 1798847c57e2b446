using System.Collections.Concurrent;
using HxController.Monitor.Rigs;
using HxController.Monitor.Runs;
using HxController.Monitor.Simulated;
using HxController.Monitor.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Experiments;

/// <summary>Runs at most one experiment on each rig, and stops the pumps however it ends.</summary>
internal sealed class Laboratory(RigDirectory rigs, Commander commander, Database database, RunStore runs, Fleet fleet)
    : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Experiment> experiments = new();
    private volatile bool closing;

    /// <summary>The one that is running, or else the last.</summary>
    public Experiment? On(string? rig) => rig == null ? null : experiments.GetValueOrDefault(rig);

    /// <exception cref="BadInputException">It cannot be run on this rig now.</exception>
    public Experiment Start(string name, ExperimentRequest request)
    {
        RigState rig = rigs.Find(name) ?? throw new BadInputException($"There is no rig '{name}'.");
        if (Obstacle(rig, request) is { } obstacle)
            throw new BadInputException(obstacle);
        lock (experiments)
        {
            if (On(name)?.Progress.Stage == Stage.Running)
                throw new BadInputException($"An experiment is already running on {name}.");
            Experiment experiment = experiments[name] = new Experiment(request.Kind);
            experiment.Finished = Task.Run(() => RunAsync(rig, request, experiment));
            return experiment;
        }
    }

    public async ValueTask DisposeAsync()
    {
        closing = true;
        foreach (Experiment experiment in experiments.Values)
            experiment.Stop();
        await Task.WhenAll(experiments.Values.Select(experiment => experiment.Finished));
    }

    private static string? Obstacle(RigState rig, ExperimentRequest request)
    {
        if (request.Kind is < 0 or > RunKind.TwoRuns)
            return "kind must be compare, sweep, calibrate or twoRuns.";
        if (rig.Presence == Presence.Offline || rig.Latest == null)
            return $"{rig.Name} is offline.";
        if (rig.IsOnUsb || rig.Info?.Settings is not { } settings)
            return $"{rig.Name} cannot be driven: experiments need HxController's firmware, over MQTT.";
        if (request.Kind == RunKind.Calibrate)
            return null;
        foreach ((Side side, double? flow) in new[] { (Side.Hot, request.HotFlow), (Side.Cold, request.ColdFlow) })
        {
            string word = Names.Pumps[(int)side];
            if (
                !settings.FlowMeters
                && (settings.HasPump(side) ? settings.PumpCurves[(int)side].Length == 0 : settings.UnpumpedFlow == 0)
            )
                return $"The {word} flow is unknown. Without meters, do the jug test first, or set the flow of the side with no pump.";
            (double least, double most) = Procedures.FlowRange(settings, side);
            if (settings.HasPump(side) && flow != null && !(flow >= least - 0.01 && flow <= most + 0.01))
                return $"The {word} flow must be from {least:0.00} to {most:0.00} L/min, by the pump's curve.";
        }

        return null;
    }

    private async Task RunAsync(RigState rig, ExperimentRequest request, Experiment experiment)
    {
        RunningRig? demo = fleet.Find(rig.Name);
        double speed = demo?.Speed ?? 1;
        demo?.Speed = Math.Max(speed, request.Kind == RunKind.Sweep ? 60 : 20);
        void MoveProbes(bool intoBath) =>
            demo?.Request(simulation =>
                Array.ForEach(simulation.Bench.Probes, probe =>
                    probe.HeldAt = intoBath ? Reading.Of(35) : Reading.Unknown
                )
            );

        Progress end = experiment.Progress with { Stage = Stage.Failed, Activity = "The experiment failed." };
        try
        {
            RunData data = await MeasureAsync(rig, request, experiment, MoveProbes);
            string done = request.Kind == RunKind.Calibrate ? "Done. Put each probe back in its place." : "Done.";
            end = new Progress(
                request.Kind,
                Stage.Done,
                done,
                1,
                Run: runs.Add(request.Name ?? "", request.Notes ?? "", data).Id
            );
        }
        catch (Exception problem) when (problem is FailureException or OperationCanceledException or SqliteException)
        {
            end = end with
            {
                Activity =
                    problem is SqliteException storage ? Database.Explain(storage)
                    : problem is FailureException ? problem.Message
                    : "Stopped.",
            };
        }
        finally
        {
            MoveProbes(false);
            demo?.Speed = speed;
            experiment.Progress = end with { Activity = $"{end.Activity} {await LeaveSafeAsync(rig, experiment)}" };
        }
    }

    private async Task<RunData> MeasureAsync(
        RigState rig,
        ExperimentRequest request,
        Experiment experiment,
        Action<bool> moveProbes
    )
    {
        RigSettings settings = rig.Info!.Settings!;
        bool calibrated =
            runs.Latest(RunKind.Calibrate, rig.Name, rig.IsSimulated)?.Data.Calibration is { } last
            && last.Probes.SequenceEqual(settings.Probes)
            && last.Offsets.SequenceEqual(settings.Offsets);
        var driver = new RigDriver(new LoggedLink(rig, rigs, commander, database), experiment);
        var procedures = new Procedures(driver, calibrated);
        var data = new RunData(request.Kind, rig.Name, rig.IsSimulated, []);
        if (request.Kind == RunKind.Calibrate)
            return data with { Calibration = await ProbeCalibration.RunAsync(driver, moveProbes) };
        if (request.Kind == RunKind.TwoRuns)
            return data with
            {
                Assumptions = [procedures.Instruments.Description],
                Points = await procedures.ChangeTubeAsync(rig.Latest!),
            };

        (double hot, double cold, _) = Procedures.ProposeFlows(settings, rig.Latest);
        return data with
        {
            Dimensions = Dimensions.Of(settings),
            Assumptions = [procedures.Instruments.Description],
            Points =
                request.Kind == RunKind.Sweep
                    ? await procedures.SweepAsync(rig.Latest!)
                    : await procedures.CompareAsync(request.HotFlow ?? hot, request.ColdFlow ?? cold),
        };
    }

    // A rig does not stop when its network does, so a stop is tried for as long as a reconnection could take.
    private async Task<string> LeaveSafeAsync(RigState rig, Experiment experiment)
    {
        for (int attempt = 0; attempt < (closing ? 1 : 120); attempt++)
        {
            if (
                (attempt == 0 || rig.Presence != Presence.Offline)
                && (await commander.SendAsync(rig.Name, new { mode = "off" })).Accepted
            )
                return "The pumps are off.";
            experiment.Progress = experiment.Progress with
            {
                Activity = "Trying to stop the pumps. If they still run, stop them at the rig.",
                Prompt = null,
                SecondsLeft = null,
            };
            await Task.Delay(closing ? 0 : 500);
        }

        return "The pumps could not be stopped from here: stop them at the rig.";
    }
}

using System.Collections.Concurrent;
using HxController.Lab.Runs;
using HxController.Lab.Wording;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Tables.Points;
using Microsoft.Data.Sqlite;

namespace HxController.Lab.Experiments;

/// <summary>Runs at most one experiment on each rig, and stops the pumps however it ends.</summary>
internal sealed class ExperimentRunner(
    RigRegistry rigs,
    CommandSender commandSender,
    Database database,
    RunStore runs,
    Func<string, IVirtualRigControl?> findVirtual,
    TaskSupervisor supervisor,
    TimeProvider time
) : IAsyncDisposable
{
    // A virtual rig is sped up to at least these for an experiment.
    private const double SweepSpeed = 60;
    private const double OtherSpeed = 20;

    // A rig does not stop when its network does, so a stop is tried for as long as a reconnection could take.
    private const int StopAttempts = 12;
    private static readonly TimeSpan StopRetryDelay = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<string, Experiment> experiments = new();
    private volatile bool closing;

    /// <summary>The one that is running, or else the last.</summary>
    public Experiment? Find(string? rig) => rig == null ? null : experiments.GetValueOrDefault(rig);

    public bool IsRunningOn(string? rig) => Find(rig)?.Progress.Stage == ExperimentStage.Running;

    /// <exception cref="BadInputException">It cannot be run on this rig now.</exception>
    public Experiment Start(string name, ExperimentRequest request)
    {
        RigState rig = rigs.Find(name) ?? throw new BadInputException($"There is no rig '{name}'.");
        if (ExperimentPreconditions.FindProblem(rig, request) is { } obstacle)
            throw new BadInputException(obstacle);
        lock (experiments)
        {
            if (IsRunningOn(name))
                throw new BadInputException($"An experiment is already running on {name}.");
            Experiment experiment = experiments[name] = new Experiment(request.Kind) { StartTime = rig.Latest!.Time };
            experiment.Finished = supervisor.RunAsync($"The experiment on {name}", FailurePolicy.Report, () =>
                RunAsync(rig, request, experiment)
            );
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

    private async Task RunAsync(RigState rig, ExperimentRequest request, Experiment experiment)
    {
        IVirtualRigControl? demo = findVirtual(rig.Name);
        double speed = demo?.Speed ?? 1;
        demo?.Speed = Math.Max(
            speed,
            request.Kind switch
            {
                RunKind.Sweep => SweepSpeed,
                RunKind.Schedule => speed,
                _ => OtherSpeed,
            }
        );
        ExperimentProgress end = experiment.Progress with
        {
            Stage = ExperimentStage.Failed,
            Activity = "The experiment failed.",
        };
        using var ended = new CancellationTokenSource();
        var renewer = new LeaseRenewer(rig, commandSender, experiment, time);
        Task leaseRenewal = supervisor.RunAsync(
            $"The lease renewal for {rig.Name}",
            FailurePolicy.Restart,
            () => renewer.RunAsync(request.Attended, ended.Token),
            ended.Token
        );
        try
        {
            RunData data = await MeasureAsync(rig, request, experiment, demo);
            data = data with { Period = new RunTimeRange(experiment.StartTime, rig.Latest!.Time) };
            StoredRun run = runs.Add(request.Name ?? "", request.Notes ?? "", data);
            string done = request.Kind == RunKind.Calibrate ? "Done. Put each probe back in its place." : "Done.";
            end = data.Problems is [var cutShort]
                ? end with
                {
                    Activity = $"{cutShort} They are saved as run {run.Id}.",
                    Run = run.Id,
                }
                : new ExperimentProgress(request.Kind, ExperimentStage.Done, done, Share: 1, Run: run.Id);
        }
        catch (Exception problem) when (problem is FailureException or OperationCanceledException or SqliteException)
        {
            end = end with { Activity = ErrorMessages.ForFailure(problem)! };
        }
        finally
        {
            await ended.CancelAsync();
            await leaseRenewal;
            demo?.MoveProbes(intoBath: false);
            demo?.Speed = speed;
            string pumps = await StopPumpsAsync(rig, experiment);
            experiment.StartsAtEnd = rig.Starts;
            experiment.Progress = end with { Activity = $"{end.Activity} {pumps}" };
        }
    }

    private async Task<RunData> MeasureAsync(
        RigState rig,
        ExperimentRequest request,
        Experiment experiment,
        IVirtualRigControl? demo
    )
    {
        var driver = new ExperimentRigDriver(new RecordedRigConnection(rig, rigs, commandSender, database), experiment);
        var data = new RunData(request.Kind, rig.Name, rig.IsSimulated, []);
        if (request.Kind == RunKind.Calibrate)
            return data with { Calibration = await ProbeCalibration.RunAsync(driver, demo) };

        if (request.Kind == RunKind.Step)
            return data with
            {
                Step = await StepTest.RunAsync(
                    driver,
                    rig.Latest!,
                    request.FromDuty ?? StepTest.DefaultFrom,
                    request.ToDuty ?? StepTest.DefaultTo
                ),
            };
        if (request.Kind == RunKind.Schedule)
        {
            await new TargetScheduleRunner(driver, experiment, time).RunAsync(request.Schedule!, rig.Latest!);
            return data with { Schedule = request.Schedule };
        }

        RigSettings settings = driver.Settings;
        var procedures = new ExperimentProcedures(driver, runs.AreCalibrated(rig.Name, rig.IsSimulated, settings));
        data = data with { Assumptions = [procedures.Instruments.Description], Basis = settings.Basis };
        if (request.Kind == RunKind.TwoRuns)
            return data with { Points = await procedures.ChangeTubeAsync(rig.Latest!, demo) };

        data = data with { Dimensions = PipeDimensions.Of(settings) };
        if (request.Kind == RunKind.Sweep)
            return await SweepAsync(procedures, rig, data);
        ProposedFlows proposed = new ExperimentFlowPlanner(settings, rig.Latest).ForComparison();
        List<SteadyPoint> points = await procedures.CompareAsync(
            request.HotFlow ?? proposed.Hot,
            request.ColdFlow ?? proposed.Cold
        );
        return data with { Points = points };
    }

    private static async Task<RunData> SweepAsync(ExperimentProcedures procedures, RigState rig, RunData data)
    {
        List<SteadyPoint> points = [];
        try
        {
            await procedures.SweepAsync(rig.Latest!, points);
            return data with { Points = points };
        }
        catch (Exception problem) when (points.Count > 0 && problem is FailureException or OperationCanceledException)
        {
            return data with
            {
                Points = points,
                Problems =
                [
                    $"{ErrorMessages.ForFailure(problem)} The points measured so far ({points.Count}) were kept.",
                ],
            };
        }
    }

    private async Task<string> StopPumpsAsync(RigState rig, Experiment experiment)
    {
        for (int attempt = 0; attempt < (closing ? 1 : StopAttempts); attempt++)
        {
            if ((await commandSender.SendAsync(rig.Name, new { mode = Mode.Off.Name() })).Accepted)
                return new OperatorPrompts(rig.Info?.Settings ?? new RigSettings()).Stopped;
            experiment.Progress = experiment.Progress with
            {
                Activity = "Trying to stop the pumps. If they still run, stop them at the rig.",
                Prompt = null,
                SecondsLeft = null,
            };
            if (!closing)
                await Task.Delay(StopRetryDelay);
        }

        return "The pumps could not be stopped from here: stop them at the rig.";
    }
}

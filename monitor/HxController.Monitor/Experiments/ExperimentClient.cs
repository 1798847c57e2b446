using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Lab.Experiments;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Experiments;

/// <summary>Starts an experiment on a monitor, prints its progress and relays its prompts. Ctrl+C stops it.</summary>
/// <param name="monitor">Where it runs.</param>
/// <param name="terminal">Where the person is.</param>
/// <param name="isDemo">The rig is virtual, so nobody need be asked, and it may still be starting.</param>
internal sealed class ExperimentClient(MonitorClient monitor, Terminal terminal, bool isDemo)
{
    private const int PollMilliseconds = 200;

    private string? lastActivity;

    public bool HasStarted { get; private set; }

    /// <summary>Returns the number of the stored run.</summary>
    public async Task<long> RunAsync(string? rig, ExperimentRequest request, CancellationToken stop)
    {
        string route = $"rigs/{RigNames.Checked(rig ?? await OnlyRigAsync())}/experiment";
        ExperimentProgress now = Read(await monitor.PostAsync(route, request));
        HasStarted = true;
        while (true)
        {
            if (now.Stage == ExperimentStage.Failed)
                throw new FailureException(now.Activity);
            PrintProgress(now);
            if (now.Run is { } id)
                return id;

            if (isDemo && now.Prompt != null)
                await terminal.Error.WriteLineAsync($"Done for you: {now.Prompt}");
            if (now.Prompt != null && !stop.IsCancellationRequested)
                await monitor.PostAsync(
                    route + (isDemo || await ConfirmedAsync(now.Prompt, stop) ? "/continue" : "/stop")
                );
            if (stop.IsCancellationRequested)
                await monitor.PostAsync(route + "/stop");
            await Task.Delay(PollMilliseconds, CancellationToken.None);
            now = Read(await monitor.GetAsync(route));
        }
    }

    private static ExperimentProgress Read(JsonNode json) => json.Deserialize<ExperimentProgress>(JsonFormat.Readable)!;

    private async Task<string> OnlyRigAsync()
    {
        string[] online = await monitor.OnlineRigsAsync();
        while (isDemo && online.Length == 0)
        {
            await Task.Delay(PollMilliseconds / 2);
            online = await monitor.OnlineRigsAsync();
        }

        return online switch
        {
            [var only] => only,
            [] => throw new BadInputException("No rig is online."),
            _ => throw new BadInputException($"Choose a rig with --rig: {string.Join(", ", online)}."),
        };
    }

    private void PrintProgress(ExperimentProgress now)
    {
        string left = now.SecondsLeft is { } seconds ? $", about {DisplayText.Duration(seconds)} left" : "";
        if (now.Activity != lastActivity)
            terminal.Error.WriteLine($"{now.Share, 4:0%}{left}: {now.Activity}");
        lastActivity = now.Activity;
    }

    private async Task<bool> ConfirmedAsync(string prompt, CancellationToken stop)
    {
        await terminal.Error.WriteLineAsync(prompt + " Then press Enter.");
        Task<string?> line = Task.Run(Console.ReadLine, CancellationToken.None);
        return await Task.WhenAny(line, Task.Delay(Timeout.Infinite, stop)) == line && await line != null;
    }
}

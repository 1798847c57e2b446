using System.CommandLine;
using HxController.Monitor.Access;
using HxController.Monitor.Analysis;
using HxController.Monitor.Boards;
using HxController.Monitor.Calculator;
using HxController.Monitor.Cli;
using HxController.Monitor.ControlBench;
using HxController.Monitor.Experiments;
using HxController.Monitor.Log;
using HxController.Monitor.Provisioning;
using HxController.Monitor.Rigs;
using HxController.Monitor.Services;
using HxController.Monitor.Serving;
using HxController.Monitor.Simulated;

namespace HxController.Monitor;

/// <summary>The entry point, with the list of hxctl's commands.</summary>
internal static class Program
{
    public static Task<int> Main(string[] args)
    {
        if (OperatingSystem.IsWindows() && args is [ServiceDefinition.WindowsArgument, var log, .. var serve])
            return Task.FromResult(WindowsService.Run(log, (terminal, stop) => RunAsync(serve, terminal, stop)));
#if STANDALONE
        if (args is [])
            return RunAsync(["open"], Terminal.System());
#endif
        return RunAsync(args, Terminal.System());
    }

    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken stop = default)
    {
        var root = new RootCommand("Logs, plots and controls heat-exchanger rigs, and rates and analyses exchangers.")
        {
            ServeCommand.Demo(terminal),
            ServeCommand.Serve(terminal),
            OpenBrowserCommand.Create(terminal),
            new ServiceCommand(terminal).Create(),
            TestWebhookCommand.Create(terminal),
            new SimulateCommand(terminal).Create(),
            new ReplayCommand(terminal).Create(),
            CosimulateCommand.Create(terminal),
            new ExportCommand(terminal).Create(),
            new BackupCommand(terminal).Create(),
            new PruneCommand(terminal).Create(),
            new ProvisionCommand(terminal).Create(),
            new DoctorCommand(terminal).Create(),
            new AccessCommand(terminal).Create(),
            new ExperimentCommand(terminal, TemporaryMonitor.RunAsync).Create(),
            new AnalyzeCommand(terminal).Create(),
            new CalcCommand(terminal).Create(),
            ExampleCommand.Create(terminal),
            new RateCommand(terminal).Create(),
            new SizeCommand(terminal).Create(),
            new RatingSweepCommand(terminal).Create(),
            new BenchCommand(terminal).Create(),
        };
        return CommandRunner.RunAsync(root, args, terminal, stop);
    }
}

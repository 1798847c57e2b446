using System.CommandLine;
using HxController.Monitor.Access;
using HxController.Monitor.Analysis;
using HxController.Monitor.Calculator;
using HxController.Monitor.ControlBench;
using HxController.Monitor.Cosimulation;
using HxController.Monitor.Experiments;
using HxController.Monitor.Provisioning;
using HxController.Monitor.Serving;
using HxController.Monitor.Simulated;
using HxController.Monitor.Storage;

namespace HxController.Monitor;

internal static class Program
{
    public static Task<int> Main(string[] args) => RunAsync(args, Terminal.System());

    public static Task<int> RunAsync(string[] args, Terminal terminal) =>
        terminal.RunAsync(
            args,
            new RootCommand("Logs, plots and controls heat-exchanger rigs, and rates and analyses exchangers.")
            {
                ServeCommand.Demo(terminal),
                ServeCommand.Serve(terminal),
                SimulateCommand.Create(terminal),
                CosimulateCommand.Create(terminal),
                DataCommands.Export(terminal),
                DataCommands.Prune(terminal),
                ProvisionCommand.Create(terminal),
                AccessCommand.Create(terminal),
                new ExperimentCommand(terminal).Create(),
                AnalyzeCommand.Create(terminal),
                CalcCommands.Calc(terminal),
                CalcCommands.Example(terminal),
                new ExchangerCommands(terminal).Rate(),
                new ExchangerCommands(terminal).Size(),
                new ExchangerCommands(terminal).Sweep(),
                new BenchCommand(terminal).Create(),
            }
        );
}

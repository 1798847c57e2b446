using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Mqtt;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Simulated;

/// <summary><c>hxctl simulate</c>.</summary>
internal sealed class SimulateCommand(Terminal terminal)
{
    private const int WatchMilliseconds = 200;

    private readonly Option<string> broker = BrokerOptions.Broker().Required();
    private readonly Option<string> authority = BrokerOptions.Authority();
    private readonly Option<string> rig = CliOptions.Text(
        "--rig",
        "The rig's name. Several rigs are called NAME-1, NAME-2, … The default is sim-1, sim-2, …",
        "NAME"
    );
    private readonly Option<int?> rigs = VirtualRigOptions.RigCount();
    private readonly Option<double?> speed = VirtualRigOptions.Speed(1);
    private readonly Option<bool> ideal = VirtualRigOptions.Ideal();
    private readonly Option<string> preset = VirtualRigOptions.Preset();
    private readonly Option<double?> duration = CliOptions.Duration();

    public Command Create()
    {
        var command = new Command("simulate", "Run virtual rigs that publish to an MQTT broker, without a monitor.")
        {
            broker,
            authority,
            rig,
            rigs,
            speed,
            ideal,
            preset,
            duration,
        };
        command.SetAction(SimulateAsync);
        return command;
    }

    private static List<string> NamesOf(string? given, int count) =>
        given != null && count == 1 ? [RigNames.Checked(given)] : VirtualRigRegistry.Numbered(given ?? "sim", count);

    private async Task SimulateAsync(ParseResult parsed, CancellationToken stop)
    {
        var address = BrokerAddress.Parse(parsed.GetRequiredValue(broker), parsed.GetValue(authority));
        List<string> names = NamesOf(parsed.GetValue(rig), parsed.GetValue(rigs) ?? 1);
        var supervisor = new TaskSupervisor(terminal.Error, TimeProvider.System);
        using var virtualRigs = new VirtualRigRegistry(supervisor);
        virtualRigs.Start(
            names,
            VirtualRigOptions.Design(parsed.GetValue(preset), parsed.GetValue(ideal)),
            parsed.GetValue(speed) ?? 1,
            _ => address
        );
        string which = names is [var only] ? only : $"{names[0]} to {names[^1]}";
        await terminal.Error.WriteLineAsync($"Simulating {which} against {address}. Ctrl+C stops.");
        Task end = supervisor.WaitAsync(CliOptions.WaitAsync(parsed.GetValue(duration), stop));
        await WatchAsync(virtualRigs.Rigs[0].Connection, address, end);
    }

    private async Task WatchAsync(PcMqttConnection connection, BrokerAddress address, Task end)
    {
        bool everConnected = false;
        string? said = null;
        do
        {
            everConnected |= connection.IsConnected;
            string? problem = connection.Problem;
            string message =
                problem == null ? "Connected." : $"Cannot use the broker at {address}: {problem}. Trying again.";
            if (problem != said)
                await terminal.Error.WriteLineAsync(message);
            said = problem;
        } while (await Task.WhenAny(end, Task.Delay(WatchMilliseconds)) != end);
        await end;
        if (!everConnected && connection.Problem != null)
            throw new FailureException(
                $"The broker at {address} was never reached. Check its address, and that it is running."
            );
    }
}

using System.CommandLine;
using HxController.Monitor.Mqtt;
using HxController.VirtualRig;

namespace HxController.Monitor.Simulated;

internal static class SimulateCommand
{
    public static Option<int?> RigCount() => Options.Whole("--rigs", "How many virtual rigs.", 1, Limits.Rigs);

    public static Option<double?> Speed(double usual) =>
        Options.Number(
            "--speed",
            $"Simulated seconds in a real one. By default {usual}.",
            RunningRig.SlowestSpeed,
            RunningRig.FastestSpeed
        );

    public static Option<bool> Ideal() =>
        Options.Flag("--ideal", "Simulate the ideal rig, with textbook films, linear pumps and a perfect bath.");

    public static RigBuild Build(bool ideal) => ideal ? RigBuild.Ideal() : RigBuild.Typical();

    public static Command Create(Terminal terminal)
    {
        Option<string> broker = Options.Text("--broker", "mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]", "URL");
        Option<string> authority = Options.Text("--broker-ca", "The broker's certificate authority, as PEM.", "FILE");
        Option<string> rig = Options.Text(
            "--rig",
            "The rig's name; several are NAME-1, NAME-2, … By default sim-1, sim-2, …",
            "NAME"
        );
        Option<int?> rigs = RigCount();
        Option<double?> speed = Speed(1),
            duration = Options.Duration();
        Option<bool> ideal = Ideal();
        broker.Required = true;
        var command = new Command("simulate", "Run virtual rigs alone, against any broker.")
        {
            broker,
            authority,
            rig,
            rigs,
            speed,
            ideal,
            duration,
        };
        command.SetAction(
            async (parsed, stop) =>
            {
                var address = BrokerAddress.Parse(parsed.GetRequiredValue(broker), parsed.GetValue(authority));
                int count = parsed.GetValue(rigs) ?? 1;
                string? name = parsed.GetValue(rig);
                using var fleet = new Fleet();
                fleet.Start(
                    name != null && count == 1 ? [Options.RigName(name)] : Fleet.Numbered(name ?? "sim", count),
                    Build(parsed.GetValue(ideal)),
                    parsed.GetValue(speed) ?? 1,
                    _ => address
                );
                await terminal.Error.WriteLineAsync(
                    $"Simulating {fleet.Rigs[0].Name}{(count > 1 ? " to " + fleet.Rigs[^1].Name : "")} against {address}. Ctrl+C stops."
                );
                await WatchAsync(
                    fleet.Rigs[0].Connection,
                    address,
                    Options.WaitAsync(parsed.GetValue(duration), stop),
                    terminal
                );
            }
        );
        return command;
    }

    private static async Task WatchAsync(
        PcMqttConnection connection,
        BrokerAddress address,
        Task end,
        Terminal terminal
    )
    {
        bool everConnected = false;
        string? said = null;
        do
        {
            everConnected |= connection.IsConnected;
            if (connection.Problem is var problem && problem != said)
                await terminal.Error.WriteLineAsync(
                    (said = problem) == null
                        ? "Connected."
                        : $"Cannot use the broker at {address}: {problem}. Trying again."
                );
        } while (await Task.WhenAny(end, Task.Delay(200)) != end);
        if (!everConnected && connection.Problem != null)
            throw new FailureException($"The broker at {address} was never reached.");
    }
}

using System.Diagnostics;
using HxController.Monitor.Storage;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>One client publishes as fast as it can: into hxctl, and then into Mosquitto with mosquitto_sub writing a file.</summary>
internal static class Burst
{
    private const int Count = 200_000;

    public static async Task RunAsync(Workspace workspace)
    {
        string[] samples = Workspace.RealSamples();
        byte[][] payloads = [.. Enumerable.Range(0, Count).Select(seq => Workspace.Payload(samples, seq))];
        await workspace.ServeAsync();
        using Database database = Database.OpenToRead(workspace.Folder);
        double ours = await RateAsync(workspace.MqttPort, payloads, () =>
            History.All(database).Sum(history => history.RoughCount(History.Earliest, History.Latest)) == Count
        );
        Console.WriteLine($"hxctl stored {ours:N0} samples a second");
        if (Workspace.Find("mosquitto") is not { } mosquitto)
            return;

        int port = Workspace.FreePort();
        string configuration = Path.Combine(workspace.Folder, "mosquitto.conf"),
            file = Path.Combine(workspace.Folder, "samples.txt");
        await File.WriteAllTextAsync(
            configuration,
            $"listener {port} 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n"
        );
        workspace.Start(mosquitto, "-c", configuration);
        await Task.Delay(500);
        Process subscriber = workspace.Start(
            "sh",
            "-c",
            $"exec mosquitto_sub -h 127.0.0.1 -p {port} -t 'hx/#' -C {Count} > '{file}'"
        );
        await Task.Delay(500);
        double theirs = await RateAsync(port, payloads, () => subscriber.HasExited);
        Console.WriteLine(
            $"Mosquitto and mosquitto_sub wrote {theirs:N0} a second, unparsed and unsynced; hxctl has {ours / theirs:0.00} of that"
        );
    }

    private static async Task<double> RateAsync(int port, byte[][] payloads, Func<bool> allArrived)
    {
        using IMqttClient client = await Workspace.ConnectAsync(port);
        var clock = Stopwatch.StartNew();
        foreach (byte[] payload in payloads)
            await client.PublishBinaryAsync("hx/burst/telemetry", payload);
        while (!allArrived())
            await Task.Delay(
                clock.Elapsed.TotalSeconds < 120 ? 20 : throw new TimeoutException("Some samples never arrived.")
            );
        return payloads.Length / clock.Elapsed.TotalSeconds;
    }
}

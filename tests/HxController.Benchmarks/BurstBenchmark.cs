using System.Diagnostics;
using HxController.Recording.Mqtt;
using HxController.Recording.Storage;
using MathNet.Numerics.Statistics;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>
/// One client publishes as fast as it can: into hxctl, and then into Mosquitto with mosquitto_sub writing a file.
/// </summary>
internal static class BurstBenchmark
{
    private const int Count = 200_000;
    private const int Rounds = 3;

    public static async Task RunAsync()
    {
        byte[][] payloads = [.. Enumerable.Range(0, Count).Select(TelemetryRecording.Payload)];
        List<double> ratios = [];
        for (int round = 0; round < Rounds; round++)
        {
            using var folder = new TempFolder();
            double ours = await IntoHxctlAsync(folder, payloads);
            double theirs = await IntoMosquittoAsync(folder, payloads);
            Console.WriteLine(
                $"hxctl stored {ours:N0} a second; Mosquitto and mosquitto_sub wrote {theirs:N0}, unparsed and unsynced"
            );
            ratios.Add(ours / theirs);
        }

        Console.WriteLine(
            $"hxctl has {ratios.Median():0.00} of that rate ({ratios.Min():0.00} to {ratios.Max():0.00})"
        );
    }

    private static async Task<double> IntoHxctlAsync(TempFolder folder, byte[][] payloads)
    {
        using ChildProcess monitor = await ChildProcess.MonitorAsync($"serve", folder.Path);
        using Database database = Database.OpenToRead(folder.Path);
        long Stored() =>
            SampleHistory
                .All(database)
                .Sum(history => history.RoughCount(SampleHistory.Earliest, SampleHistory.Latest));
        return await RateAsync(monitor.Broker, payloads, () => Stored() == Count);
    }

    private static async Task<double> IntoMosquittoAsync(TempFolder folder, byte[][] payloads)
    {
        int port = InstalledPrograms.FreePort();
        string configuration = $"listener {port} 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n";
        using ChildProcess broker = await ChildProcess.MosquittoAsync(folder.Write("mosquitto.conf", configuration));
        string subscribe = $"exec mosquitto_sub -h 127.0.0.1 -p {port} -t 'hx/#' -C {Count} > '{folder.File("out")}'";
        using var subscriber = new ChildProcess($"sh -c {subscribe}");
        await broker.WaitForOutputAsync("New client connected");

        // Its subscription follows its connection.
        await Task.Delay(200);
        return await RateAsync(new BrokerAddress("127.0.0.1", port, false), payloads, () =>
            subscriber.Process.HasExited
        );
    }

    private static async Task<double> RateAsync(BrokerAddress broker, byte[][] payloads, Func<bool> allArrived)
    {
        using TestClient client = await TestClient.ConnectAsync(broker);
        var clock = Stopwatch.StartNew();
        foreach (byte[] payload in payloads)
            await client.Mqtt.PublishBinaryAsync("hx/burst/telemetry", payload);
        await Wait.UntilAsync(allArrived);
        return payloads.Length / clock.Elapsed.TotalSeconds;
    }
}

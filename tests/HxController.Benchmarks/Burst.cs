using System.Diagnostics;
using HxController.Recording.Mqtt;
using HxController.Recording.Storage;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>
/// One client publishes as fast as it can: into hxctl, and then into Mosquitto with mosquitto_sub writing a file.
/// </summary>
internal static class Burst
{
    private const int Count = 200_000;

    public static async Task RunAsync(TempFolder folder)
    {
        byte[][] payloads = [.. Enumerable.Range(0, Count).Select(Telemetry.Payload)];
        double ours = await IntoHxctlAsync(folder, payloads);
        Console.WriteLine($"hxctl stored {ours:N0} samples a second");
        if (Machine.Find("mosquitto") == null)
            return;
        double theirs = await IntoMosquittoAsync(folder, payloads);
        Console.WriteLine($"Mosquitto and mosquitto_sub wrote {theirs:N0} a second, unparsed and unsynced");
        Console.WriteLine($"hxctl has {ours / theirs:0.00} of that");
    }

    private static async Task<double> IntoHxctlAsync(TempFolder folder, byte[][] payloads)
    {
        using Child monitor = await Child.MonitorAsync($"serve", folder.Path);
        using Database database = Database.OpenToRead(folder.Path);
        long Stored() => History.All(database).Sum(history => history.RoughCount(History.Earliest, History.Latest));
        return await RateAsync(monitor.Broker, payloads, () => Stored() == Count);
    }

    private static async Task<double> IntoMosquittoAsync(TempFolder folder, byte[][] payloads)
    {
        int port = Machine.FreePort();
        string configuration = $"listener {port} 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n";
        using Child broker = await Child.MosquittoAsync(folder.Write("mosquitto.conf", configuration));
        string subscribe = $"exec mosquitto_sub -h 127.0.0.1 -p {port} -t 'hx/#' -C {Count} > '{folder.File("out")}'";
        using var subscriber = new Child($"sh -c {subscribe}");
        await broker.SaysAsync("New client connected");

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

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using HxController.Monitor.Mqtt;
using HxController.VirtualRig;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>A scratch folder, loopback ports, and the processes of one benchmark.</summary>
internal sealed class Workspace : IDisposable
{
    private static readonly string HxctlPath = Path.Combine(
        AppContext.BaseDirectory,
        "../../HxController.Monitor",
        new DirectoryInfo(AppContext.BaseDirectory).Name,
        "hxctl.dll"
    );

    private readonly List<Process> processes = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("hx-bench-").FullName;

    public int MqttPort { get; } = FreePort();

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{FreePort()}/") };

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static string? Find(params string[] programs) =>
        programs
            .SelectMany(
                name =>
                    $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(
                        Path.PathSeparator
                    ),
                (name, folder) => Path.Combine(folder, name)
            )
            .FirstOrDefault(File.Exists);

    /// <summary>An hour of the virtual rig under control, with a new target each ten minutes, as the firmware would publish it.</summary>
    public static string[] RealSamples()
    {
        var rig = new Simulation(new RigSettings(), new VirtualBench(new RigSettings(), RigBuild.Ideal(), 1));
        return
        [
            .. Enumerable
                .Range(0, 3600)
                .Select(second =>
                {
                    if (second % 600 == 0)
                        rig.Submit($$"""{"mode":"auto","target":{{36 + second / 600}}}""");
                    rig.Step();
                    string json = Encoding.ASCII.GetString(SampleJson.Write(rig.Sample, 0, 0));
                    return json[json.IndexOf("\"hotIn\"", StringComparison.Ordinal)..];
                }),
        ];
    }

    public static byte[] Payload(string[] samples, int seq) =>
        Encoding.ASCII.GetBytes(
            $$"""{"v":1,"boot":1,"seq":{{seq}},"uptime":{{seq + 1}},{{samples[seq % samples.Length]}}"""
        );

    public static async Task<IMqttClient> ConnectAsync(int port)
    {
        IMqttClient client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(
            new BrokerAddress("127.0.0.1", port, false)
                .ClientOptions(Guid.NewGuid().ToString("N"))
                .WithoutPacketFragmentation()
                .Build()
        );
        return client;
    }

    public Process Start(string program, params string[] args)
    {
        processes.Add(
            Process.Start(
                new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!
        );
        processes[^1].BeginOutputReadLine();
        return processes[^1];
    }

    public async Task<Process> ServeAsync()
    {
        Process monitor = Start(
            "dotnet",
            HxctlPath,
            "serve",
            "--data",
            Folder,
            "--http-port",
            $"{Http.BaseAddress!.Port}",
            "--mqtt-port",
            $"{MqttPort}",
            "--no-browser"
        );
        while (
            await monitor.StandardError.ReadLineAsync() is { } line
            && !line.StartsWith("Ctrl+C", StringComparison.Ordinal)
        )
        {
            // Its last line says that it is up.
        }

        return monitor;
    }

    /// <summary>Runs hxctl to its end, and gives the seconds and the peak megabytes.</summary>
    public async Task<(double Seconds, double Megabytes)> MeasureAsync(params string[] args)
    {
        var clock = Stopwatch.StartNew();
        Process process = Start("dotnet", [HxctlPath, .. args]);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        for (; !process.HasExited; await Task.Delay(20), process.Refresh())
        {
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two looks.
            }
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException(await errors);
    }

    public void Dispose()
    {
        foreach (Process process in processes)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        Http.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}

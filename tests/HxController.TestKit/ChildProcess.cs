using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using HxController.Recording.Mqtt;

namespace HxController.TestKit;

/// <summary>A real process. Disposing kills it with no warning, as kill -9 does.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new();

    public ChildProcess(FormattableString line)
        : this(CommandLine.Split(line)) { }

    /// <param name="words">The program, and then its arguments.</param>
    /// <param name="firstOnPath">A folder whose programs it finds before any other.</param>
    public ChildProcess(string[] words, string? firstOnPath = null)
    {
        var start = new ProcessStartInfo(InstalledPrograms.Find(words[0]) ?? words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        if (firstOnPath != null)
            start.Environment["PATH"] = firstOnPath + Path.PathSeparator + start.Environment["PATH"];

        Process = new Process { StartInfo = start };
        Process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.Start();
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>Both streams, as they came.</summary>
    public string Output => string.Join('\n', lines);

    /// <summary>What a monitor has said of its page.</summary>
    public string PageUrl => Regex.Match(Output, @"http://\S+").Value;

    /// <summary>What a monitor has said of its broker.</summary>
    public BrokerAddress Broker => BrokerAddress.Parse(Regex.Match(Output, @"mqtt://\S+").Value, null);

    public static ChildProcess Hxctl(FormattableString line) => new(["dotnet", Repo.Hxctl, .. CommandLine.Split(line)]);

    /// <summary>A monitor that is up, on free ports. The line is serve or demo, and any options.</summary>
    public static async Task<ChildProcess> MonitorAsync(FormattableString line, string folder, int mqttPort = 0)
    {
        string[] place = CommandLine.Split($"--data {folder} --http-port 0 --mqtt-port {mqttPort} --no-browser");
        var monitor = new ChildProcess(["dotnet", Repo.Hxctl, .. CommandLine.Split(line), .. place]);
        await monitor.WaitForOutputAsync("Ctrl+C");
        return monitor;
    }

    public static async Task<ChildProcess> MosquittoAsync(string configuration)
    {
        var broker = new ChildProcess($"mosquitto -c {configuration}");
        await broker.WaitForOutputAsync(" running");
        return broker;
    }

    /// <summary>Runs it to its end, which must be a good one, and gives its output.</summary>
    public static async Task<string> RunAsync(FormattableString line)
    {
        using var child = new ChildProcess(line);
        await child.Process.WaitForExitAsync().WaitAsync(Wait.Deadline);
        return child.Process.ExitCode == 0 ? child.Output : throw new InvalidOperationException(child.Output);
    }

    public async Task<int> ExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Wait.Deadline);
        return Process.ExitCode;
    }

    public async Task WaitForOutputAsync(string text)
    {
        bool HasSaid() => Output.Contains(text, StringComparison.Ordinal);
        await Wait.UntilAsync(() => HasSaid() || Process.HasExited);

        // A process can end before its last lines have been read.
        if (!HasSaid())
            await Process.WaitForExitAsync();
        if (!HasSaid())
            throw new InvalidOperationException($"It ended without saying '{text}':\n{Output}");
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using HxController.Monitor.Cli;

namespace HxController.Tests.Support;

internal sealed record Ran(int Exit, string Output, string Error)
{
    public JsonNode Json => Exit == 0 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Error);
}

internal static class Tools
{
    public static string? Find(string program) =>
        (program == "chromium" ? ["google-chrome", "chromium", "chromium-browser", "chrome"] : new[] { program })
            .SelectMany(
                name =>
                    $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(
                        Path.PathSeparator
                    ),
                (name, folder) => Path.Combine(folder, name)
            )
            .Select(path => OperatingSystem.IsWindows() ? path + ".exe" : path)
            .FirstOrDefault(File.Exists);

    /// <summary>hxctl, in this process.</summary>
    public static Task<Ran> Hxctl(params string[] args) => HxctlFed("", args);

    /// <summary>hxctl, in this process, with this on its standard input.</summary>
    public static async Task<Ran> HxctlFed(string input, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        using var reader = new StringReader(input);
        int exit = await HxController.Monitor.Program.RunAsync(args, new Terminal(output, error) { Input = reader });
        return new Ran(exit, output.ToString(), error.ToString());
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

/// <summary>A real process. Disposing kills it with no warning, as kill -9 does.</summary>
internal sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new();

    public Child(string program, params string[] args)
    {
        var start = new ProcessStartInfo(Tools.Find(program) ?? program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        Process = new Process { StartInfo = start };
        Process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.Start();
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public static string HxctlPath => Repo.Built("HxController.Monitor", "hxctl");

    public Process Process { get; }

    public string Output => string.Join('\n', lines);

    public static Child Hxctl(params string[] args) => new("dotnet", [HxctlPath, .. args]);

    public static async Task<string> RunAsync(string program, params string[] args)
    {
        using var child = new Child(program, args);
        await child.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(60));
        Assert.True(child.Process.ExitCode == 0, child.Output);
        return child.Output;
    }

    public static async Task<Child> MosquittoAsync(string configuration)
    {
        var broker = new Child("mosquitto", "-c", configuration);
        await broker.SaysAsync(" running");
        return broker;
    }

    public async Task SaysAsync(string text)
    {
        await Check.Eventually(() => Output.Contains(text, StringComparison.Ordinal) || Process.HasExited);
        Assert.Contains(text, Output, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}

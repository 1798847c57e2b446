using System.Text.Json.Nodes;
using HxController.Monitor.Cli;

namespace HxController.Tests.Support;

/// <summary>How a command ended, and what it printed.</summary>
internal sealed record CommandResult(int Exit, string Output, string Error)
{
    public JsonNode Json => Exit == 0 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Error);
}

/// <summary>hxctl, in this process. Lines are as <see cref="CommandLine"/> takes them.</summary>
internal static class Hxctl
{
    public static Task<CommandResult> RunAsync(FormattableString line) => RunAsync(CommandLine.Split(line));

    public static async Task<CommandResult> RunAsync(string[] args, string input = "")
    {
        using StringWriter output = new();
        using StringWriter error = new();
        using var reader = new StringReader(input);
        int exit = await HxController.Monitor.Program.RunAsync(args, new Terminal(output, error) { Input = reader });
        return new CommandResult(exit, output.ToString(), error.ToString());
    }

    /// <summary>With --json added.</summary>
    public static async Task<JsonNode> JsonAsync(FormattableString line) =>
        (await RunAsync([.. CommandLine.Split(line), "--json"])).Json;

    public static async Task<string> OutputAsync(FormattableString line) => (await RunAsync(line)).Output;

    public static async Task<string> ErrorAsync(FormattableString line) => (await RunAsync(line)).Error;
}

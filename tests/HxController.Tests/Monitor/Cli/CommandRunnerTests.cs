using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitor.Cli;

/// <summary>What every command does with bad input.</summary>
public sealed class CommandRunnerTests
{
    [Theory]
    [InlineData("serve --http-port 99999", "--http-port must be a whole number from 0 to 65535")]
    [InlineData("demo --speed fast", "--speed must be a number")]
    [InlineData("serve --broker http://x", "--broker must look like")]
    [InlineData("simulate --broker mqtt://127.0.0.1 --rig a/b", "A rig's name is 1 to 32")]
    [InlineData("export --data /nonexistent/hx", "There is no log")]
    [InlineData("access revoke viewer --data /nonexistent/hx", "has no secrets yet")]
    [InlineData("experiment compare --demo --report /nonexistent/hx.html", "There is no folder")]
    [InlineData("anlyze x", "There is no command 'anlyze'. Did you mean 'analyze'?")]
    public async Task Bad_input_exits_2_with_its_cause_on_standard_error(string line, string message)
    {
        CommandResult ran = await Hxctl.RunAsync(line.Split(' '));
        Assert.Equal((2, ""), (ran.Exit, ran.Output));
        Assert.Contains(message, ran.Error);
    }
}

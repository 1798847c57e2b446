using System.Text.RegularExpressions;
using HxController.Monitor.Cli;
using HxController.Recording.Mqtt;

namespace HxController.Tests.Support;

/// <summary><c>hxctl demo</c> on free ports. It runs in this process, so that each test does not compile it again.</summary>
internal sealed class InProcessDemo : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly StringWriter text = new();
    private readonly TextWriter messages;
    private readonly Task<int> running;

    private InProcessDemo(string[] args)
    {
        messages = TextWriter.Synchronized(text);
        var terminal = new Terminal(messages, messages);
        running = Task.Run(() => HxController.Monitor.Program.RunAsync(args, terminal, stop.Token));
    }

    public string Output
    {
        get
        {
            // A synchronised writer locks itself.
            lock (messages)
                return text.ToString();
        }
    }

    public string PageUrl => Regex.Match(Output, @"http://\S+").Value;

    public BrokerAddress Broker => BrokerAddress.Parse(Regex.Match(Output, @"mqtt://\S+").Value, null);

    public static async Task<InProcessDemo> StartAsync(string[] options, string folder)
    {
        string[] line = CommandLine.Split($"demo --data {folder} --http-port 0 --mqtt-port 0 --no-browser");
        var demo = new InProcessDemo([.. line, .. options]);
        await Wait.UntilAsync(() =>
            demo.running.IsCompleted || demo.Output.Contains("Ctrl+C", StringComparison.Ordinal)
        );
        Assert.False(demo.running.IsCompleted, demo.Output);
        return demo;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.WaitAsync(Wait.Deadline);
        stop.Dispose();
        await messages.DisposeAsync();
        await text.DisposeAsync();
    }
}

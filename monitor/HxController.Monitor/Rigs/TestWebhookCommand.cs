using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Alarms;

namespace HxController.Monitor.Rigs;

/// <summary><c>hxctl test-webhook</c>.</summary>
internal static class TestWebhookCommand
{
    public static Command Create(Terminal terminal)
    {
        var url = new Argument<string>("URL") { Description = "The webhook's address, as for serve --webhook." };
        var command = new Command("test-webhook", "Send a test alarm to a webhook.") { url };
        command.SetAction(async parsed =>
        {
            using var webhook = new Webhook(Webhook.ParseAddress(parsed.GetRequiredValue(url)));
            if (await webhook.TestAsync(TimeProvider.System) is { } failure)
                throw new FailureException(failure.Reason);
            await terminal.Error.WriteLineAsync("The webhook accepted the test alarm.");
        });
        return command;
    }
}

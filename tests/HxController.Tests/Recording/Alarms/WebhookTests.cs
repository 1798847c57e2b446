using System.Net;
using System.Text.Json.Nodes;

namespace HxController.Tests.Recording.Alarms;

/// <summary>The webhook, against real servers.</summary>
public sealed class WebhookTests
{
    [Fact]
    public async Task A_test_is_posted_with_the_user_and_password_of_the_address()
    {
        int port = InstalledPrograms.FreePort();
        using var hook = new HttpListener { Prefixes = { $"http://127.0.0.1:{port}/" } };
        hook.Start();
        string address = $"http://Aladdin:open%20sesame@127.0.0.1:{port}/secret";
        Task<CommandResult> sending = Hxctl.RunAsync($"test-webhook {address}");
        HttpListenerContext call = await hook.GetContextAsync();

        // The example of RFC 7617.
        Assert.Equal("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==", call.Request.Headers["Authorization"]);
        call.Response.StatusCode = 403;
        call.Response.Close();
        Assert.Equal("hxctl: The webhook at 127.0.0.1 answered 403 (Forbidden).", (await sending).Error.Trim());
    }

    [Needs("ntfy")]
    public async Task A_real_ntfy_shows_an_alarm_as_a_title_and_a_sentence()
    {
        string host = $"127.0.0.1:{InstalledPrograms.FreePort()}";
        using var ntfy = new ChildProcess($"ntfy serve --listen-http {host}");
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                Webhook = new Uri($"http://{host}/lab"),
            }
        );
        await Wait.UntilAsync(async () => (await monitor.Http.PostAsync("api/alarms/test", null)).IsSuccessStatusCode);
        using TestClient rig = await monitor.ClientAsync();
        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0, "\"faults\":[\"overTemperature\"]"));

        using HttpClient phone = Loopback.Client($"http://{host}");
        string[] messages = [];
        await Wait.UntilAsync(async () =>
            (messages = (await phone.GetStringAsync("lab/json?poll=1")).Trim().Split('\n')).Length > 1
        );
        JsonNode shown = JsonNode.Parse(messages[1])!;
        Assert.Equal("a", (string?)shown["title"]);
        Assert.StartsWith("Water too hot. ", (string?)shown["message"]);
    }
}

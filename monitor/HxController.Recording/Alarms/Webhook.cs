using System.Net;
using System.Text;
using System.Text.Json;

namespace HxController.Recording.Alarms;

/// <summary>Why a post failed, and whether it was this body that was refused.</summary>
internal sealed record WebhookFailure(string Reason, bool IsBodyRejected = false);

/// <summary>Posts alarms to an HTTP address, in one format that suits ntfy, Slack and other programs.</summary>
internal sealed class Webhook : IDisposable
{
    private readonly HttpClient http;
    private readonly Uri address;

    /// <param name="address">A user and password in it are sent as basic authentication.</param>
    /// <param name="network">In place of the real one.</param>
    public Webhook(Uri address, HttpMessageHandler? network = null)
    {
        this.address = new Uri(address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));
        network ??= new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        http = new HttpClient(network) { Timeout = TimeSpan.FromSeconds(10) };

        // ntfy would otherwise show the JSON itself.
        http.DefaultRequestHeaders.Add("X-Template", "yes");
        http.DefaultRequestHeaders.Add("X-Title", "{{.rig}}");
        http.DefaultRequestHeaders.Add("X-Message", "{{.message}}");
        if (address.UserInfo == "")
            return;

        string login =
            Uri.UnescapeDataString(address.UserInfo)
            + (address.UserInfo.Contains(':', StringComparison.Ordinal) ? "" : ":");
        http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(login)));
    }

    public static Uri ParseAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new BadInputException("A webhook must be an http:// or https:// address.");

    /// <summary>Slack reads angle brackets as links and mentions, and a fault's name may be anyone's.</summary>
    public static string BodyOf(AlarmJson alarm)
    {
        string text = alarm.Text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
        return JsonSerializer.Serialize(alarm with { Text = text }, JsonSerializerOptions.Web);
    }

    public Task<WebhookFailure?> TestAsync(TimeProvider time)
    {
        var test = new AlarmCondition(
            AlarmCondition.Monitor,
            AlarmKinds.Test,
            "This is a test; alarms will arrive like this"
        );
        return PostAsync(
            BodyOf(new Alarm(0, test, time.GetUtcNow().ToUnixTimeMilliseconds()).AsJson()),
            CancellationToken.None
        );
    }

    /// <summary>
    /// Null where it arrived. A reason names only the host, since the rest of the address is its secret.
    /// </summary>
    public async Task<WebhookFailure?> PostAsync(string body, CancellationToken stop)
    {
        string hook = $"The webhook at {address.Host}";
        try
        {
            using var content = new StringContent(body, Encoding.UTF8, "application/json");
            using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = content };
            using HttpResponseMessage response = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                stop
            );
            bool isBodyRejected =
                response.StatusCode
                is HttpStatusCode.BadRequest
                    or HttpStatusCode.RequestEntityTooLarge
                    or HttpStatusCode.UnprocessableEntity;
            return response.IsSuccessStatusCode
                ? null
                : new($"{hook} answered {(int)response.StatusCode} ({response.StatusCode}).", isBodyRejected);
        }
        catch (HttpRequestException problem)
        {
            return new($"{hook} cannot be reached ({problem.GetBaseException().Message.TrimEnd('.')}).");
        }
        catch (OperationCanceledException)
        {
            return new($"{hook} did not answer.");
        }
    }

    public void Dispose() => http.Dispose();
}

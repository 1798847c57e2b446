using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using System.Web;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Cli;

/// <summary>A running monitor, through its HTTP routes.</summary>
internal sealed class MonitorClient : IDisposable
{
    public const string KeyVariable = "HXCTL_KEY";

    private readonly HttpClient http;

    /// <param name="url">With --lan, the operator's link.</param>
    /// <param name="authorityFile">For a monitor with --tls.</param>
    public MonitorClient(string url, string? authorityFile)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? address) || address.Scheme is not ("http" or "https"))
            throw new BadInputException("--url must be an http:// or https:// address.");
        var handler = new SocketsHttpHandler { UseProxy = false };
        if (authorityFile != null)
            handler.SslOptions.CertificateChainPolicy = Trusting(authorityFile);
        http = new HttpClient(handler) { BaseAddress = address };
        string? key = HttpUtility.ParseQueryString(address.Query)["key"]
            ?? Environment.GetEnvironmentVariable(KeyVariable);
        if (key != null)
            http.DefaultRequestHeaders.Authorization = new("Bearer", key);
    }

    /// <summary>Without the secret.</summary>
    public string Address => http.BaseAddress!.GetLeftPart(UriPartial.Authority);

    public Task<JsonNode> GetAsync(string route) => ReadAsync(http.GetAsync("/api/" + route));

    public Task<JsonNode> PostAsync(string route, object? body = null) =>
        ReadAsync(http.PostAsJsonAsync("/api/" + route, body, JsonFormat.Readable));

    public Task<byte[]> ReportAsync(long run, string extension) =>
        http.GetByteArrayAsync($"/api/runs/{run}/report{extension}");

    /// <summary>Those that have also sent a sample.</summary>
    public async Task<string[]> OnlineRigsAsync()
    {
        JsonArray rigs = (await GetAsync("rigs")).AsArray();
        return
        [
            .. rigs.Where(rig => (bool)rig!["online"]! && rig["sample"] != null).Select(rig => (string)rig!["rig"]!),
        ];
    }

    public void Dispose() => http.Dispose();

    private static X509ChainPolicy Trusting(string authorityFile)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.CustomTrustStore.AddRange(BrokerAddress.ReadAuthorities(authorityFile));
        return policy;
    }

    private static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> call)
    {
        using HttpResponseMessage response = await call;
        bool isJson = response.Content.Headers.ContentType?.MediaType == "application/json";
        JsonNode? body = isJson ? await response.Content.ReadFromJsonAsync<JsonNode>() : null;
        if (response.IsSuccessStatusCode && body != null)
            return body;
        string unexplained =
            $"The monitor answered {(int)response.StatusCode}. "
            + "If it runs with --lan, give the operator's link with --url.";
        throw new BadInputException((string?)body?["error"] ?? unexplained);
    }
}

using System.Net;
using System.Text.Json.Nodes;

namespace HxController.TestKit;

/// <summary>A webhook in memory.</summary>
internal sealed class FakeWebhook : HttpMessageHandler
{
    public Func<JsonNode, HttpStatusCode> Answer { get; set; } = _ => HttpStatusCode.OK;

    /// <summary>The posts that it has accepted.</summary>
    public List<JsonNode> Taken { get; } = [];

    public IEnumerable<string> Texts => Taken.Select(post => (string)post["text"]!);

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        JsonNode post = JsonNode.Parse(await request.Content!.ReadAsStringAsync(cancellationToken))!;
        HttpStatusCode status = Answer(post);
        if (status == HttpStatusCode.OK)
            Taken.Add(post);
        return new HttpResponseMessage(status);
    }
}

using System.Text.Json.Nodes;
using HxController.Simulation.RealTime;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace HxController.Tests.Monitor.Web;

/// <summary>What other people's programs are told of the routes.</summary>
public sealed class OpenApiExtensionsTests : IAsyncLifetime
{
    private TestMonitor monitor = null!;

    public async Task InitializeAsync() => monitor = await TestMonitor.WithRigAsync(speed: 200);

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Fact]
    public async Task The_description_is_valid_and_names_every_member_that_the_routes_give()
    {
        await Hxctl.JsonAsync($"experiment compare --url {monitor.Host.LocalUrl}");
        ReadResult read = OpenApiDocument.Parse(await monitor.Http.GetStringAsync("api/openapi.json"), "json");
        Assert.Empty(read.Diagnostic!.Errors);
        Assert.Contains("/api/rigs/{rig}/commands", read.Document!.Paths.Keys);
        foreach ((string path, IOpenApiPathItem item) in read.Document.Paths)
        {
            Assert.All(item.Operations!.Values, operation => Assert.NotNull(operation.Summary));
            var answers = item.Operations.GetValueOrDefault(HttpMethod.Get)?.Responses!["200"].Content;
            if (answers?.TryGetValue("application/json", out OpenApiMediaType? json) == true)
                AssertDescribes(
                    json.Schema!,
                    await monitor.GetAsync(path["/api/".Length..].Replace("{rig}", "demo-1").Replace("{id}", "1")),
                    path
                );
        }
    }

    [Needs("python3")]
    public async Task The_ten_lines_of_Python_in_the_manual_drive_a_rig_and_stop_it()
    {
        using var folder = new TempFolder();
        string script = (await File.ReadAllTextAsync(Repo.PathOf("docs/protocol.md")))
            .Split("```python\n")[1]
            .Split("```")[0];
        Assert.InRange(script.Count('\n'), 1, 10);

        string path = folder.Write("drive.py", script.Replace("http://127.0.0.1:5080/", monitor.Host.LocalUrl));
        string printed = await ChildProcess.RunAsync($"env no_proxy=127.0.0.1 python3 {path}");
        Assert.Matches(@"ε = 0\.\d+", printed);
        await Wait.UntilAsync(monitor.Part<VirtualRigRegistry>().Rigs[0].Simulation.IsSafe);
    }

    private static void AssertDescribes(IOpenApiSchema schema, JsonNode? value, string where)
    {
        if (value == null)
            Assert.True(schema.Type?.HasFlag(JsonSchemaType.Null), $"{where} is null");
        if (value is JsonArray items)
            Assert.All(items.Take(3), item => AssertDescribes(schema.Items!, item, where));
        if (value is not JsonObject members || schema.Properties is not { Count: > 0 } described)
            return;
        foreach ((string name, JsonNode? member) in members)
            AssertDescribes(Assert.Contains(name, described), member, $"{where}.{name}");
    }
}

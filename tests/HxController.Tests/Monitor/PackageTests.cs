using System.IO.Compression;
using System.Text.RegularExpressions;

namespace HxController.Tests.Monitor;

/// <summary>What <c>dotnet pack</c> makes, outside the checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("HxController.Thermal")]
    [InlineData("HxController.Design")]
    public async Task A_library_packs_with_its_docs(string library)
    {
        await PackAsync("shared/" + library);
        using ZipArchive package = await ZipFile.OpenReadAsync(Directory.GetFiles(folder.Path, "*.nupkg").Single());
        Assert.NotNull(package.GetEntry($"lib/net10.0/{library}.xml"));
    }

    [Fact]
    public async Task The_tool_installs_and_serves_every_asset()
    {
        await PackAsync("monitor/HxController.Monitor");
        string tools = folder.File("tools");
        await ChildProcess.RunAsync($"dotnet tool install hxctl --tool-path {tools} --source {folder.Path}");
        string hxctl = Path.Combine(tools, "hxctl");
        using var demo = new ChildProcess(
            $"{hxctl} demo --data {folder.File("data")} --http-port 0 --mqtt-port 0 --no-browser"
        );
        await demo.WaitForOutputAsync("Ctrl+C");

        using HttpClient http = Loopback.Client(demo.PageUrl);
        await Wait.UntilAsync(async () =>
            (await http.GetStringAsync("")).Contains("Counterflow", StringComparison.Ordinal)
        );
        MatchCollection links = Regex.Matches(
            await http.GetStringAsync(""),
            @"(?:src|href)=""([^""]+\.(?:js|css|svg))"""
        );
        string[] assets = [.. links.Select(link => link.Groups[1].Value)];
        Assert.Contains("_framework/blazor.web.js", assets);
        foreach (string asset in assets)
            Assert.NotEmpty(await http.GetByteArrayAsync(asset));
        Assert.NotEmpty(Directory.GetFiles(tools, "plotly-basic*.js", SearchOption.AllDirectories));
    }

    private Task<string> PackAsync(string project)
    {
        string configuration = Repo.Configuration == "debug" ? "Debug" : "Release";
        string path = Repo.PathOf(project);
        return ChildProcess.RunAsync(
            $"dotnet pack {path} --no-build -c {configuration} -o {folder.Path} --disable-build-servers"
        );
    }
}

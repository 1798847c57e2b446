using System.IO.Compression;
using System.Text.RegularExpressions;

namespace HxController.Tests;

public class PackageTests
{
    [Fact]
    public async Task The_tool_installs_outside_the_checkout_and_serves_every_asset_and_the_libraries_pack_with_their_docs()
    {
        using var folder = new TempFolder();
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name == "debug" ? "Debug" : "Release";
        await Child.RunAsync(
            "dotnet",
            "pack",
            Repo.PathOf("HxController.sln"),
            "--no-build",
            "-c",
            configuration,
            "-o",
            folder.Path,
            "--disable-build-servers"
        );
        foreach (string library in new[] { "HxController.Thermal", "HxController.Design" })
        {
            using ZipArchive package = await ZipFile.OpenReadAsync(
                Directory.GetFiles(folder.Path, library + ".*.nupkg").Single()
            );
            Assert.NotNull(package.GetEntry($"lib/net10.0/{library}.xml"));
        }

        await Child.RunAsync(
            "dotnet",
            "tool",
            "install",
            "hxctl",
            "--tool-path",
            folder.File("tools"),
            "--source",
            folder.Path
        );
        using var demo = new Child(
            folder.File("tools/hxctl"),
            "demo",
            "--data",
            folder.File("data"),
            "--http-port",
            "0",
            "--mqtt-port",
            "0",
            "--no-browser"
        );
        await demo.SaysAsync("Ctrl+C");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(Regex.Match(demo.Output, @"http://\S+").Value),
        };
        await Check.Eventually(async () =>
            (await http.GetStringAsync("")).Contains("Counterflow", StringComparison.Ordinal)
        );
        string[] assets =
        [
            .. Regex
                .Matches(await http.GetStringAsync(""), @"(?:src|href)=""([^""]+\.(?:js|css|svg))""")
                .Select(match => match.Groups[1].Value),
        ];
        Assert.Contains("_framework/blazor.web.js", assets);
        foreach (string asset in assets)
            Assert.NotEmpty(await http.GetByteArrayAsync(asset));
        Assert.NotEmpty(Directory.GetFiles(folder.File("tools"), "plotly-basic*.js", SearchOption.AllDirectories));
    }
}

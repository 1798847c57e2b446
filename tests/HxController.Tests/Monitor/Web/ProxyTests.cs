using System.Net;
using System.Security.Cryptography.X509Certificates;
using HxController.Recording.Access;
using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Web;

/// <summary>The monitor behind a real nginx that ends TLS, set up as docs/remote.md has it.</summary>
public sealed class ProxyTests
{
    [Needs("nginx", "chromium")]
    public async Task The_operator_commands_from_the_page_and_anonymous_users_and_other_sites_cannot()
    {
        using var folder = new TempFolder();
        int port = InstalledPrograms.FreePort();
        string url = $"https://localhost:{port}/";
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                PublicUrl = new Uri(url),
                DemoRigs = 1,
                Speed = 10,
            }
        );
        using ChildProcess nginx = await StartNginxAsync(folder, port, monitor.Host.LocalUrl.TrimEnd('/'));
        string key = monitor.Host.Credentials!.OperatorToken;

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser chromium = await InstalledPrograms.LaunchChromiumAsync(playwright);
        IPage page = await chromium.NewPageAsync(new() { IgnoreHTTPSErrors = true });
        page.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        async Task<HttpStatusCode> PostFromAsync(string origin)
        {
            var options = new APIRequestContextOptions { Data = "{}", Headers = [new("Origin", origin)] };
            return (HttpStatusCode)(await page.APIRequest.PostAsync(url + "api/rigs/nobody/commands", options)).Status;
        }

        Assert.Equal(HttpStatusCode.Unauthorized, await PostFromAsync(url.TrimEnd('/')));
        await page.GotoAsync($"{url}?key={key}");
        await page.WaitForSelectorAsync("[data-interactive=yes]");
        await page.GetByRole(AriaRole.Button, new() { Name = "Manual" }).ClickAsync();
        await page.WaitForSelectorAsync("button[aria-pressed=true] >> text=Manual");

        Assert.True((await page.Context.CookiesAsync()).Single(cookie => cookie.Value == key).Secure);
        Assert.Equal(HttpStatusCode.NotFound, await PostFromAsync(url.TrimEnd('/')));
        foreach (string foreign in new[] { "https://elsewhere.example", "https://localhost:1", "null" })
            Assert.Equal(HttpStatusCode.Forbidden, await PostFromAsync(foreign));
    }

    private static async Task<ChildProcess> StartNginxAsync(TempFolder folder, int port, string monitor)
    {
        using X509Certificate2 certificate = TlsCertificates.ForThisComputer(folder.Path);
        string manual = await File.ReadAllTextAsync(Repo.PathOf("docs/remote.md"));
        string location = manual.Split("```nginx")[1].Split("```")[0].Replace("http://127.0.0.1:5080", monitor);
        string scratch = string.Concat(
            new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(kind =>
                $"{kind}_temp_path {folder.File(kind)}; "
            )
        );
        string configuration = $$"""
            daemon off; master_process off; pid {{folder.File("pid")}}; error_log stderr;
            events {}
            http {
                access_log off; proxy_max_temp_file_size 0; {{scratch}}
                server {
                    listen 127.0.0.1:{{port}} ssl;
                    ssl_certificate {{folder.Write("server.pem", certificate.ExportCertificatePem())}};
                    ssl_certificate_key {{folder.Write(
                "server.key",
                certificate.GetRSAPrivateKey()!.ExportPkcs8PrivateKeyPem()
            )}};
                    {{location}}
                }
            }
            """;
        var nginx = new ChildProcess($"nginx -e stderr -c {folder.Write("nginx.conf", configuration)}");
        await Wait.UntilAsync(() => File.Exists(folder.File("pid")) || nginx.Process.HasExited);
        Assert.False(nginx.Process.HasExited, nginx.Output);
        return nginx;
    }
}

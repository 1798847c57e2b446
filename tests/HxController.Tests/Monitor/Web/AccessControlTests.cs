using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Monitor.Web;
using HxController.Recording.Access;
using HxController.Recording.Rigs;
using HxController.VirtualRig;

namespace HxController.Tests.Monitor.Web;

/// <summary>Who may use the page and the routes.</summary>
public sealed class AccessControlTests(AccessControlTests.SharedMonitors shared)
    : IClassFixture<AccessControlTests.SharedMonitors>
{
    [Theory]
    [InlineData("GET", "api/rigs", "Host", "rebound.example")]
    [InlineData("GET", "api/rigs", "Origin", "http://elsewhere.example")]
    [InlineData("GET", "api/rigs", "Sec-Fetch-Site", "cross-site")]
    [InlineData("POST", "api/rigs/a/commands", "Origin", "null")]
    [InlineData("POST", "api/rigs/a/commands", "Origin", "http://127.0.0.1:1")]
    [InlineData("POST", "_blazor/negotiate", "Origin", "http://elsewhere.example")]
    [InlineData("GET", "_blazor", "Origin", "http://elsewhere.example")]
    public async Task A_page_from_elsewhere_can_neither_read_nor_command(
        string method,
        string route,
        string header,
        string value
    )
    {
        TestMonitor monitor = shared.Local;
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(monitor, method, route, header, value));
        Assert.NotEqual(
            HttpStatusCode.Forbidden,
            await StatusAsync(monitor, method, route, "Origin", monitor.Host.LocalUrl.TrimEnd('/'))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("api/rigs")]
    [InlineData("api/openapi.json")]
    [InlineData("site.css")]
    [InlineData("_blazor")]
    [InlineData("?key=wrong")]
    public async Task On_the_lan_a_user_without_a_link_gets_nothing(string route)
    {
        TestMonitor monitor = shared.OnLan;
        Assert.Equal(HttpStatusCode.Unauthorized, await AsAsync(monitor, "wrong", "GET", route));
    }

    [Fact]
    public async Task A_viewer_can_watch_and_only_the_operator_can_command()
    {
        TestMonitor monitor = shared.OnLan;
        CredentialStore keys = monitor.Host.Credentials!;
        await Wait.UntilAsync(() => monitor.Part<RigRegistry>().Find("demo-1")?.Latest != null);
        const string Commands = "api/rigs/demo-1/commands";
        Assert.Equal(HttpStatusCode.OK, await AsAsync(monitor, keys.ViewerToken, "GET", "api/rigs"));
        Assert.Equal(HttpStatusCode.Forbidden, await AsAsync(monitor, keys.ViewerToken, "POST", Commands));
        Assert.Equal(HttpStatusCode.OK, await AsAsync(monitor, keys.OperatorToken, "POST", Commands));
    }

    [Fact]
    public async Task A_viewers_open_page_can_do_nothing()
    {
        TestMonitor monitor = shared.OnLan;
        UserSession session = ViewerOf(monitor);
        Assert.Equal(DeliveryStatus.Forbidden, (await session.SendAsync("demo-1", new { mode = "off" })).Delivery);
        session.IfOperator(() => Assert.Fail("A viewer acted."));
    }

    [Fact]
    public async Task A_revoked_link_stops_working_on_open_pages_too()
    {
        await using TestMonitor monitor = await OnLanAsync();
        UserSession session = ViewerOf(monitor);
        Assert.Equal(0, (await Hxctl.RunAsync($"access revoke viewer --data {monitor.Folder}")).Exit);
        await Wait.UntilAsync(async () =>
            await AsAsync(monitor, session.Token!, "GET", "api/rigs") == HttpStatusCode.Unauthorized
        );
        Assert.Equal(AccessRole.Anonymous, session.Role);
    }

    [Fact]
    public async Task The_operators_secret_is_shown_only_to_the_folders_owner()
    {
        TestMonitor monitor = shared.OnLan;
        string secret = monitor.Host.Credentials!.OperatorToken;
        Assert.Contains(secret, await Hxctl.OutputAsync($"access show --data {monitor.Folder}"));
        Assert.DoesNotContain(secret, monitor.Messages.ToString());
        string file = Path.Combine(monitor.Folder, "access.json");
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(file));
    }

    private static Task<TestMonitor> OnLanAsync() =>
        TestMonitor.StartAsync(settings => settings with { Lan = true, DemoRigs = 1, Speed = 20 });

    private static UserSession ViewerOf(TestMonitor monitor) =>
        new(monitor.Part<RoleResolver>(), monitor.Part<CommandSender>())
        {
            Token = monitor.Host.Credentials!.ViewerToken,
        };

    private static Task<HttpStatusCode> AsAsync(TestMonitor monitor, string token, string method, string route) =>
        StatusAsync(monitor, method, route, "Authorization", "Bearer " + token);

    private static async Task<HttpStatusCode> StatusAsync(
        TestMonitor monitor,
        string method,
        string route,
        string header,
        string value
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), route)
        {
            Content = method == "POST" ? new StringContent("{}") : null,
        };
        request.Headers.Add(header, value);
        using HttpResponseMessage response = await monitor.Http.SendAsync(request);
        return response.StatusCode;
    }

    /// <summary>For the tests that change nothing.</summary>
    public sealed class SharedMonitors : IAsyncLifetime
    {
        internal TestMonitor Local { get; private set; } = null!;

        internal TestMonitor OnLan { get; private set; } = null!;

        public async Task InitializeAsync() => (Local, OnLan) = (await TestMonitor.StartAsync(), await OnLanAsync());

        public async Task DisposeAsync()
        {
            await Local.DisposeAsync();
            await OnLan.DisposeAsync();
        }
    }
}

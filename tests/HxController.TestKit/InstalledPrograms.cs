using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;

namespace HxController.TestKit;

/// <summary>What the computer that runs the tests has to offer.</summary>
internal static class InstalledPrograms
{
    private static readonly string[] ChromiumNames = ["google-chrome", "chromium", "chromium-browser", "chrome"];

    // Debian keeps servers in /usr/sbin, which is not on every user's path.
    private static readonly string[] Folders =
    [
        .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator),
        "/usr/sbin",
    ];

    public static string? Find(string program)
    {
        string[] names = program == "chromium" ? ChromiumNames : [program];
        string extension = OperatingSystem.IsWindows() ? ".exe" : "";
        var paths = from name in names from folder in Folders select Path.Combine(folder, name + extension);
        return paths.FirstOrDefault(File.Exists);
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The system's own, kept off the network. An emulated GPU would only cost time.</summary>
    public static Task<IBrowser> LaunchChromiumAsync(IPlaywright playwright)
    {
        string[] flags =
        [
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--disable-gpu",
        ];
        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = Find("chromium"), Args = flags });
    }
}

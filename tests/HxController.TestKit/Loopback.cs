namespace HxController.TestKit;

/// <summary>HTTP that goes through no proxy, follows no redirect and keeps no cookie.</summary>
internal static class Loopback
{
    public static HttpClient Client(string url) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = new Uri(url),
            Timeout = Wait.Deadline,
        };
}

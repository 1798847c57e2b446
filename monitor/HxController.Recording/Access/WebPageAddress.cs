using System.Net;

namespace HxController.Recording.Access;

/// <summary>Where other devices find the page: at a reverse proxy, or else at this computer's address.</summary>
internal sealed record WebPageAddress(bool Tls, int Port, Uri? Public = null)
{
    /// <summary>For this computer.</summary>
    public string LocalUrl => $"{(Tls ? "https" : "http")}://127.0.0.1:{Port}/";

    /// <summary>Null for no text.</summary>
    public static Uri? ParsePublicUrl(string? text)
    {
        if (text == null)
            return null;
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? url) || url.Scheme is not ("http" or "https"))
            throw new BadInputException("--public-url must look like https://HOST[:PORT].");
        return url is { PathAndQuery: "/", UserInfo: "", Fragment: "" }
            ? url
            : throw new BadInputException(
                "--public-url takes no path or user: give the monitor a host name or a port of its own."
            );
    }

    public string Link(string token)
    {
        IPAddress own = LanAddress.All().FirstOrDefault() ?? IPAddress.Loopback;
        return $"{Public?.AbsoluteUri ?? $"{(Tls ? "https" : "http")}://{own}:{Port}/"}?key={token}";
    }
}

using System.Net;
using HxController.Monitor.Web;
using HxController.Recording.Access;

namespace HxController.Monitor.Access;

/// <summary>
/// Refuses requests that another web site makes through a user's browser, those for the page's socket too.
/// </summary>
internal sealed class CrossSiteProtectionMiddleware(RequestDelegate next, RoleResolver roles, WebPageAddress page)
{
    public Task InvokeAsync(HttpContext http)
    {
        http.Response.Headers.ContentSecurityPolicy = "frame-ancestors 'none'";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        return ReasonToRefuse(http.Request) is { } reason ? ApiError.Forbidden(reason).ExecuteAsync(http) : next(http);
    }

    private static bool IsLoopbackName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private string? ReasonToRefuse(HttpRequest request)
    {
        // Against DNS rebinding. With links any name is safe, because the other site has no cookie under its own name.
        if (!roles.NeedsLinks && !IsLoopbackName(request.Host.Host))
            return "Open the page as localhost, or start hxctl with --lan or --public-url.";
        return IsCrossSite(request)
            ? "Pages from other sites may not use this monitor. Behind a proxy, give it --public-url."
            : null;
    }

    private bool IsCrossSite(HttpRequest request)
    {
        if (request.Headers.Origin is { Count: > 0 } origin)
            return !IsOwnOrigin(origin, request);

        // Following a link to this site is harmless; fetching or embedding it is not.
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
    }

    private bool IsOwnOrigin(string? origin, HttpRequest request) =>
        string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
        || (Uri.TryCreate(origin, UriKind.Absolute, out Uri? given) && IsPublicUrl(given));

    private bool IsPublicUrl(Uri origin) =>
        (origin.Scheme, origin.IdnHost, origin.Port) == (page.Public?.Scheme, page.Public?.IdnHost, page.Public?.Port);
}

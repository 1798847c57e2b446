using System.Net;
using HxController.Recording.Access;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;

namespace HxController.Monitor.Web;

/// <summary>Decides who may make a request. It stands before everything, the page's socket included.</summary>
internal sealed class Gate(CredentialStore? credentials, WebPageAddress page, PredictionPoll poll)
{
    public const string TokenItem = "token";

    private const string NeedsLink = "This monitor needs a link from its owner. It says how to get one when it starts.";

    // Cookies are shared between the ports of a host.
    private string CookieName => $"hxctl-{page.Port}";

    public CredentialStore? Keyring => credentials;

    /// <summary>Without --lan or --public-url only this computer can connect, and its user is the operator.</summary>
    public AccessRole RoleOf(string? token) => credentials?.RoleOf(token) ?? AccessRole.Operator;

    public async Task CheckAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy = "frame-ancestors 'none'";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        if (Refusal(http) is { } refusal)
            await refusal.ExecuteAsync(http);
        else
            await next(http);
    }

    private static bool IsLoopbackName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private bool IsOwn(string? origin, HttpRequest request) =>
        string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
        || (Uri.TryCreate(origin, UriKind.Absolute, out Uri? given) && IsPublic(given));

    private bool IsPublic(Uri origin) =>
        (origin.Scheme, origin.IdnHost, origin.Port) == (page.Public?.Scheme, page.Public?.IdnHost, page.Public?.Port);

    // A proxy may pass on the name that it was asked for, or only say that it took the request by TLS.
    private bool IsEncrypted(HttpRequest request) =>
        request.IsHttps
        || (
            page.Public?.Scheme == "https"
            && (request.Host.Host == page.Public.Host || request.Headers["X-Forwarded-Proto"] == "https")
        );

    private bool ComesFromElsewhere(HttpRequest request)
    {
        if (request.Headers.Origin is { Count: > 0 } origin)
            return !IsOwn(origin, request);

        // Following a link here is harmless; fetching or embedding is not.
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
    }

    private IResult? Refusal(HttpContext http)
    {
        HttpRequest request = http.Request;

        // With a keyring any name will do: a page that rebinds its own name to this address has no cookie for it.
        if (credentials == null && !IsLoopbackName(request.Host.Host))
            return ApiError.Forbidden("Open the page as localhost, or start hxctl with --lan or --public-url.");
        if (ComesFromElsewhere(request))
            return ApiError.Forbidden(
                "Pages from other sites may not use this monitor. Behind a proxy, give it --public-url."
            );
        if (credentials == null)
            return null;

        bool isPage = !request.Path.StartsWithSegments("/api");
        if (isPage && request.Query["key"] is [{ } key] && credentials.RoleOf(key) != AccessRole.Anonymous)
            return MoveIntoCookie(http, key);

        string? token = TokenOf(request);
        http.Items[TokenItem] = token;
        bool onlyLooks = HttpMethods.IsGet(request.Method) || request.Path.StartsWithSegments("/_blazor");
        return credentials.RoleOf(token) switch
        {
            AccessRole.Anonymous => Results.Text(NeedsLink, statusCode: StatusCodes.Status401Unauthorized),
            AccessRole.Viewer when !onlyLooks => ApiError.Forbidden("This link is for watching only."),
            AccessRole.Viewer when !isPage && poll.IsOpen => ApiError.Forbidden(
                "The class is making its prediction. The data return when the result is shown."
            ),
            _ => null,
        };
    }

    private string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ') is ["Bearer", var bearer]
            ? bearer
            : request.Cookies[CookieName];

    // Out of the address bar, which a projector shows.
    private IResult MoveIntoCookie(HttpContext http, string key)
    {
        var cookie = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = IsEncrypted(http.Request),
            MaxAge = TimeSpan.FromDays(90),
        };
        http.Response.Cookies.Append(CookieName, key, cookie);
        return Results.Redirect("/" + http.Request.Path.Value!.TrimStart('/', '\\'));
    }
}

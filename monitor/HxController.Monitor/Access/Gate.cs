using System.Net;
using HxController.Monitor.Rigs;

namespace HxController.Monitor.Access;

/// <summary>Decides who may make a request. It stands before everything, the page's socket included.</summary>
internal sealed class Gate(Keyring? keyring, int port)
{
    public const string TokenItem = "token";

    // Cookies are shared between the ports of a host.
    private string CookieName => $"hxctl-{port}";

    public Keyring? Keyring => keyring;

    /// <summary>Without --lan only this computer can connect, and its user is the operator.</summary>
    public Role RoleOf(string? token) => keyring?.RoleOf(token) ?? Role.Operator;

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

    private static bool ComesFromElsewhere(HttpRequest request)
    {
        if (request.Headers.Origin is { Count: > 0 } origin)
            return !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

        // Following a link here is harmless; fetching or embedding is not.
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
    }

    private IResult? Refusal(HttpContext http)
    {
        HttpRequest request = http.Request;

        // With a keyring any name will do: a page that rebinds its own name to this address has no cookie for it.
        if (keyring == null && !IsLoopbackName(request.Host.Host))
            return RigRoutes.Problem(403, "Open the page as localhost, or start hxctl with --lan.");
        if (ComesFromElsewhere(request))
            return RigRoutes.Problem(403, "Pages from other sites may not use this monitor.");
        if (keyring == null)
            return null;

        if (
            request.Query["key"] is [{ } key]
            && keyring.RoleOf(key) != Role.Stranger
            && !request.Path.StartsWithSegments("/api")
        )
        {
            // The secret moves from the address bar, which a projector shows, into a cookie.
            http.Response.Cookies.Append(
                CookieName,
                key,
                new CookieOptions
                {
                    HttpOnly = true,
                    SameSite = SameSiteMode.Lax,
                    Secure = request.IsHttps,
                    MaxAge = TimeSpan.FromDays(90),
                }
            );
            return Results.Redirect("/" + request.Path.Value!.TrimStart('/', '\\'));
        }

        string? token = request.Headers.Authorization.ToString().Split(' ') is ["Bearer", var bearer]
            ? bearer
            : request.Cookies[CookieName];
        http.Items[TokenItem] = token;
        return keyring.RoleOf(token) switch
        {
            Role.Stranger => Results.Text(
                "This monitor needs a link from its owner. It says how to get one when it starts.",
                statusCode: 401
            ),
            Role.Viewer when !HttpMethods.IsGet(request.Method) && !request.Path.StartsWithSegments("/_blazor") =>
                RigRoutes.Problem(403, "This link is for watching only."),
            _ => null,
        };
    }
}

/// <summary>The person behind one open page. The role is looked up each time, so that a revoked link stops working at once.</summary>
internal sealed class Visitor(Gate gate, Commander commander)
{
    public string? Token { get; set; }

    public Role Role => gate.RoleOf(Token);

    public bool IsOperator => Role == Role.Operator;

    public Task<Outcome> SendAsync(string rig, object command) =>
        IsOperator
            ? commander.SendAsync(rig, command)
            : Task.FromResult(new Outcome(403, "This link is for watching only."));

    /// <summary>A disabled button stops no one who speaks to the socket, so each action is checked here.</summary>
    public void IfOperator(Action action)
    {
        if (IsOperator)
            action();
    }
}

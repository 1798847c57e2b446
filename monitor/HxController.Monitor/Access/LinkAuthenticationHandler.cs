using System.Security.Claims;
using System.Text.Encodings.Web;
using HxController.Monitor.Web;
using HxController.Recording.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace HxController.Monitor.Access;

/// <summary>Authenticates a request by a link's key, which comes as a bearer token or in a cookie.</summary>
internal sealed class LinkAuthenticationHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder,
    RoleResolver roles,
    WebPageAddress page
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder), IAuthenticationRequestHandler
{
    public const string SchemeName = "Link";

    /// <summary>Holds the key, so that an open page can check it again at each action.</summary>
    public const string TokenClaim = "token";

    private const string NeedsLink = "This monitor needs a link from its owner. It says how to get one when it starts.";

    // Cookies are shared between the ports of a host.
    private string CookieName => $"hxctl-{page.Port}";

    // A proxy may pass on the name that it was asked for, or only say that it took the request by TLS.
    private bool IsEncrypted =>
        Request.IsHttps
        || (
            page.Public?.Scheme == "https"
            && (Request.Host.Host == page.Public.Host || Request.Headers["X-Forwarded-Proto"] == "https")
        );

    /// <summary>Moves a valid key from a page's address, which a projector would show, into a cookie.</summary>
    public Task<bool> HandleRequestAsync()
    {
        bool isPage = !Request.Path.StartsWithSegments("/api");
        if (!roles.NeedsLinks || !isPage || Request.Query["key"] is not [{ } key])
            return Task.FromResult(false);
        if (roles.RoleOf(key) == AccessRole.Anonymous)
            return Task.FromResult(false);

        var cookie = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = IsEncrypted,
            MaxAge = TimeSpan.FromDays(90),
        };
        Response.Cookies.Append(CookieName, key, cookie);
        Response.Redirect("/" + Request.Path.Value!.TrimStart('/', '\\'));
        return Task.FromResult(true);
    }

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        string? token = Request.Headers.Authorization.ToString().Split(' ') is ["Bearer", var bearer]
            ? bearer
            : Request.Cookies[CookieName];
        AccessRole role = roles.RoleOf(token);
        if (role == AccessRole.Anonymous)
            return Task.FromResult(AuthenticateResult.NoResult());

        Claim[] claims =
        [
            new(ClaimTypes.NameIdentifier, role.ToString()),
            new(ClaimTypes.Role, role.ToString()),
            new(TokenClaim, token ?? ""),
        ];
        var user = new ClaimsPrincipal(new ClaimsIdentity(claims, SchemeName));
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(user, SchemeName)));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties) =>
        Results.Text(NeedsLink, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(Context);
}

using HxController.Monitor.Web;
using HxController.Recording.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;

namespace HxController.Monitor.Access;

/// <summary>The authorisation policies: which role may make which request.</summary>
internal static class AccessPolicies
{
    /// <summary>
    /// For the routes under /api. Every other request gets the fallback policy, which this one includes.
    /// </summary>
    public const string Api = "Api";

    public static void AddAccessControl(
        this IServiceCollection services,
        CredentialStore? credentials,
        WebPageAddress page
    )
    {
        services.AddSingleton(new RoleResolver(credentials)).AddSingleton(page);
        services
            .AddAuthentication(LinkAuthenticationHandler.SchemeName)
            .AddScheme<AuthenticationSchemeOptions, LinkAuthenticationHandler>(
                LinkAuthenticationHandler.SchemeName,
                configureOptions: null
            );

        AuthorizationPolicy everyRequest = new AuthorizationPolicyBuilder()
            .RequireAuthenticatedUser()
            .AddRequirements(new ViewerReadOnlyRequirement())
            .Build();
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(everyRequest)
            .AddPolicy(Api, policy => policy.Combine(everyRequest).AddRequirements(new NoOpenPollRequirement()));
        services.AddSingleton<IAuthorizationMiddlewareResultHandler, ForbiddenResponseWriter>();
    }

    /// <summary>
    /// A rule that the operator always meets. It gets the request after routing, with its route values.
    /// </summary>
    private abstract class AccessRequirement(string refusal) : IAuthorizationRequirement, IAuthorizationHandler
    {
        public string Refusal { get; } = refusal;

        public Task HandleAsync(AuthorizationHandlerContext context)
        {
            bool isOperator = context.User.IsInRole(nameof(AccessRole.Operator));
            if (isOperator || (context.Resource is HttpContext http && AllowsViewer(http)))
                context.Succeed(this);
            return Task.CompletedTask;
        }

        protected abstract bool AllowsViewer(HttpContext http);
    }

    /// <summary>The page's socket is open to viewers, and <see cref="UserSession"/> checks each action on it.</summary>
    private sealed class ViewerReadOnlyRequirement() : AccessRequirement(UserSession.ReadOnlyLink)
    {
        protected override bool AllowsViewer(HttpContext http) =>
            HttpMethods.IsGet(http.Request.Method) || http.Request.Path.StartsWithSegments("/_blazor");
    }

    private sealed class NoOpenPollRequirement()
        : AccessRequirement("The class is making its prediction. The data return when the result is shown.")
    {
        protected override bool AllowsViewer(HttpContext http) =>
            !http.RequestServices.GetRequiredService<PredictionPoll>().IsOpen;
    }

    /// <summary>Gives a 403 the reason of the first requirement that failed, in the form of any other error.</summary>
    private sealed class ForbiddenResponseWriter : IAuthorizationMiddlewareResultHandler
    {
        private readonly AuthorizationMiddlewareResultHandler standard = new();

        public Task HandleAsync(
            RequestDelegate next,
            HttpContext context,
            AuthorizationPolicy policy,
            PolicyAuthorizationResult authorizeResult
        )
        {
            IEnumerable<IAuthorizationRequirement> failed = authorizeResult.AuthorizationFailure?.FailedRequirements
                ?? [];
            return policy.Requirements.Intersect(failed).OfType<AccessRequirement>().FirstOrDefault() is { } first
                ? ApiError.Forbidden(first.Refusal).ExecuteAsync(context)
                : standard.HandleAsync(next, context, policy, authorizeResult);
        }
    }
}

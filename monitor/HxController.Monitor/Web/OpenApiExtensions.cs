using System.Reflection;
using System.Text.Json.Serialization;
using HxController.Recording.Files;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace HxController.Monitor.Web;

/// <summary>Adds to the OpenAPI document what the routes' signatures do not show.</summary>
internal static class OpenApiExtensions
{
    private const string Json = "application/json";

    // Generated clients name their classes after the schemas, so a renamed type keeps its released schema name.
    private static readonly Dictionary<string, string> ReleasedSchemaNames = new()
    {
        ["CreatedRunResponse"] = "NewRun",
        ["ErrorResponse"] = "Refusal",
        ["ExperimentProgress"] = "Progress",
        ["ExperimentStage"] = "Stage",
        ["LoggedCommandResponse"] = "PastCommand",
        ["MonitorStatusResponse"] = "Status",
        ["RunListResponse"] = "ListedRun",
        ["SuccessResponse"] = "Done",
    };

    public static IServiceCollection AddApiDescription(this IServiceCollection services)
    {
        services.Configure<JsonOptions>(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(JsonFormat.EnumsAsWords);
        });
        return services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = type =>
                OpenApiOptions.CreateDefaultSchemaReferenceId(type) is { } name
                    ? ReleasedSchemaNames.GetValueOrDefault(name, name)
                    : null;
            options.AddDocumentTransformer((document, _, _) => AddDocumentInfo(document));
        });
    }

    /// <summary>Names a route for generated clients, and lists its error statuses.</summary>
    public static RouteHandlerBuilder WithOperation(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        params int[] refusals
    )
    {
        foreach (int status in refusals)
            route.Produces<ErrorResponse>(status);
        return route.WithName(name).WithSummary(summary);
    }

    /// <summary>Only in the description: the routes read their bodies whatever type a client calls them.</summary>
    public static RouteHandlerBuilder WithRequestBody<T>(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            async (operation, context, stop) =>
                operation.RequestBody = Body(await context.GetOrCreateSchemaAsync(typeof(T), null, stop))
        );

    public static RouteHandlerBuilder WithRequestBody(this RouteHandlerBuilder route, Func<OpenApiSchema> schema) =>
        route.Describe(operation => operation.RequestBody = Body(schema()));

    /// <summary>For an answer that is written field by field, and so has no type.</summary>
    public static RouteHandlerBuilder WithResponse(
        this RouteHandlerBuilder route,
        Func<OpenApiSchema> schema,
        params string[] mediaTypes
    ) =>
        route.Describe(operation =>
            operation.Responses!["200"] = new OpenApiResponse
            {
                Description = "OK",
                Content = mediaTypes
                    .DefaultIfEmpty(Json)
                    .ToDictionary(type => type, _ => new OpenApiMediaType { Schema = schema() }),
            }
        );

    public static RouteHandlerBuilder WithFileResponse(this RouteHandlerBuilder route, params string[] mediaTypes) =>
        route.WithResponse(() => new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }, mediaTypes);

    private static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, Action<OpenApiOperation> change) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                change(operation);
                return Task.CompletedTask;
            }
        );

    private static OpenApiRequestBody Body(OpenApiSchema schema) =>
        new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { [Json] = new() { Schema = schema } },
        };

    private static Task AddDocumentInfo(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "hxctl",
            Version = Assembly.GetExecutingAssembly().GetName().Version!.ToString(3),
            Description = "Units are °C, K, L/min, W, W/K and seconds. Times are ISO 8601. An unknown value is null.",
        };

        // Relative, so that it holds behind a proxy too.
        document.Servers = [new OpenApiServer { Url = "/" }];
        var key = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "With --lan or --public-url, a link's key.",
        };
        document.AddComponent("key", key);
        document.Security =
        [
            [],
            new() { [new OpenApiSecuritySchemeReference("key", document)] = [] },
        ];
        return Task.CompletedTask;
    }
}

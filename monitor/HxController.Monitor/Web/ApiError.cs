using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Web;

/// <summary>The body of every error.</summary>
internal sealed record ErrorResponse(bool Ok, string? Error);

/// <summary>The body of a success that has no data.</summary>
internal sealed record SuccessResponse(bool Ok = true);

/// <summary>Builds the error responses of the routes.</summary>
internal static class ApiError
{
    public static IResult Of(int status, string? error) =>
        Results.Json(new ErrorResponse(Ok: false, error), statusCode: status);

    public static IResult Forbidden(string error) => Of(StatusCodes.Status403Forbidden, error);

    public static IResult NotFound(string error) => Of(StatusCodes.Status404NotFound, error);

    /// <summary>A filter that answers for a route that met bad input or a failing log.</summary>
    public static async ValueTask<object?> ExplainAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(call);
        }
        catch (BadInputException problem)
        {
            return Of(StatusCodes.Status400BadRequest, problem.Message);
        }
        catch (SqliteException problem)
        {
            return Of(StatusCodes.Status500InternalServerError, Database.Explain(problem));
        }
    }
}

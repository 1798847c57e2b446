using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.Recording.Files;

namespace HxController.Monitor.Web;

/// <summary>The JSON of a request, and of an answer.</summary>
internal static class HttpJsonBody
{
    private static readonly JsonSerializerOptions Strict = new(JsonFormat.Readable)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
    };

    public static IResult Of(object value) => Results.Json(value, JsonFormat.Readable);

    public static async Task<T> ReadAsync<T>(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, Strict) ?? throw new JsonException();
        }
        catch (JsonException problem)
        {
            throw new BadInputException(
                $"The request is not the JSON that this route takes, at {problem.Path ?? "$"}."
            );
        }
    }
}

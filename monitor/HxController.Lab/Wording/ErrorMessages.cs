using HxController.Design;
using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Lab.Wording;

/// <summary>
/// Gives the message for bad input or a failure. It gives null for a defect, which must not be hidden.
/// </summary>
internal static class ErrorMessages
{
    /// <summary>The message, where the cause lies in what the user gave.</summary>
    public static string? ForBadInput(Exception problem) =>
        problem switch
        {
            BadInputException or RefusedException or DesignException => problem.Message,
            ArgumentOutOfRangeException { Source: "HxController.Thermal" } => problem.Message.Split(" (Parameter")[0],
            _ => null,
        };

    /// <summary>The message, where the input was fine but the work could not be done.</summary>
    public static string? ForFailure(Exception problem) =>
        problem switch
        {
            FailureException or IOException or UnauthorizedAccessException => problem.Message,
            SqliteException storage => Database.Explain(storage),
            OperationCanceledException => "Stopped.",
            _ => null,
        };
}

using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.JSInterop;

namespace HxController.Monitor.Serving;

/// <summary>Errors only: lesser levels name request addresses, which may hold a secret.</summary>
internal sealed class WebErrorLogger(TextWriter messages) : ILoggerProvider, ILogger
{
    // The host throws each error that it logs, and the command then prints it.
    public ILogger CreateLogger(string categoryName) =>
        categoryName.Contains("Antiforgery", StringComparison.Ordinal)
        || categoryName.StartsWith("Microsoft.Extensions.Hosting", StringComparison.Ordinal)
            ? NullLogger.Instance
            : this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        // A page that is closed while it draws has not failed, nor has one that is still open when the monitor stops.
        bool wasLeft =
            exception is JSDisconnectedException or TaskCanceledException
            || eventId.Name == "ApplicationNeverCompleted";
        if (IsEnabled(logLevel) && !wasLeft)
            messages.WriteLine(
                exception is SqliteException storage
                    ? Database.Explain(storage)
                    : $"The page failed: {exception?.ToString() ?? formatter(state, null)}"
            );
    }

    public void Dispose() { }
}

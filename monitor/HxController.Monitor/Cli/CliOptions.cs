using System.CommandLine;
using System.Globalization;

namespace HxController.Monitor.Cli;

/// <summary>Options that several commands share, and checks on their values.</summary>
internal static class CliOptions
{
    public const int DefaultBaud = 921600;

    public static Option<string> Text(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<string[]> Repeated(string name, string description, string helpName) =>
        new(name) { Description = description + " It may be repeated.", HelpName = helpName };

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<bool> Json() => Flag("--json", "Print JSON.");

    public static Option<string> Data() =>
        Text("--data", "The data folder, which holds the log. By default it is in your user profile.", "DIR");

    public static Option<string> PublicUrl() =>
        Text("--public-url", "The page's address behind a reverse proxy. Every user then needs a link.", "URL");

    public static Option<int?> Baud() =>
        Integer("--baud", $"The USB port's speed. By default {DefaultBaud}.", 300, 4_000_000);

    public static Option<double?> Duration() =>
        Number("--duration", "Stop after this many seconds of wall-clock time.", 0, 4e6);

    public static Option<double?> Number(string name, string description, double low, double high)
    {
        var option = new Option<double?>(name) { Description = description, HelpName = "X" };
        option.CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            bool parses = double.TryParse(text, NumberStyles.Float, null, out double value);
            if (parses && value >= low && value <= high)
                return value;
            result.AddError($"{name} must be a number from {low:G} to {high:G}, not '{text}'.");
            return null;
        };
        return option;
    }

    public static Option<int?> Integer(string name, string description, int low, int high)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        option.CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (int.TryParse(text, null, out int value) && value >= low && value <= high)
                return value;
            result.AddError($"{name} must be a whole number from {low} to {high}, not '{text}'.");
            return null;
        };
        return option;
    }

    /// <summary>Waits for the duration, or without one until Ctrl+C.</summary>
    public static async Task WaitAsync(double? seconds, CancellationToken stop) =>
        await Task.Delay(seconds is { } given ? TimeSpan.FromSeconds(given) : Timeout.InfiniteTimeSpan, stop)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}

namespace HxController.Monitor.Pages;

/// <summary>Values as the page writes them.</summary>
internal static class Show
{
    public static string Number(double? value, int decimals) =>
        value is { } number
            ? (Math.Round(number, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString("F" + decimals, null)
            : "–";

    public static string Aria(bool value) => value ? "true" : "false";

    public static DateTime LocalTime(long time) => DateTime.UnixEpoch.AddMilliseconds(time).ToLocalTime();

    public static string Clock(long time) => LocalTime(time).ToString("d MMM HH:mm:ss", null);

    public static string ArrangementName(string? arrangement) =>
        arrangement switch
        {
            "counter" => "Counterflow",
            "parallel" => "Parallel flow",
            _ => "Arrangement unknown",
        };

    public static string Duration(double seconds) =>
        seconds < 90 ? $"{seconds:0} s"
        : seconds < 5400 ? $"{seconds / 60:0} min"
        : $"{seconds / 3600:0} h";
}

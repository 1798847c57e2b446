namespace HxController.Recording;

/// <summary>Values as pages and reports write them.</summary>
internal static class DisplayText
{
    public static string Number(double? value, int decimals) =>
        value is { } number
            ? (Math.Round(number, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString("F" + decimals, null)
            : "–";

    public static string Offset(TimeSpan offset) => $"UTC{(offset < TimeSpan.Zero ? '−' : '+')}{offset:hh\\:mm}";

    public static DateTimeOffset InZone(long time, TimeZoneInfo zone) =>
        TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeMilliseconds(time), zone);

    public static string ArrangementName(Arrangement? arrangement) =>
        arrangement switch
        {
            Arrangement.Counter => "Counterflow",
            Arrangement.Parallel => "Parallel flow",
            _ => "Arrangement unknown",
        };

    public static string Duration(double seconds) =>
        seconds < 90 ? $"{seconds:0} s"
        : seconds < 5400 ? $"{seconds / 60:0} min"
        : $"{seconds / 3600:0} h";
}

using System.Globalization;

namespace HxController.Monitor.Live;

/// <summary>
/// A plot's time axis. It keeps one offset from UTC throughout, or the hour that is repeated at the end of summer time
/// would fold it over.
/// </summary>
internal readonly record struct PlotTimeAxis(TimeSpan Offset)
{
    public string Label => DisplayText.Offset(Offset);

    public static PlotTimeAxis At(long time, TimeZoneInfo zone) =>
        new(zone.GetUtcOffset(DateTimeOffset.FromUnixTimeMilliseconds(time)));

    public string Stamp(long time) =>
        (DateTime.UnixEpoch.AddMilliseconds(time) + Offset).ToString(
            "yyyy-MM-dd HH:mm:ss.FFF",
            CultureInfo.InvariantCulture
        );

    public long? TimeOf(object? stamp) =>
        DateTime.TryParse(stamp?.ToString(), CultureInfo.InvariantCulture, out DateTime shown)
            ? (long)(shown - Offset - DateTime.UnixEpoch).TotalMilliseconds
            : null;
}

using System.Web;
using HxController.Recording.Samples;

namespace HxController.Monitor.Live;

/// <summary>What the plots show. It is kept in the page's address, so it can be reloaded and shared. Times are milliseconds.</summary>
/// <param name="Span">The window that follows the newest sample.</param>
/// <param name="Range">A fixed range, in its place.</param>
/// <param name="EarlierRun">An earlier run to overlay, and the time that its start is aligned with.</param>
internal sealed record PlotViewState(
    PlotViewState.TimeWindow Span,
    (long From, long To)? Range = null,
    (long Run, long At)? EarlierRun = null
)
{
    private const long Minute = 60_000;
    private const long Day = 24 * 60 * Minute;

    public static readonly TimeWindow[] Windows =
    [
        new("5 min", "5m", 5 * Minute),
        new("15 min", "15m", 15 * Minute),
        new("2 h", "2h", 120 * Minute),
        new("1 day", "1d", Day),
        new("30 days", "30d", 30 * Day),
        new("All", "all", 4000 * Day),
    ];

    private static TimeWindow DefaultSpan => Windows[1];

    /// <summary>A value that cannot be parsed keeps its default.</summary>
    public static PlotViewState In(string address)
    {
        var query = HttpUtility.ParseQueryString(new Uri(address).Query);
        return new PlotViewState(
            Array.Find(Windows, window => window.Word == query["span"]) ?? DefaultSpan,
            (TimeIn(query["from"]), TimeIn(query["to"])) is ({ } from, { } to) && from < to ? (from, to) : null,
            long.TryParse(query["behind"], null, out long run) && TimeIn(query["at"]) is { } at ? (run, at) : null
        );
    }

    public (long From, long To) RangeEndingAt(long newest) => Range ?? (newest - Span.Length, newest);

    public Dictionary<string, object?> AsQuery() =>
        new()
        {
            ["span"] = Span == DefaultSpan ? null : Span.Word,
            ["from"] = Word(Range?.From),
            ["to"] = Word(Range?.To),
            ["behind"] = EarlierRun?.Run,
            ["at"] = Word(EarlierRun?.At),
        };

    private static string? Word(long? time) => time is { } known ? IsoTime.Of(known) : null;

    private static long? TimeIn(string? text) =>
        DateTimeOffset.TryParse(text, null, out DateTimeOffset time) && time.Year is >= 1970 and < 9000
            ? time.ToUnixTimeMilliseconds()
            : null;

    /// <summary>A span's name on its button, and in the address.</summary>
    public sealed record TimeWindow(string Label, string Word, long Length);
}

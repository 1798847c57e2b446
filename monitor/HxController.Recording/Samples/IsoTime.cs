using System.Globalization;

namespace HxController.Recording.Samples;

/// <summary>Milliseconds since 1970, to and from ISO 8601.</summary>
internal static class IsoTime
{
    public static string Of(long time) =>
        DateTime.UnixEpoch.AddMilliseconds(time).ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", null);

    /// <summary>Null for no text. A time with no zone is UTC.</summary>
    /// <param name="text">As given.</param>
    /// <param name="name">What to call it in a refusal.</param>
    public static long? Parse(string? text, string name)
    {
        if (string.IsNullOrEmpty(text))
            return null;

        // In a URL, an unescaped + arrives as a space.
        if (text is [.., ' ', _, _, ':', _, _] && text.Contains('T', StringComparison.Ordinal))
            text = $"{text[..^6]}+{text[^5..]}";
        bool startsWithYear = text is [_, _, _, _, '-', ..];
        if (
            startsWithYear
            && DateTimeOffset.TryParse(text, null, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
        )
            return time.ToUnixTimeMilliseconds();
        throw new BadInputException($"{name} must be an ISO 8601 time such as 2026-03-14T09:00:00Z, not '{text}'.");
    }
}

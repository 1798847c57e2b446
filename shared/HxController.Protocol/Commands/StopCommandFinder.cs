using System;

namespace HxController.Protocol;

/// <summary>
/// Finds <c>"mode":"off"</c> in a command's bytes, however wrong the rest is. It is quick enough to try on each one as
/// it arrives.
/// </summary>
internal static class StopCommandFinder
{
    public static bool IsIn(byte[] payload) => IsSpelledOutIn(payload) || IsEscapedIn(payload);

    private static bool IsSpelledOutIn(byte[] payload)
    {
        for (int at = Next(payload, 'm', 1); at >= 0; at = Next(payload, 'm', at + 1))
        {
            var scanner = new JsonScanner(payload) { Position = at - 1 };
            if (Follows(scanner, "\"mode\"") && Follows(scanner, ":") && Follows(scanner, "\"off\""))
                return true;
        }

        return false;
    }

    // Any letter may be written as \u006f is.
    private static bool IsEscapedIn(byte[] payload)
    {
        if (Next(payload, '\\', 0) < 0)
            return false;
        try
        {
            return JsonReader.Parse(payload).Find("mode")?.Text == "off";
        }
        catch (RefusedException)
        {
            return false;
        }
    }

    private static int Next(byte[] payload, char letter, int from) =>
        from < payload.Length ? Array.IndexOf(payload, (object)(byte)letter, from, payload.Length - from) : -1;

    private static bool Follows(JsonScanner scanner, string token)
    {
        scanner.SkipSpace();
        foreach (char letter in token.ToCharArray())
            if (!scanner.Take(letter))
                return false;
        return true;
    }
}

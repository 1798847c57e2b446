using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace HxController.Design;

/// <summary>Normalises typed and pasted text, since invariant globalization has no Unicode normalisation.</summary>
internal static partial class TextNormalizer
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüÀÁÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜ¹²³₁₂ₕᵢₒ⁻−–—’º˚μ";
    private const string Unaccented = "aaaaaaceeeeiiiinooooouuuuAAAAACEEEEIIIINOOOOOUUUU12312hio----'°°µ";

    // From a full-width letter to its ASCII twin.
    private const int FullWidthOffset = 0xFEE0;

    private static readonly SearchValues<char> Printable = SearchValues.Create([
        .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code),
    ]);

    /// <summary>Without accents, full-width forms, odd spaces and invisible marks. Case is kept.</summary>
    public static string Plain(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Printable) && !text.AsSpan().ContainsAny("<&*"))
            return text.Trim();
        var plain = new StringBuilder(text.Length);
        foreach (char letter in MarkupAndControlCodes().Replace(text, ""))
            plain.Append(PlainOf(letter));
        return plain.ToString().Trim();
    }

    /// <summary>Its letters and digits alone, in lower case.</summary>
    public static string Letters(string text) =>
        string.Concat(Plain(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The choice that was meant, whatever its case and punctuation; or null.</summary>
    public static string? Choice(string text, IEnumerable<string> choices)
    {
        string meant = Letters(text) switch
        {
            "aluminum" => "aluminium",
            "stainlesssteel" => "stainless",
            var other => other,
        };
        return choices.FirstOrDefault(choice => Letters(choice) == meant);
    }

    /// <summary>With a point for the decimal comma of a number that it starts with. One that may mark thousands stays.</summary>
    public static string WithPoint(string text) => MayHaveThousands(text) ? text : DecimalComma().Replace(text, "$1.");

    public static bool MayHaveThousands(string text) => Thousands().IsMatch(text);

    private static string PlainOf(char letter) =>
        letter switch
        {
            >= '！' and <= '～' => ((char)(letter - FullWidthOffset)).ToString(),
            'ß' => "ss",
            '℃' => "°C",
            '℉' => "°F",
            'ℓ' => "l",
            'ṁ' or 'Ṁ' => "m dot ",
            '\u0307' => " dot ",
            (>= '\u0300' and <= '\u036F') or (>= '\u200B' and <= '\u200F') or '\uFEFF' or '\u00AD' or '\0' => "",
            _ when char.IsWhiteSpace(letter) => " ",
            _ => Accented.IndexOf(letter) is >= 0 and var at ? Unaccented[at].ToString() : letter.ToString(),
        };

    // A terminal's colour codes, pasted markup, and what is left of UTF-8 that was once read as Windows-1252.
    [GeneratedRegex("\u001B\\[[0-9;]*m|</?[a-z]+>|&nbsp;|\\*\\*|Â(?=[°º±²³µ])")]
    private static partial Regex MarkupAndControlCodes();

    [GeneratedRegex(@"^\s*[-+]?[1-9]\d{0,2},\d{3}(?!\d)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^(\s*[-+−]?\d*),(?=\d)")]
    private static partial Regex DecimalComma();
}

using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Recording.Access;

namespace HxController.Lab.Tables;

/// <summary>What a column's heading says: its role, if it has one, and its unit as written.</summary>
/// <param name="Role">Null where it is none that is known.</param>
/// <param name="Unit">Null where none is written.</param>
/// <param name="IsSymbol">A lone letter such as m or Q, which may stand for something other than a flow.</param>
internal sealed partial record Heading(ColumnRole? Role, string? Unit, bool IsSymbol = false)
{
    private const int LongestName = 80;

    public static Unit? UnitIn(Quantity quantity, string written) =>
        quantity.Find(written)
        ?? quantity.Find(Per().Replace(written.Trim('[', ']', '(', ')', ' ', '_'), "/"))
        ?? quantity.Find(written.Trim('[', ']').Replace("_", "", StringComparison.Ordinal));

    public static Heading Read(string text) =>
        Bracketed().Match(text) is { Success: true } bracket ? WithBracket(text, bracket) : WithoutBracket(text);

    /// <summary>How many of a row's cells name a temperature or a flow.</summary>
    public static int SignalsIn(IEnumerable<string> cells) => cells.Count(cell => Read(cell).Role?.IsSignal() == true);

    // T (hot in) has its role in brackets, and Hot in (°F) its unit.
    private static Heading WithBracket(string text, Match bracket)
    {
        Heading outside = Named(text.Remove(bracket.Index, bracket.Length));
        if (outside.Role == null && Named(text) is { Role: not null } whole)
            return whole;
        string unit = bracket.Groups[1].Value.Trim();
        return outside with { Unit = unit == "" ? null : unit };
    }

    // In hot_in_c the last letter is a unit, and in T_in_c it is the side.
    private static Heading WithoutBracket(string text)
    {
        List<Heading> cuts = [.. Cuts(text).Select(cut => Named(cut.Name) with { Unit = cut.Unit })];
        if (cuts.Find(HasKnownUnit) is { } withUnit)
            return withUnit;
        if (Named(text) is { Role: not null } plain)
            return plain;

        // What looks like a unit, but is none that is known, must not be dropped in silence.
        return cuts.FindLast(cut => cut.Role != null && LooksLikeUnit(cut.Unit!)) ?? new Heading(null, null);
    }

    // Each way to cut it into a name and a unit.
    private static IEnumerable<(string Name, string Unit)> Cuts(string text)
    {
        for (int at = 1; at < Math.Min(text.Length, LongestName); at++)
            if (text[at] is ' ' or '_' or ',' or '/' or '°' or '.' or '-')
                yield return (text[..at], text[at..].TrimStart(' ', '_', ',', '/', '.', '-'));
    }

    private static bool HasKnownUnit(Heading cut) =>
        cut.Role?.Measures() is { } quantity && cut.Unit != "" && UnitIn(quantity, cut.Unit!) != null;

    private static bool LooksLikeUnit(string text) =>
        text.Contains('/', StringComparison.Ordinal) || text.StartsWith('°');

    private static Heading Named(string text)
    {
        string name = Filler()
            .Replace(Cells.Letters(text.Replace('ṁ', 'm').Replace('Ṁ', 'm')), "")
            .Replace("temperature", "t", StringComparison.Ordinal)
            .Replace("temp", "t", StringComparison.Ordinal);
        if (name.Length > 2 && Temperature().Match(name) is { Success: true } probe)
        {
            ProbeRole end = probe.Groups["in"].Success ? SideIn(probe).Inlet() : SideIn(probe).Outlet();
            return new(end.Temperature().Role(), null);
        }

        if (Flow().Match(name) is { Success: true } flow)
            return new(SideIn(flow).Flow().Role(), null, IsSymbol: flow.Groups["symbol"].Success);
        return new(OtherRole(Cells.Letters(text)), null);
    }

    private static Side SideIn(Match name) => name.Groups["hot"].Success ? Side.Hot : Side.Cold;

    private static ColumnRole? OtherRole(string letters) =>
        letters switch
        {
            "arrangement" or "flowarrangement" or "flowtype" => ColumnRole.Arrangement,
            "configuration" or "config" or "flowconfiguration" => ColumnRole.Arrangement,
            "time" or "timestamp" or "datetime" or "elapsed" or "elapsedtime" or "seconds" => ColumnRole.Time,
            "tempo" or "tiempo" or "zeit" or "temps" => ColumnRole.Time,
            "run" or "trial" or "test" or "name" or "case" or "runno" or "experiment" => ColumnRole.Name,
            "area" or "surface" or "surfacearea" or "heattransferarea" => ColumnRole.Area,
            "diameter" or "tubediameter" or "outerdiameter" => ColumnRole.Diameter,
            "length" or "tubelength" => ColumnRole.Length,
            "steady" => ColumnRole.Steady,
            "simulated" => ColumnRole.Simulated,
            "rig" => ColumnRole.Rig,
            "boot" => ColumnRole.Boot,
            _ => null,
        };

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]](?!.*[(\[])")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[_ ]per[_ ]|_")]
    private static partial Regex Per();

    [GeneratedRegex("water|fluid|stream|side|measured|average|mean|rate|ofthe|of(?=hot|cold)")]
    private static partial Regex Filler();

    // The side and then the end, or the other way round.
    [GeneratedRegex(
        "^t?(((?<hot>hot|h|hw)|cold|c|cw)t?((?<in>in|inlet|i|entry|supply)|out|outlet|o|exit|return)"
            + "|((?<in>in|inlet|i)|out|outlet|o|exit)t?((?<hot>hot|h)|cold|c))t?$"
    )]
    private static partial Regex Temperature();

    // The side and then the word for a flow, or the other way round.
    [GeneratedRegex(
        "^(((?<hot>hot|h|hw)|cold|c|cw)((mass|volume|volumetric|vol)?flow|[mv]dot|(?<symbol>[mvqf]))"
            + "|((mass|volume|volumetric|vol)?flow|[mv]dot|(?<symbol>[mvqf]))((?<hot>hot|h|hw)|cold|c|cw)(dot)?)$"
    )]
    private static partial Regex Flow();
}

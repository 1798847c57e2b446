using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Monitor.Analysis;

/// <summary>What a column's heading says: its role, if it has one, and its unit as written.</summary>
/// <param name="Role">One of <see cref="Roles"/>, or null.</param>
/// <param name="Unit">Null where none is written.</param>
/// <param name="IsSymbol">A lone letter such as m or Q, which may stand for something other than a flow.</param>
internal sealed partial record Heading(string? Role, string? Unit, bool IsSymbol = false)
{
    public static readonly string[] Roles =
    [
        .. Fields.Names[..Point.Count],
        "arrangement",
        "time",
        "name",
        "area",
        "diameter",
        "length",
        "steady",
        "simulated",
        "rig",
        "boot",
    ];

    public static readonly Quantity Seconds = new(
        "1 s",
        new("s", x => x, "sec", "seconds"),
        new("ms", x => x / 1000),
        new("min", x => x * 60, "minutes"),
        new("h", x => x * 3600, "hr")
    );

    public static Quantity? QuantityOf(string? role) =>
        Array.IndexOf(Roles, role) switch
        {
            >= 0 and < Point.HotFlow => Quantity.Temperature,
            Point.HotFlow or Point.ColdFlow => Quantity.Flow,
            _ => role switch
            {
                "time" => Seconds,
                "area" => Quantity.Area,
                "diameter" or "length" => Quantity.Length,
                _ => null,
            },
        };

    public static Unit? UnitIn(Quantity quantity, string written) =>
        quantity.Find(written)
        ?? quantity.Find(Per().Replace(written.Trim('[', ']', '(', ')', ' ', '_'), "/"))
        ?? quantity.Find(written.Trim('[', ']').Replace("_", "", StringComparison.Ordinal));

    public static Heading Read(string text)
    {
        // T (hot in) has its role in brackets, and Hot in (°F) its unit.
        if (Bracketed().Match(text) is { Success: true } bracket)
        {
            Heading outside = Named(text.Remove(bracket.Index, bracket.Length)),
                whole = Named(text);
            return outside.Role == null && whole.Role != null
                ? whole
                : outside with
                {
                    Unit = bracket.Groups[1].Value.Trim() is { Length: > 0 } unit ? unit : null,
                };
        }

        // In hot_in_c the last letter is a unit, and in T_in_c it is the side.
        (string Name, string Unit)[] cuts =
        [
            .. Enumerable
                .Range(1, Math.Max(Math.Min(text.Length, 80) - 1, 0))
                .Where(at => text[at] is ' ' or '_' or ',' or '/' or '°' or '.' or '-')
                .Select(at => (text[..at], text[at..].TrimStart(' ', '_', ',', '/', '.', '-'))),
        ];
        foreach ((string name, string unit) in cuts)
            if (
                Named(name) is var heading
                && QuantityOf(heading.Role) is { } quantity
                && unit != ""
                && UnitIn(quantity, unit) != null
            )
                return heading with { Unit = unit };
        if (Named(text) is { Role: not null } plain)
            return plain;

        // What looks like a unit, but is none that is known, must not be dropped in silence.
        return cuts.Where(cut => cut.Unit.Contains('/', StringComparison.Ordinal) || cut.Unit.StartsWith('°'))
            .Select(cut => Named(cut.Name) with { Unit = cut.Unit })
            .LastOrDefault(heading => heading.Role != null)
            ?? new Heading(null, null);
    }

    private static Heading Named(string text)
    {
        string name = Filler()
            .Replace(Cells.Letters(text.Replace('ṁ', 'm').Replace('Ṁ', 'm')), "")
            .Replace("temperature", "t", StringComparison.Ordinal)
            .Replace("temp", "t", StringComparison.Ordinal);
        if (name.Length > 2 && Temperature().Match(name) is { Success: true } probe)
            return new(Roles[(probe.Groups["hot"].Success ? 0 : 2) + (probe.Groups["in"].Success ? 0 : 1)], null);
        if (Flow().Match(name) is { Success: true } flow)
            return new(
                Roles[flow.Groups["hot"].Success ? Point.HotFlow : Point.ColdFlow],
                null,
                flow.Groups["symbol"].Success
            );
        return new(
            Cells.Letters(text) switch
            {
                "arrangement"
                or "flowarrangement"
                or "configuration"
                or "config"
                or "flowconfiguration"
                or "flowtype" => "arrangement",
                "time"
                or "timestamp"
                or "datetime"
                or "elapsed"
                or "elapsedtime"
                or "seconds"
                or "tempo"
                or "tiempo"
                or "zeit"
                or "temps" => "time",
                "run" or "trial" or "test" or "name" or "case" or "runno" or "experiment" => "name",
                "area" or "surface" or "surfacearea" or "heattransferarea" => "area",
                "diameter" or "tubediameter" or "outerdiameter" => "diameter",
                "length" or "tubelength" => "length",
                var other and ("steady" or "simulated" or "rig" or "boot") => other,
                _ => null,
            },
            null
        );
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]](?!.*[(\[])")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[_ ]per[_ ]|_")]
    private static partial Regex Per();

    [GeneratedRegex("water|fluid|stream|side|measured|average|mean|rate|ofthe|of(?=hot|cold)")]
    private static partial Regex Filler();

    [GeneratedRegex(
        "^t?(((?<hot>hot|h|hw)|cold|c|cw)t?((?<in>in|inlet|i|entry|supply)|out|outlet|o|exit|return)|((?<in>in|inlet|i)|out|outlet|o|exit)t?((?<hot>hot|h)|cold|c))t?$"
    )]
    private static partial Regex Temperature();

    [GeneratedRegex(
        "^(((?<hot>hot|h|hw)|cold|c|cw)((mass|volume|volumetric|vol)?flow|[mv]dot|(?<symbol>[mvqf]))|((mass|volume|volumetric|vol)?flow|[mv]dot|(?<symbol>[mvqf]))((?<hot>hot|h|hw)|cold|c|cw)(dot)?)$"
    )]
    private static partial Regex Flow();
}

namespace HxController.Protocol;

/// <summary>Lays a JSON object of settings over existing ones.</summary>
internal sealed class SettingsPatch : ISettingsVisitor
{
    public const int MostCurvePoints = 6;

    private const int LongestText = 64;

    private readonly JsonValue patch;

    // By place in the patch.
    private readonly bool[] taken;
    private string? firstTaken;
    private bool differs;

    private SettingsPatch(JsonValue patch)
    {
        this.patch = patch;
        taken = new bool[patch.Count];
    }

    /// <summary>
    /// A changed copy. With <paramref name="skipUnknown"/>, settings that a later release added are passed over.
    /// </summary>
    /// <exception cref="RefusedException">
    /// A setting is unknown or out of range, or the result contradicts itself.
    /// </exception>
    public static RigSettings Apply(RigSettings current, JsonValue patch, bool skipUnknown = false) =>
        Apply(current, patch, skipUnknown, out _);

    /// <summary>The same, and says whether any setting has another value than it had.</summary>
    public static RigSettings Apply(RigSettings current, JsonValue patch, bool skipUnknown, out bool differs)
    {
        var visitor = new SettingsPatch(JsonExpect.Object(patch, "settings"));
        RigSettings next = current.Copy();
        next.Visit(visitor);
        for (int i = 0; i < patch.Count && !skipUnknown; i++)
            if (!visitor.taken[i])
                throw JsonExpect.Unknown(patch[i], "setting");

        next.Check();
        differs = visitor.differs;
        return next;
    }

    /// <summary>The first setting in the patch that may change only while the rig is off, or null.</summary>
    public static string? FirstHardwareSetting(JsonValue patch)
    {
        var visitor = new SettingsPatch(patch);
        new RigSettings().VisitHardware(visitor);
        return visitor.firstTaken;
    }

    public double Number(string name, double value, double low, double high) =>
        Take(name) is { } given ? Noted(value, JsonExpect.Number(given, low, high)) : value;

    public int Whole(string name, int value, int low, int high) =>
        Take(name) is { } given ? (int)Noted(value, JsonExpect.Whole(given, low, high)) : value;

    public bool Flag(string name, bool value) =>
        Take(name) is { } given ? Noted(value ? 1 : 0, JsonExpect.Flag(given) ? 1 : 0) == 1 : value;

    public int Choice(string name, int value, string[] choices) =>
        Take(name) is { } given ? (int)Noted(value, JsonExpect.Choice(given, choices)) : value;

    public string Text(string name, string value, TextKind kind)
    {
        if (Take(name) is not { } given)
            return value;
        string text = JsonExpect.Text(given, LongestText);
        differs |= text != value;
        if (kind == TextKind.RigName && !Topics.IsRigName(text))
            throw JsonExpect.MustBe(given, Topics.RigNameRule);
        if (text == "")
            return text;
        if (kind == TextKind.IpAddress && !IsIpAddress(text))
            throw JsonExpect.MustBe(
                given,
                "an IPv4 address such as 192.168.1.20, because a name look-up would halt control"
            );
        if (kind != TextKind.RomCode)
            return text;

        byte[]? rom = Hex.Parse(text);
        return rom != null && rom.Length == 8 && rom[0] == 0x28
            ? Hex.Of(rom)
            : throw JsonExpect.MustBe(given, "16 hex digits that start with 28");
    }

    public double[] Curve(string name, double[] value)
    {
        if (Take(name) is not { } given)
            return value;
        const string Rule =
            "empty, or 2 to 6 pairs of [duty, L/min], with the duty rising by 0.01 or more and the flow rising with it";
        if (given.Kind != JsonKind.List || given.Count == 1 || given.Count > MostCurvePoints)
            throw JsonExpect.MustBe(given, Rule);

        double[] points = new double[given.Count * 2];
        for (int i = 0; i < given.Count; i++)
        {
            JsonValue pair = given[i];
            if (pair.Kind != JsonKind.List || pair.Count != 2)
                throw JsonExpect.MustBe(given, Rule);
            JsonValue duty = pair[0];
            JsonValue flow = pair[1];
            duty.Name = "a duty in " + name;
            flow.Name = "a flow in " + name;

            // Rounded as they will be stored, so that what passes here also passes when it is read back.
            points[2 * i] = Thermal.PreciseMath.Round(JsonExpect.Number(duty, 0, 1) * 1e4) / 1e4;
            points[2 * i + 1] = Thermal.PreciseMath.Round(JsonExpect.Number(flow, 0, 30) * 1e3) / 1e3;

            if (i > 0 && (points[2 * i] < points[2 * i - 2] + 0.00995 || points[2 * i + 1] <= points[2 * i - 1]))
                throw JsonExpect.MustBe(given, Rule);
        }

        differs |= points.Length != value.Length;
        for (int i = 0; i < points.Length && !differs; i++)
            differs = points[i] != value[i];
        return points;
    }

    private static bool IsIpAddress(string text)
    {
        string[] parts = text.Split('.');
        foreach (string part in parts)
        {
            int number = 0;
            char[] digits = part.ToCharArray();
            if (digits.Length < 1 || digits.Length > 3)
                return false;
            foreach (char digit in digits)
            {
                if (digit < '0' || digit > '9')
                    return false;
                number = number * 10 + (digit - '0');
            }

            if (number > 255)
                return false;
        }

        return parts.Length == 4;
    }

    private double Noted(double before, double after)
    {
        differs |= after != before;
        return after;
    }

    private JsonValue? Take(string name)
    {
        JsonValue? value = patch.Find(name);
        if (value == null)
            return null;
        firstTaken ??= name;
        taken[patch.PlaceOf(value)] = true;
        return value;
    }
}

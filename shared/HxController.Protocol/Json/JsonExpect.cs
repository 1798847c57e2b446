using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Takes typed values out of JSON, or refuses with the field's name and what would be right.</summary>
internal static class JsonExpect
{
    private const int LongestQuotedName = 32;

    public static JsonValue Object(JsonValue value, string what)
    {
        if (value.Kind != JsonKind.Object)
            throw new RefusedException(what + " must be a JSON object");
        for (int i = 0; i < value.Count; i++)
            if (value[i].IsRepeated)
                throw new RefusedException(Quote(value[i].Name) + " is given twice");
        return value;
    }

    public static double Number(JsonValue value, double low, double high)
    {
        double number = value.Number;
        return value.Kind == JsonKind.Number && number >= low && number <= high
            ? number
            : throw MustBe(value, "a number from " + NumberText.Short(low) + " to " + NumberText.Short(high));
    }

    public static long Whole(JsonValue value, long low, long high)
    {
        double number = value.Number;
        return value.Kind == JsonKind.Number && number >= low && number <= high && number == (long)number
            ? (long)number
            : throw MustBe(value, "a whole number from " + low.ToString() + " to " + high.ToString());
    }

    public static bool Flag(JsonValue value) =>
        value.Kind == JsonKind.Flag ? value.Flag : throw MustBe(value, "true or false");

    public static string Text(JsonValue value, int longest)
    {
        string text = value.Text;
        return value.Kind == JsonKind.Text && text.Length <= longest
            ? text
            : throw MustBe(value, "text of at most " + longest.ToString() + " characters");
    }

    public static int Choice(JsonValue value, string[] names)
    {
        string text = value.Text;
        for (int i = 0; i < names.Length; i++)
            if (text == names[i])
                return i;

        throw MustBe(value, OneOf(names));
    }

    public static RefusedException MustBe(JsonValue value, string what) => new(value.Name + " must be " + what);

    public static RefusedException Unknown(JsonValue value, string what) =>
        new("unknown " + what + " " + Quote(value.Name));

    private static string OneOf(string[] names)
    {
        string list = names[0];
        for (int i = 1; i < names.Length; i++)
            list += (i == names.Length - 1 ? " or " : ", ") + names[i];
        return list;
    }

    private static string Quote(string name) =>
        name.Length > LongestQuotedName ? "(a very long name)" : "'" + name + "'";
}

namespace HxController.Design;

/// <summary>Published problems, as files to start from. The first line of each says what it is.</summary>
internal static class ExampleFiles
{
    public const string Measurements = "bench-runs";

    public static readonly string[] Exchangers =
    [
        "double-pipe",
        "finned-double-pipe",
        "oil-cooler",
        "tube-bank",
        "heated-cylinder",
    ];

    public static IEnumerable<string> Names => Exchangers.Append(Measurements);

    public static string Text(string name)
    {
        using var reader = new StreamReader(
            typeof(ExampleFiles).Assembly.GetManifestResourceStream(name)
                ?? throw new DesignException(
                    $"There is no example \"{name}\". These exist: {string.Join(", ", Names)}."
                )
        );
        return reader.ReadToEnd();
    }

    public static string Title(string name) => Text(name).Split('\n')[0].Trim('/', '#', ' ');
}

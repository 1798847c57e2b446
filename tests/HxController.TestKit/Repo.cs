using System.Globalization;
using System.Runtime.CompilerServices;

namespace HxController.TestKit;

/// <summary>The checkout that was built.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot();

    /// <summary>The build's folder name: debug or release.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Name;

    public static string Hxctl => Built("HxController.Monitor", "hxctl");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Data(string name) => PathOf("tests/HxController.Tests/Data/" + name);

    /// <summary>Another project's output, in this build's configuration.</summary>
    public static string Built(string project, string? assembly = null) =>
        Path.GetFullPath(
            Path.Combine(AppContext.BaseDirectory, "../..", project, Configuration, (assembly ?? project) + ".dll")
        );

    /// <summary>Of a CSV file with a header and no quoted cell.</summary>
    public static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    public static double Number(this string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(source)!, "../.."));
}

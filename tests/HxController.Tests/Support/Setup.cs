using System.Reflection;
using System.Runtime.CompilerServices;
using HxController.Guards;
using Xunit.Sdk;

[assembly: CollectionBehavior(MaxParallelThreads = 2)]
[assembly: BoardArithmetic]

namespace HxController.Tests.Support;

/// <summary>Fails any test in which board code divided by zero or compared a NaN, even where the exception was caught.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class BoardArithmeticAttribute : BeforeAfterTestAttribute
{
    public override void After(MethodInfo methodUnderTest) => Assert.Empty(Arithmetic.TakeViolations());
}

/// <summary>For tests that plant a violation, which a test running beside them would be blamed for.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;

/// <summary>A test that needs a program. It is skipped visibly where that is missing, but never in CI.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs)
    {
        Programs = programs;
        if (
            Environment.GetEnvironmentVariable("CI") != "true"
            && programs.FirstOrDefault(program => Tools.Find(program) == null) is { } missing
        )
            Skip = $"{missing} is not installed.";
    }

    public string[] Programs { get; }
}

internal static class Repo
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Data(string name) => PathOf("tests/HxController.Tests/Data/" + name);

    /// <summary>Another project's output, in this build's configuration.</summary>
    public static string Built(string project, string? assembly = null) =>
        Path.GetFullPath(
            Path.Combine(
                AppContext.BaseDirectory,
                "../..",
                project,
                new DirectoryInfo(AppContext.BaseDirectory).Name,
                (assembly ?? project) + ".dll"
            )
        );

    public static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    public static double Number(this string text) =>
        double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(source)!, "../../.."));
}

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("hx-test-").FullName;

    public string File(string name) => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text)
    {
        System.IO.File.WriteAllText(File(name), text);
        return File(name);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

internal static class Check
{
    public static void Within(double expected, double? actual, double relative) =>
        Assert.InRange(
            actual ?? double.NaN,
            expected - Math.Abs(expected) * relative,
            expected + Math.Abs(expected) * relative
        );

    /// <summary>Waits on a condition. The deadline only keeps a failure from hanging the suite.</summary>
    public static async Task Eventually(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        for (long deadline = Environment.TickCount64 + 60_000; !await condition(); await Task.Delay(25))
            Assert.True(Environment.TickCount64 < deadline, "Never came true: " + what);
    }

    public static Task Eventually(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    ) => Eventually(() => Task.FromResult(condition()), what);
}

namespace HxController.TestKit;

/// <summary>A command line as one would type it.</summary>
internal static class CommandLine
{
    /// <summary>Cut at the spaces that were typed. What is interpolated stays whole, so it needs no quoting.</summary>
    public static string[] Split(FormattableString line) =>
        [
            .. line
                .Format.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => string.Format(null, word, line.GetArguments())),
        ];
}

using System.Text.RegularExpressions;

namespace HxController.Monitor.Services;

/// <summary>The commands that make the monitor a Windows service.</summary>
internal static partial class WindowsServiceCommands
{
    public static string[][] Steps(ServiceDefinition plan)
    {
        // A service has a profile of its own, and so another default folder.
        string[] data = plan.Arguments.Contains("--data") ? [] : ["--data", plan.DataFolder];
        string log = Path.Combine(plan.DataFolder, "service.log");
        string command = Line([.. plan.Program, ServiceDefinition.WindowsArgument, log, .. plan.Arguments, .. data]);
        return
        [
            [
                "sc.exe",
                "create",
                ServiceDefinition.Name,
                "binPath=",
                command,
                "start=",
                "auto",
                "DisplayName=",
                ServiceDefinition.Description,
            ],
            ["sc.exe", "failure", ServiceDefinition.Name, "reset=", "86400", "actions=", "restart/5000"],
            ["sc.exe", "start", ServiceDefinition.Name],
        ];
    }

    /// <summary>As a Windows program splits its command line.</summary>
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    private static string Quoted(string word) =>
        word != "" && !word.Any(letter => letter is ' ' or '\t' or '"' or '&')
            ? word
            : $"\"{BackslashesBeforeQuote().Replace(word, "$1$1").Replace("\"", "\\\"")}\"";

    [GeneratedRegex(@"(\\+)(?=""|$)")]
    private static partial Regex BackslashesBeforeQuote();
}

using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Storage;

namespace HxController.Monitor.Log;

/// <summary>The histories that <c>--rig</c> chooses.</summary>
internal static class RigFilterOption
{
    public static Option<string> RigOption() => CliOptions.Text("--rig", "Only this rig.", "NAME");

    /// <summary>With no name, all of them.</summary>
    public static List<SampleHistory> Named(Database database, string? rig)
    {
        List<SampleHistory> all = SampleHistory.All(database);
        if (rig == null)
            return all;
        if (all.FindAll(history => history.Rig == rig) is [_, ..] named)
            return named;
        IEnumerable<string> known = all.Select(history => history.Rig).Distinct().DefaultIfEmpty("none");
        throw new BadInputException($"The log has no rig '{rig}'. It has: {string.Join(", ", known)}.");
    }
}

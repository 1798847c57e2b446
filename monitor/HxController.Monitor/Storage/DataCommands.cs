using System.CommandLine;
using System.Globalization;

namespace HxController.Monitor.Storage;

internal static class DataCommands
{
    public static Command Export(Terminal terminal)
    {
        Option<string> data = Options.Data(),
            rig = Options.Text("--rig", "Only this rig.", "NAME"),
            output = Options.Text("--output", "Write to a file.", "FILE");
        Option<string> from = Options.Text("--from", "From this time on, as ISO 8601.", "TIME"),
            to = Options.Text("--to", "Up to this time.", "TIME");
        Option<bool> simulated = Options.Flag(
            "--simulated",
            "Only simulated histories. Where a name has both, the real one is the default."
        );
        var command = new Command("export", "Write logged samples as CSV.") { data, rig, output, from, to, simulated };
        command.SetAction(parsed =>
        {
            long start = ParseTime(parsed.GetValue(from), "--from") ?? History.Earliest,
                end = ParseTime(parsed.GetValue(to), "--to") ?? History.Latest;
            using Database database = Database.OpenToRead(Options.DataFolder(parsed.GetValue(data)));
            List<History> histories = OneEach(
                Named(database, parsed.GetValue(rig)),
                parsed.GetValue(simulated),
                terminal
            );
            if (parsed.GetValue(output) is not { } path)
            {
                CsvExport.Write(terminal.Output, histories, start, end, _ => { });
                return;
            }

            if (
                Path.GetFullPath(path)
                    .StartsWith(Path.Combine(database.Folder, Database.FileName), StringComparison.Ordinal)
            )
                throw new BadInputException("--output names the log itself.");
            SafeFile.Write(path, stream =>
            {
                using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
                long count = terminal.WithProgress("Exporting", progress =>
                    CsvExport.Write(writer, histories, start, end, progress)
                );
                terminal.Error.WriteLine($"Wrote {count} samples to {path}.");
            });
        });
        return command;
    }

    public static Command Prune(Terminal terminal)
    {
        Option<string> data = Options.Data(),
            rig = Options.Text("--rig", "Only this rig.", "NAME"),
            before = Options.Text("--before", "As ISO 8601.", "TIME");
        before.Required = true;
        var command = new Command("prune", "Delete the samples before a time. Nothing else ever deletes any.")
        {
            data,
            rig,
            before,
        };
        command.SetAction(parsed =>
        {
            long time = ParseTime(parsed.GetValue(before), "--before")!.Value;
            string folder = Options.DataFolder(parsed.GetValue(data));
            Database.OpenToRead(folder).Dispose();
            using Database database = Database.OpenToWrite(folder);
            terminal.Error.WriteLine(
                $"Deleted {Named(database, parsed.GetValue(rig)).Sum(history => (long)history.DeleteBefore(time))} samples. New ones will reuse the space."
            );
        });
        return command;
    }

    /// <summary>A time with no zone is UTC.</summary>
    public static long? ParseTime(string? text, string name)
    {
        if (string.IsNullOrEmpty(text))
            return null;

        // In a URL, an unescaped + arrives as a space.
        if (text is [.., ' ', _, _, ':', _, _] && text.Contains('T', StringComparison.Ordinal))
            text = $"{text[..^6]}+{text[^5..]}";
        return
            text is [_, _, _, _, '-', ..]
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset time
            )
            ? time.ToUnixTimeMilliseconds()
            : throw new BadInputException(
                $"{name} must be an ISO 8601 time such as 2026-03-14T09:00:00Z, not '{text}'."
            );
    }

    private static List<History> Named(Database database, string? rig)
    {
        List<History> all = History.All(database),
            named = all.FindAll(history => rig == null || history.Rig == rig);
        return named.Count > 0 || rig == null
            ? named
            : throw new BadInputException(
                $"The log has no rig '{rig}'. It has: {string.Join(", ", all.Select(history => history.Rig).Distinct().DefaultIfEmpty("none"))}."
            );
    }

    private static List<History> OneEach(List<History> histories, bool simulated, Terminal terminal)
    {
        if (simulated)
            return histories.FindAll(history => history.Simulated);
        List<History> chosen = [];
        foreach (
            IGrouping<string, History> rig in histories
                .Where(history => history.Last() != null)
                .GroupBy(history => history.Rig)
        )
        {
            if (rig.Count() > 1)
                terminal.Error.WriteLine($"{rig.Key} also has simulated samples, which --simulated exports.");
            chosen.Add(rig.First());
        }

        return chosen;
    }
}

using System.Text.Json;
using Fastenshtein;

namespace HxController.Simulation.Cosimulation;

/// <summary>One input line of a co-simulation: one second of an external plant.</summary>
/// <param name="Temperatures">°C by <see cref="ProbeRole"/>; null where the probe does not answer.</param>
/// <param name="Flows">L/min by <see cref="Side"/>; null where the meter counts nothing.</param>
/// <param name="Command">Its JSON, for the firmware to judge.</param>
internal sealed record CosimulationInput(double?[] Temperatures, double?[] Flows, string? Command)
{
    // Wider than any probe or meter reads, so that a log's −127 and its spikes reach the firmware as they are.
    private const double Coldest = -273;
    private const double Hottest = 2000;
    private const double LargestFlow = 10_000;

    private const string CommandName = "command";

    private static readonly string[] FlowNames = ["hotFlow", "coldFlow"];
    private static readonly string[] KnownNames = [.. WireNames.Roles, .. FlowNames, CommandName];
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    /// <exception cref="BadInputException">The line cannot be used. The message gives its number.</exception>
    public static CosimulationInput Parse(string text, long number)
    {
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'), Strict);
            return From(document.RootElement);
        }
        catch (JsonException problem)
        {
            string cause = problem.Message.Split(" LineNumber:")[0];
            throw new BadInputException($"line {number} is not one JSON object: {cause}");
        }
        catch (Exception problem) when (problem is BadInputException or InvalidOperationException)
        {
            throw new BadInputException($"line {number}: {problem.Message}");
        }
    }

    private static CosimulationInput From(JsonElement line)
    {
        if (line.ValueKind != JsonValueKind.Object)
            throw new BadInputException("it must be a JSON object, such as {\"hotIn\":55.1}.");
        foreach (JsonProperty field in line.EnumerateObject())
            RefuseMisspelling(field.Name);
        return new CosimulationInput(
            [.. WireNames.Roles.Select(name => Number(line, name, Coldest, Hottest))],
            [.. FlowNames.Select(name => Number(line, name, 0, LargestFlow))],
            Given(line, CommandName) is { } command ? command.GetRawText() : null
        );
    }

    // Other fields are ignored, so that a log of samples can be played as it is. A misspelt name would look like
    // a dead probe.
    private static void RefuseMisspelling(string name)
    {
        if (KnownNames.Contains(name))
            return;
        foreach (string known in KnownNames)
            if (Levenshtein.Distance(known.ToLowerInvariant(), name.ToLowerInvariant()) <= 1)
                throw new BadInputException($"there is no field '{name}'. Did you mean '{known}'?");
    }

    private static JsonElement? Given(JsonElement line, string name) =>
        line.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static double? Number(JsonElement line, string name, double low, double high)
    {
        if (Given(line, name) is not { } value)
            return null;
        if (
            value.ValueKind == JsonValueKind.Number
            && value.GetDouble() is var number
            && number >= low
            && number <= high
        )
            return number;
        throw new BadInputException($"{name} must be null or a number from {low} to {high}, not {value.GetRawText()}.");
    }
}

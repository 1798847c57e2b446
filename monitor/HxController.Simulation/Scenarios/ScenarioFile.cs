using System.Reflection;
using System.Text.Json;
using HxController.Recording.Files;

namespace HxController.Simulation.Scenarios;

/// <summary>Reads and writes scenarios.</summary>
internal static class ScenarioFile
{
    private const string ResourcePrefix = "scenarios/";

    private static readonly Assembly ResourceAssembly = typeof(ScenarioFile).Assembly;

    public static List<Scenario> BuiltIn()
    {
        var names = ResourceAssembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));
        return [.. names.Order(StringComparer.Ordinal).Select(FromResource)];
    }

    /// <summary>A file or, where there is none, the built-in scenario of that name.</summary>
    public static Scenario Load(string path)
    {
        if (!File.Exists(path) && BuiltIn().Find(scenario => scenario.Name == path) is { } builtIn)
            return builtIn;
        return Parse(Path.GetFileNameWithoutExtension(path), TextFileReader.ReadSmall(path));
    }

    public static string Write(Scenario scenario) => JsonSerializer.Serialize(scenario, ScenarioJson.Format);

    public static Scenario Parse(string name, string json)
    {
        try
        {
            Scenario scenario = JsonSerializer.Deserialize<Scenario>(json, ScenarioJson.Format)
                ?? throw new JsonException("It must be a JSON object.");
            if (ScenarioValidator.Mistakes(scenario).FirstOrDefault() is { } mistake)
                throw new BadInputException(mistake);
            return scenario with { Name = name };
        }
        catch (BadInputException mistake)
        {
            throw new BadInputException($"{name}: {mistake.Message}.");
        }
        catch (JsonException problem)
        {
            string cause = InPlainWords(problem.Message.Split(" Path:")[0]);
            throw new BadInputException($"{name}, line {problem.LineNumber + 1}, at {problem.Path}: {cause}");
        }
    }

    private static Scenario FromResource(string resource)
    {
        using var reader = new StreamReader(ResourceAssembly.GetManifestResourceStream(resource)!);
        return Parse(resource[ResourcePrefix.Length..], reader.ReadToEnd());
    }

    // The serializer's own messages speak of .NET types.
    private static string InPlainWords(string message)
    {
        bool Says(string words) => message.Contains(words, StringComparison.Ordinal);
        return Says("could not be mapped") ? "there is no such field; docs/virtual-rig.md lists them."
            : Says("missing required") ? "these are missing:" + message[(message.LastIndexOf(':') + 1)..]
            : Says("System.Double") ? "it must be a number."
            : Says("could not be converted") || Says("null values") ? "its value is of the wrong kind."
            : message;
    }
}

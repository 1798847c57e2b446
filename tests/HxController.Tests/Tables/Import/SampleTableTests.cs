using System.Text.Json.Nodes;

namespace HxController.Tests.Tables.Import;

/// <summary>Each kind of table that people have, against answers that were worked out elsewhere.</summary>
public sealed class SampleTableTests
{
    private const double Tolerance = 0.015;

    public static TheoryData<string, string> Files()
    {
        TheoryData<string, string> files = [];
        foreach (string folder in new[] { "tables", "tables/siblings" })
        foreach (JsonNode? entry in Expected(folder))
            files.Add(folder, (string)entry!["file"]!);
        return files;
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_sample_table_gives_its_expected_results(string folder, string file)
    {
        JsonNode expected = Expected(folder).Single(entry => (string?)entry!["file"] == file)!;
        CommandResult ran = await Hxctl.RunAsync([
            "analyze",
            Repo.Data($"{folder}/{file}"),
            .. expected["args"]!.AsArray().GetValues<string>(),
            "--json",
        ]);
        if (expected["refuse"] is not { } refusal)
            AssertRuns(expected["runs"]!.AsArray(), ran.Json["runs"]!.AsArray());
        else if (ran.Exit == 2)
            Assert.Matches((string)refusal!, ran.Error);
        else
            Check.Within((double)expected["orHeatRate"]!, (double?)ran.Json["runs"]![0]!["heatRate"], Tolerance);
    }

    private static JsonArray Expected(string folder) =>
        JsonNode.Parse(File.ReadAllText(Repo.Data(folder + "/expected.json")))!.AsArray();

    private static void AssertRuns(JsonArray expected, JsonArray found)
    {
        Assert.Equal(
            expected.Select(run => (string?)run!["arrangement"]),
            found.Select(run => (string?)run!["arrangement"])
        );
        foreach ((JsonNode? wanted, JsonNode? run) in expected.Zip(found))
        {
            foreach (string figure in new[] { "effectiveness", "ua", "heatRate" })
            {
                if ((double?)wanted![figure] is { } value)
                    Check.Within(value, (double?)run![figure], Tolerance);
                else
                    Assert.Null(run![figure]);
            }
        }
    }
}

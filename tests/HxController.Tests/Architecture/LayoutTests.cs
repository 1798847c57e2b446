using Mono.Cecil;

namespace HxController.Tests.Architecture;

/// <summary>The directions that ARCHITECTURE.md promises.</summary>
public sealed class LayoutTests
{
    private static readonly string[] ProductFolders = ["shared", "firmware", "monitor"];

    // The others only compile these same sources for the board.
    public static TheoryData<string> Projects =>
        [
            .. ProductFolders
                .SelectMany(top => Directory.GetDirectories(Repo.PathOf(top)))
                .Where(HasSubfolders)
                .Select(folder => Path.GetRelativePath(Repo.Root, folder)),
        ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_project_depend_on_each_other(string project)
    {
        string name = Path.GetFileName(project);
        var graph = new FolderGraph(name == "HxController.Monitor" ? "hxctl" : name, SourcesOf(Repo.PathOf(project)));
        Assert.NotEqual(0, graph.ArrowCount);
        Assert.True(!graph.Cycles.Any(), string.Join('\n', graph.Cycles));
    }

    [Fact]
    public void A_cycle_is_found_through_three_folders_that_share_a_namespace()
    {
        (string, string)[] sources =
        [
            ("a/A.cs", "class A { public const int One = 1; B? next; }"),
            ("b/B.cs", "class B { C? next; }"),
            ("c/C.cs", "class C { int one = A.One; }"),
            ("d/D.cs", "class D { A? first; }"),
        ];
        Assert.Equal(["a", "b", "c"], new FolderGraph("Planted", sources).Cycles.Select(arrow => arrow[..1]));
    }

    [Fact]
    public void The_pages_are_among_the_monitors_sources()
    {
        string monitor = Repo.PathOf("monitor/HxController.Monitor");
        string[] pages = Directory.GetFiles(monitor, "*.razor", SearchOption.AllDirectories);
        IEnumerable<string> read = SourcesOf(monitor).Select(source => source.Path);
        Assert.Empty(pages.Where(page => !page.EndsWith("_Imports.razor", StringComparison.Ordinal)).Except(read));
    }

    [Theory]
    [InlineData("Thermal", "")]
    [InlineData("Control", "Thermal")]
    [InlineData("Protocol", "Thermal")]
    [InlineData("Design", "Thermal")]
    [InlineData("Firmware", "Control Protocol Thermal")]
    [InlineData("VirtualRig", "Control Firmware Protocol Thermal")]
    [InlineData("Recording", "Protocol Thermal")]
    [InlineData("Tables", "Design Protocol Recording Thermal")]
    [InlineData("Lab", "Control Design Protocol Recording Tables Thermal")]
    [InlineData("Simulation", "Control Firmware Lab Protocol Recording Tables Thermal VirtualRig")]
    public void A_library_uses_only_those_below_it_and_knows_no_page_or_command_line(string library, string below)
    {
        using var module = ModuleDefinition.ReadModule(Repo.Built("HxController." + library));
        List<string> used = [.. module.AssemblyReferences.Select(reference => reference.Name)];
        IEnumerable<string> ours = used.Where(name => name.StartsWith("HxController.", StringComparison.Ordinal));
        Assert.Empty(ours.Except(below.Split(' ').Select(name => "HxController." + name)));
        Assert.All(used, name =>
            Assert.DoesNotMatch(@"^(hxctl|System\.CommandLine|Spectre|Microsoft\.AspNetCore|Plotly)", name)
        );
    }

    [Fact]
    public void Protection_knows_no_controller_and_no_geometry()
    {
        string firmware = Repo.PathOf("firmware/HxController.Firmware");
        IEnumerable<string?> regulation = FilesIn(Path.Combine(firmware, "Regulation"), "*.cs")
            .Select(Path.GetFileNameWithoutExtension);
        string forbidden = $@"HxController\.Control|\b({string.Join('|', regulation)}|DoublePipe|Pipe)\b";

        Assert.All(FilesIn(Path.Combine(firmware, "Safety"), "*.cs"), file =>
            Assert.DoesNotMatch(forbidden, File.ReadAllText(file))
        );
    }

    [Fact]
    public void Under_one_line_in_a_hundred_passes_120_columns()
    {
        IEnumerable<string> files = ProductFolders
            .Append("tests")
            .SelectMany(top => FilesIn(Repo.PathOf(top), "*.cs").Concat(FilesIn(Repo.PathOf(top), "*.razor")));
        List<string> lines = [.. files.SelectMany(File.ReadLines).Where(line => line.Trim() != "")];
        Assert.InRange(lines.Count(line => line.Length > 120), 0, lines.Count / 100);
    }

    private static bool HasSubfolders(string project) =>
        Directory.GetDirectories(project).Any(folder => FilesIn(folder, "*.cs").Length > 0);

    private static string[] FilesIn(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern, SearchOption.AllDirectories);

    private static List<(string Path, string Code)> SourcesOf(string project)
    {
        string built = Repo.PathOf($"artifacts/obj/{Path.GetFileName(project)}/{Repo.Configuration}");
        List<string> files = [.. FilesIn(project, "*.cs")];
        if (Directory.Exists(built))
            files.AddRange(FilesIn(built, "*.GlobalUsings.g.cs"));
        List<(string, string)> sources = files.ConvertAll(file => (file, File.ReadAllText(file)));

        // A page's C# names the page on its first line, and counts as lying where that does.
        foreach (string code in Directory.Exists(built) ? FilesIn(built, "*_razor.g.cs").Select(File.ReadAllText) : [])
            if (Path.GetFullPath(code.Split('"')[1]) is var page && File.Exists(page))
                sources.Add((page, code));
        return sources;
    }
}

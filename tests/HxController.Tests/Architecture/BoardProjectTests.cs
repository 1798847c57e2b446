using System.Xml.Linq;
using HxController.Firmware;
using HxController.Guards;
using HxController.SelfTest;

namespace HxController.Tests.Architecture;

/// <summary>The lists of files and packages that the board's build needs.</summary>
public sealed class BoardProjectTests
{
    private static readonly string[] SharedFolders =
    [
        "shared/HxController.Thermal",
        "shared/HxController.Control",
        "shared/HxController.Protocol",
        "firmware/HxController.Shared",
    ];

    private static readonly string[] BoardFolders =
    [
        "firmware/HxController.Firmware",
        "firmware/HxController.VirtualRig",
    ];

    [Fact]
    public void The_source_lists_name_every_board_file()
    {
        Assert.Equal(SharedFolders.SelectMany(SourcesIn).Order(), Listed("firmware/SharedSources.props"));
        Assert.Equal(BoardFolders.SelectMany(SourcesIn).Order(), Listed("firmware/BoardSources.props"));
        Assert.Equal(
            SourcesIn("firmware/HxController.Esp32").Order(),
            Listed("firmware/HxController.Esp32/HxController.Esp32.nfproj")
        );
    }

    [Fact]
    public void The_nfproj_references_exactly_the_pinned_packages()
    {
        IEnumerable<string> pinned = XDocument
            .Load(Repo.PathOf("firmware/HxController.Esp32/packages.config"))
            .Descendants("package")
            .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}");
        IEnumerable<string> referenced = XDocument
            .Load(Repo.PathOf("firmware/HxController.Esp32/HxController.Esp32.nfproj"))
            .Descendants()
            .Where(element => element.Name.LocalName == "HintPath")
            .Select(hint => hint.Value.Split('\\')[1]);
        Assert.Equal(pinned.Order(), referenced.Distinct().Order());
    }

    private static IEnumerable<string> SourcesIn(string folder) =>
        Directory.GetFiles(Repo.PathOf(folder), "*.cs", SearchOption.AllDirectories);

    private static IEnumerable<string> Listed(string file) =>
        XDocument
            .Load(Repo.PathOf(file))
            .Descendants()
            .Where(element => element.Name.LocalName == "Compile")
            .Select(item =>
                Repo.PathOf(
                    Path.Combine(
                        Path.GetDirectoryName(file)!,
                        item.Attribute("Include")!
                            .Value.Replace("$(MSBuildThisFileDirectory)", "", StringComparison.Ordinal)
                            .Replace('\\', '/')
                    )
                )
            )
            .Order();
}

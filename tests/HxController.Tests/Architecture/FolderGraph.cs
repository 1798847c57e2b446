using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HxController.Tests.Architecture;

/// <summary>
/// Which folders of a project use which. It asks the compiler, since the board's folders share a namespace, and a
/// constant leaves no trace in an assembly.
/// </summary>
internal sealed class FolderGraph
{
    private static readonly List<PortableExecutableReference> Loadable =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    // For each arrow, one use that draws it.
    private readonly Dictionary<(string From, string To), string> arrows = [];

    /// <param name="assembly">The project's name, by which others let it see their internals.</param>
    /// <param name="sources">Each file's path, and its C#.</param>
    public FolderGraph(string assembly, IEnumerable<(string Path, string Code)> sources)
    {
        List<SyntaxTree> trees = [.. sources.Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Path))];
        var others = Loadable.Where(reference => Path.GetFileName(reference.FilePath) != assembly + ".dll");
        var compilation = CSharpCompilation.Create(assembly, trees, others);
        foreach (SyntaxTree tree in trees)
            AddUsesIn(compilation.GetSemanticModel(tree));
    }

    public int ArrowCount => arrows.Count;

    /// <summary>Each arrow that lies on a cycle, in words.</summary>
    public IEnumerable<string> Cycles =>
        arrows.Where(arrow => Reaches(arrow.Key.To, arrow.Key.From, [])).Select(arrow => arrow.Value).Order();

    private static string FolderOf(SyntaxTree tree) => Path.GetDirectoryName(tree.FilePath)!;

    private void AddUsesIn(SemanticModel model)
    {
        SyntaxTree user = model.SyntaxTree;
        foreach (SimpleNameSyntax name in user.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            SymbolInfo found = model.GetSymbolInfo(name);
            ISymbol? symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            if (symbol is INamespaceSymbol || symbol?.Locations.FirstOrDefault()?.SourceTree is not { } used)
                continue;
            if (FolderOf(used) != FolderOf(user))
                arrows.TryAdd((FolderOf(user), FolderOf(used)), $"{user.FilePath} uses {name} of {used.FilePath}");
        }
    }

    private bool Reaches(string from, string goal, HashSet<string> seen) =>
        from == goal
        || (seen.Add(from) && arrows.Keys.Any(arrow => arrow.From == from && Reaches(arrow.To, goal, seen)));
}

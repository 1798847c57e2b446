using Mono.Cecil;

namespace HxController.Guards;

/// <summary>
/// Rewrites built assemblies for the tests: with checks on their arithmetic, or after <c>--count</c> to run on a
/// <see cref="VirtualCpu"/>.
/// </summary>
public static class Instrumenter
{
    public static void Main(string[] args)
    {
        bool counts = args[0] == "--count";
        foreach (string path in args.Skip(counts ? 1 : 0))
            Rewrite(path, counts ? InstructionCounting.AddTo : ArithmeticInstrumenter.AddTo);
    }

    private static void Rewrite(string path, Action<MethodDefinition> change)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(Path.GetFullPath(path)));
        using var module = ModuleDefinition.ReadModule(
            new MemoryStream(File.ReadAllBytes(path)),
            new ReaderParameters { AssemblyResolver = resolver }
        );
        if (module.AssemblyReferences.Any(reference => reference.Name == "HxController.Guards"))
            return;

        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods))
            if (method.HasBody)
                change(method);

        module.Write(path);
    }
}

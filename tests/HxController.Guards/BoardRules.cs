using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HxController.Guards;

/// <summary>Finds what compiles against nanoFramework's mscorlib and then fails on its interpreter.</summary>
public static class BoardRules
{
    /// <summary>Each as the full name of the type, a colon and the trouble.</summary>
    public static List<string> Violations(string assemblyPath)
    {
        using var neighbours = new DefaultAssemblyResolver();
        neighbours.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using var module = ModuleDefinition.ReadModule(assemblyPath, new() { AssemblyResolver = neighbours });
        return
        [
            .. module
                .GetTypes()
                .SelectMany(type => Problems(type).Select(trouble => $"{type.FullName}: {trouble}"))
                .Distinct(),
        ];
    }

    /// <summary>Bytes of code once converted, to within a few percent.</summary>
    public static int CodeSize(string assemblyPath)
    {
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        IEnumerable<MethodDefinition> methods = module.GetTypes().SelectMany(type => type.Methods);
        return methods
            .Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Sum(ConvertedSize);
    }

    // The converter writes the token of a field, method, type or string in two bytes, and not four.
    private static int ConvertedSize(Instruction instruction) =>
        instruction.OpCode.OperandType
            is OperandType.InlineField
                or OperandType.InlineMethod
                or OperandType.InlineType
                or OperandType.InlineString
            ? instruction.GetSize() - 2
            : instruction.GetSize();

    private static IEnumerable<string> Problems(TypeDefinition type)
    {
        List<MethodDefinition> bodies = [.. type.Methods.Where(method => method.HasBody)];
        List<Instruction> code = [.. bodies.SelectMany(method => method.Body.Instructions)];
        List<TypeReference> used = TypesUsedBy(type, code);
        if (DeclaresGenerics(type) || used.Exists(IsGeneric) || code.Exists(at => at.Operand is GenericInstanceMethod))
            yield return "generics";
        if (used.Exists(reference => reference is ArrayType { Rank: > 1 }))
            yield return "an array of several dimensions";
        if (type.IsInterface && bodies.Count > 0)
            yield return "a default interface method";
        if (code.Exists(at => at.OpCode.Name.Contains(".ovf", StringComparison.Ordinal)))
            yield return "checked arithmetic";
        foreach (MethodDefinition method in bodies.Where(OverrunsItsStack))
            yield return $"{method.Name} would overrun its stack";

        // Boxing is how both reach string formatting.
        List<TypeReference> boxed =
        [
            .. code.Where(at => at.OpCode.Code is Code.Box or Code.Constrained).Select(at => (TypeReference)at.Operand),
        ];
        if (boxed.Exists(reference => IsOurs(reference) && reference.Resolve().IsEnum))
            yield return "an enum as text";
        if (boxed.Exists(IsFloat) || code.Exists(PrintsFloat))
            yield return "a double as text";
        if (
            bodies.Exists(method =>
                method is { IsConstructor: true, IsStatic: true } && ReadsForeignStatics(method, type, [])
            )
        )
            yield return "a static initialiser that reads another type's field";
    }

    private static List<TypeReference> TypesUsedBy(TypeDefinition type, List<Instruction> code) =>
        [
            .. type.Fields.Select(field => field.FieldType),
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Methods.Select(method => method.ReturnType),
            .. type.Methods.SelectMany(method => method.Parameters).Select(parameter => parameter.ParameterType),
            .. code.Select(at => at.Operand as TypeReference ?? (at.Operand as MemberReference)?.DeclaringType)
                .OfType<TypeReference>(),
        ];

    private static bool DeclaresGenerics(TypeDefinition type) =>
        type.HasGenericParameters || type.Methods.Any(method => method.HasGenericParameters);

    private static bool OverrunsItsStack(MethodDefinition method) =>
        EvaluationStack.Before(method).Values.Max(stack => stack.Count()) > EvaluationStack.DepthAsConverted(method);

    private static bool PrintsFloat(Instruction at) =>
        at.Operand is MethodReference { Name: "ToString" } called && IsFloat(called.DeclaringType);

    private static bool IsGeneric(TypeReference type) =>
        type.IsGenericInstance || (type is TypeSpecification wrapper && IsGeneric(wrapper.ElementType));

    private static bool IsOurs(TypeReference type) =>
        !type.IsGenericParameter && type.FullName.StartsWith("HxController.", StringComparison.Ordinal);

    private static bool IsFloat(TypeReference type) => type.FullName is "System.Double" or "System.Single";

    // Only within an assembly: the interpreter initialises those that it refers to first.
    private static bool ReadsForeignStatics(
        MethodDefinition method,
        TypeDefinition owner,
        HashSet<MethodDefinition> visited
    ) =>
        method.HasBody
        && visited.Add(method)
        && method.Body.Instructions.Any(at =>
            (
                at.OpCode.Code is Code.Ldsfld or Code.Ldsflda
                && at.Operand is FieldDefinition field
                && field.DeclaringType != owner
            ) || (at.Operand is MethodDefinition called && ReadsForeignStatics(called, owner, visited))
        );
}

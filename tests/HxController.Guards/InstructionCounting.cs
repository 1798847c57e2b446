using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace HxController.Guards;

/// <summary>Rewrites a method so that its instructions, threads and clock go through <see cref="InstructionHooks"/>.</summary>
internal static class InstructionCounting
{
    private static readonly Dictionary<string, string> Redirected = new()
    {
        ["System.Threading.Thread::Sleep"] = nameof(InstructionHooks.Sleep),
        ["System.Threading.Thread::.ctor"] = nameof(InstructionHooks.NewThread),
        ["System.Threading.Thread::set_Priority"] = nameof(InstructionHooks.SetPriority),
        ["System.Threading.Thread::Start"] = nameof(InstructionHooks.Start),
        ["System.Threading.Thread::Abort"] = nameof(InstructionHooks.Abort),
        ["System.Threading.Monitor::Enter"] = nameof(InstructionHooks.Lock),
        ["System.Environment::get_TickCount64"] = nameof(InstructionHooks.Milliseconds),
    };

    public static void AddTo(MethodDefinition method)
    {
        method.Body.SimplifyMacros();
        if (IsStandIn(method))
            AnnounceNativeCall(method);
        else
            Count(method);

        method.Body.OptimizeMacros();
    }

    private static bool IsStandIn(MethodDefinition method) =>
        method.Module.Name == "HxController.StandIns.dll"
        && !method.DeclaringType.FullName.StartsWith("HxController.Esp32.", StringComparison.Ordinal);

    private static void AnnounceNativeCall(MethodDefinition method) =>
        Prepend(method, NameOf(method), Call(method, nameof(InstructionHooks.Native)));

    private static void Count(MethodDefinition method)
    {
        foreach (Instruction instruction in method.Body.Instructions)
            Redirect(method, instruction);

        foreach ((Instruction first, int length) in Blocks(method.Body))
            InsertBefore(method, first, Instruction.Create(OpCodes.Ldc_I4, length), nameof(InstructionHooks.Charge));

        foreach (Instruction exit in method.Body.Instructions.Where(each => each.OpCode == OpCodes.Ret).ToList())
            InsertBefore(method, exit, NameOf(method), nameof(InstructionHooks.Leave));

        Prepend(method, NameOf(method), Call(method, nameof(InstructionHooks.Enter)));
    }

    private static Instruction NameOf(MethodDefinition method) =>
        Instruction.Create(OpCodes.Ldstr, method.DeclaringType.Name + "." + method.Name);

    private static void Redirect(MethodDefinition method, Instruction instruction)
    {
        if (instruction.Operand is not MethodReference called)
            return;
        if (Redirected.TryGetValue(called.DeclaringType.FullName + "::" + called.Name, out string? hook))
            (instruction.OpCode, instruction.Operand) = (OpCodes.Call, Call(method, hook).Operand);
    }

    // Runs of instructions that are entered only at the top, and left only at the bottom.
    private static List<(Instruction First, int Length)> Blocks(MethodBody body)
    {
        HashSet<Instruction?> starts = [body.Instructions[0]];
        foreach (ExceptionHandler handler in body.ExceptionHandlers)
            starts.UnionWith([handler.HandlerStart, handler.FilterStart]);

        foreach (Instruction instruction in body.Instructions)
        {
            starts.UnionWith(instruction.Operand as Instruction[] ?? [(instruction.Operand as Instruction)!]);
            if (instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call or FlowControl.Meta))
                starts.Add(instruction.Next);
        }

        List<(Instruction First, int Length)> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction))
                blocks.Add((instruction, 1));
            else
                blocks[^1] = (blocks[^1].First, blocks[^1].Length + 1);
        }

        return blocks;
    }

    // The original becomes the first of the new instructions, so that branches to it still arrive.
    private static void InsertBefore(MethodDefinition method, Instruction first, Instruction argument, string hook)
    {
        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (first.OpCode, first.Operand);
        (first.OpCode, first.Operand) = (argument.OpCode, argument.Operand);
        ILProcessor il = method.Body.GetILProcessor();
        il.InsertAfter(first, moved);
        il.InsertAfter(first, Call(method, hook));
    }

    private static void Prepend(MethodDefinition method, params Instruction[] added)
    {
        foreach (Instruction instruction in added.Reverse())
            method.Body.Instructions.Insert(0, instruction);
    }

    private static Instruction Call(MethodDefinition from, string hook) =>
        Instruction.Create(OpCodes.Call, from.Module.ImportReference(typeof(InstructionHooks).GetMethod(hook)));
}

using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HxController.Guards;

/// <summary>
/// Follows the evaluation stack through a method, knowing of each value only whether it is floating-point.
/// </summary>
internal static class EvaluationStack
{
    /// <summary>
    /// The depth that nanoFramework's converter sets aside. It reads a method from top to bottom, and after a throw or
    /// a short jump starts again from nothing unless a conditional branch leads there, so it can set aside too little.
    /// </summary>
    public static int DepthAsConverted(MethodDefinition method)
    {
        Dictionary<Instruction, int> promised = [];
        int depth = 0;
        int deepest = 0;
        foreach (Instruction at in method.Body.Instructions)
        {
            depth = promised.GetValueOrDefault(at, depth);
            bool forgets =
                at.OpCode.Code
                is Code.Throw
                    or Code.Endfinally
                    or Code.Endfilter
                    or Code.Leave
                    or Code.Leave_S
                    or Code.Br_S;
            depth = forgets ? 0 : depth + Pushes(at) - (at.OpCode.Code == Code.Ret ? 0 : Pops(at));
            if (!forgets && at.Operand is Instruction target)
                promised[target] = Math.Max(promised.GetValueOrDefault(target), depth);
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    /// <summary>
    /// The stack before each instruction. Locals and arguments count as floating only once macros are simplified.
    /// </summary>
    public static Dictionary<Instruction, ImmutableStack<bool>> Before(MethodDefinition method)
    {
        Dictionary<Instruction, ImmutableStack<bool>> before = [];
        var paths = new Stack<(Instruction, ImmutableStack<bool>)>([(method.Body.Instructions[0], [])]);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            paths.Push((handler.HandlerStart, handler.HandlerType == ExceptionHandlerType.Finally ? [] : [false]));
            if (handler.FilterStart != null)
                paths.Push((handler.FilterStart, [false]));
        }

        while (paths.TryPop(out var path))
        {
            (Instruction at, ImmutableStack<bool> stack) = path;
            if (!before.TryAdd(at, stack))
                continue;
            bool top = !stack.IsEmpty && stack.Peek();
            for (int popped = Pops(at); popped > 0 && !stack.IsEmpty; popped--)
                stack = stack.Pop();
            for (int pushed = Pushes(at); pushed > 0; pushed--)
                stack = stack.Push(PushesFloat(at, top));

            foreach (Instruction target in at.Operand as Instruction[] ?? (at.Operand is Instruction one ? [one] : []))
                paths.Push((target, stack));
            if (at.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw))
                paths.Push((at.Next, stack));
        }

        return before;
    }

    private static int Pops(Instruction at) =>
        at.OpCode.StackBehaviourPop switch
        {
            StackBehaviour.Pop0 => 0,
            StackBehaviour.PopAll => int.MaxValue,
            StackBehaviour.Varpop => at.Operand is MethodReference called
                ? called.Parameters.Count + (called.HasThis && at.OpCode.Code != Code.Newobj ? 1 : 0)
                : 1,
            var behaviour => behaviour.ToString().Split('_').Length,
        };

    private static int Pushes(Instruction at) =>
        at.OpCode.StackBehaviourPush switch
        {
            StackBehaviour.Push0 => 0,
            StackBehaviour.Push1_push1 => 2,
            StackBehaviour.Varpush => ((MethodReference)at.Operand).ReturnType.GetElementType().MetadataType
            == MetadataType.Void
                ? 0
                : 1,
            _ => 1,
        };

    private static bool PushesFloat(Instruction at, bool top) =>
        at.OpCode.StackBehaviourPush switch
        {
            StackBehaviour.Pushr4 or StackBehaviour.Pushr8 => true,
            StackBehaviour.Push1 or StackBehaviour.Push1_push1 or StackBehaviour.Varpush => at.Operand switch
            {
                VariableReference variable => IsFloat(variable.VariableType),
                ParameterReference parameter => IsFloat(parameter.ParameterType),
                FieldReference field => IsFloat(field.FieldType),
                MethodReference called => IsFloat(called.ReturnType),
                TypeReference type => IsFloat(type),
                _ => top,
            },
            _ => false,
        };

    private static bool IsFloat(TypeReference type) => type.FullName is "System.Double" or "System.Single";
}

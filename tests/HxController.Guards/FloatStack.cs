using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HxController.Guards;

/// <summary>Follows the evaluation stack through a method, knowing of each value only whether it is floating-point.</summary>
internal static class FloatStack
{
    /// <summary>The method's macros must have been simplified.</summary>
    public static HashSet<Instruction> FindFloatOnTop(MethodDefinition method)
    {
        HashSet<Instruction> floating = [], visited = [];
        var paths = new Stack<(Instruction, ImmutableStack<bool>)>([(method.Body.Instructions[0], [])]);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            paths.Push((handler.HandlerStart, handler.HandlerType == ExceptionHandlerType.Finally ? [] : [false]));
            if (handler.FilterStart != null) paths.Push((handler.FilterStart, [false]));
        }

        while (paths.TryPop(out var path))
        {
            (Instruction at, ImmutableStack<bool> stack) = path;
            if (!visited.Add(at)) continue;
            bool top = !stack.IsEmpty && stack.Peek();
            if (top) floating.Add(at);
            for (int popped = Pops(at); popped > 0 && !stack.IsEmpty; popped--) stack = stack.Pop();
            for (int pushed = Pushes(at); pushed > 0; pushed--) stack = stack.Push(PushesFloat(at, top));

            foreach (Instruction target in at.Operand as Instruction[] ?? (at.Operand is Instruction one ? [one] : [])) paths.Push((target, stack));
            if (at.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw)) paths.Push((at.Next, stack));
        }

        return floating;
    }

    private static int Pops(Instruction at) => at.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.PopAll => int.MaxValue,
        StackBehaviour.Varpop => at.Operand is MethodReference called ? called.Parameters.Count + (called.HasThis && at.OpCode.Code != Code.Newobj ? 1 : 0) : 1,
        var behaviour => behaviour.ToString().Split('_').Length,
    };

    private static int Pushes(Instruction at) => at.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => ((MethodReference)at.Operand).ReturnType.GetElementType().MetadataType == MetadataType.Void ? 0 : 1,
        _ => 1,
    };

    private static bool PushesFloat(Instruction at, bool top) => at.OpCode.StackBehaviourPush switch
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

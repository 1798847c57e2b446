using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace HxController.Guards;

/// <summary>
/// Rewrites a method so that each floating division and comparison is checked by <see cref="ArithmeticTraps"/> first.
/// </summary>
internal static class ArithmeticInstrumenter
{
    private static readonly HashSet<Code> Comparisons =
    [
        Code.Ceq,
        Code.Cgt,
        Code.Cgt_Un,
        Code.Clt,
        Code.Clt_Un,
        Code.Beq,
        Code.Bne_Un,
        Code.Bge,
        Code.Bge_Un,
        Code.Bgt,
        Code.Bgt_Un,
        Code.Ble,
        Code.Ble_Un,
        Code.Blt,
        Code.Blt_Un,
    ];

    public static void AddTo(MethodDefinition method)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        HashSet<Instruction> floating =
        [
            .. EvaluationStack
                .Before(method)
                .Where(state => !state.Value.IsEmpty && state.Value.Peek())
                .Select(state => state.Key),
        ];
        var right = new VariableDefinition(method.Module.TypeSystem.Double);
        body.Variables.Add(right);
        Instruction Call(string name) =>
            Instruction.Create(OpCodes.Call, method.Module.ImportReference(typeof(ArithmeticTraps).GetMethod(name)));

        ILProcessor il = body.GetILProcessor();
        foreach (
            Instruction original in floating.Where(instruction =>
                instruction.OpCode.Code is Code.Div or Code.Rem || Comparisons.Contains(instruction.OpCode.Code)
            )
        )
        {
            Instruction moved = original.Operand is Instruction target
                ? Instruction.Create(original.OpCode, target)
                : Instruction.Create(original.OpCode);
            Instruction[] added = original.OpCode.Code is Code.Div or Code.Rem
                ? [Call(nameof(ArithmeticTraps.CheckDivisor)), moved]
                :
                [
                    Call(nameof(ArithmeticTraps.CheckCompared)),
                    Instruction.Create(OpCodes.Stloc, right),
                    Instruction.Create(OpCodes.Dup),
                    Call(nameof(ArithmeticTraps.CheckCompared)),
                    Instruction.Create(OpCodes.Ldloc, right),
                    moved,
                ];

            // The original becomes the first of the new instructions, so that branches to it still arrive.
            (original.OpCode, original.Operand) = (OpCodes.Dup, null);
            foreach (Instruction instruction in added.Reverse())
                il.InsertAfter(original, instruction);
        }

        body.OptimizeMacros();
    }
}

using System.Numerics;
using Mottle.Ir;
using static Mottle.Cpu.Interpreter.Primitives;

namespace Mottle.Cpu.Interpreter;

/// <summary>Instructions that one step computes, and that step given its operands and target.</summary>
internal sealed record Match(Value Root, Value[] Covered, Value[] Operands, Func<Operand[], Slot, Step> Bind);

/// <summary>
/// Covers a pass with steps. A step's cost is in storing its result, so common runs of operations are done as one.
/// Each still rounds after every operation.
/// </summary>
internal static class Fusion
{
    /// <summary>The first that fits is taken, so larger shapes come first.</summary>
    private static readonly (IShape Shape, Func<Operand[], Slot, Step> Bind)[] Shapes = !Vector.IsHardwareAccelerated ? [] :
    [
        Of<On<Mul, On<Mul, A, A>, On<Sub, B, On<Add, A, A>>>>(),
        Of<On<Add, On<Mul, On<Sub, On<Mul, A, B>, C>, A>, D>>(),
        Of<On<Mul, On<Mul, On<Mul, A, A>, A>, B>>(),
        Of<On<Mul, On<Mul, On<Mul, A, A>, On<Mul, A, A>>, B>>(),
        Of<On<Mul, On<Add, A, On<Mul, On<Sub, B, A>, C>>, D>>(),
        Of<On<Add, A, On<Mul, On<Sub, B, A>, C>>>(),
        Of<On<Sub, On<Sub, A, On<Mul, B, B>>, On<Mul, C, C>>>(),
        Of<On<Max, On<Sub, On<Sub, A, On<Mul, B, B>>, On<Mul, C, C>>, D>>(),
        Of<On<Max, On<Sub, A, On<Mul, B, B>>, C>>(),
        Of<On<Min, A, On<Add, B, On<Mul, On<Add, C, D>, On<Add, C, D>>>>>(),
        Of<On<Add, On<Mul, On<ToFloat, On<IntMul, A, B>>, C>, D>>(),
        Of<On<Add, On<Mul, On<ToFloat, A>, B>, C>>(),
        Of<On<IntAdd, On<IntMul, On<ToInt, A>, B>, C>>(),
#if NET
        Of<On<ToFloat, On<IntMul, On<Xor, A, B>, On<Right, On<Xor, A, B>, C>>>>(),
        Of<On<Right, On<IntMul, On<Xor, A, B>, On<Right, On<Xor, A, B>, C>>, D>>(),
        Of<On<IntMul, On<Xor, A, B>, On<Right, On<Xor, A, B>, C>>>(),
        Of<On<Add, On<Mul, On<CompassX, A>, B>, On<Mul, On<CompassX, C>, D>>>(),
        Of<On<Add, On<Mul, On<CompassY, A>, B>, On<Mul, On<CompassY, C>, D>>>(),
        Of<On<Add, On<Mul, On<CompassX, A>, B>, On<Mul, On<CompassY, A>, C>>>(),
        Of<On<Floor, A>>(), Of<On<Left, A, B>>(), Of<On<Right, A, B>>(), Of<On<CompassX, A>>(), Of<On<CompassY, A>>(),
#endif
        Of<On<Cast, On<Or, On<And, A, B>, C>>>(),
        Of<On<Min, A, On<Add, B, On<Mul, C, C>>>>(),
        Of<On<Add, A, On<Add, B, On<Mul, C, D>>>>(),
        Of<On<Add, On<Mul, A, On<Sub, B, C>>, On<Mul, D, C>>>(),
        Of<On<Add, On<Mul, A, B>, On<Mul, C, D>>>(),
        Of<On<Min, A, On<Max, B, C>>>(),
        Of<If<Less>>(), Of<If<Same>>(),
        Of<On<Add, On<Mul, A, B>, C>>(),
        Of<On<Sub, C, On<Mul, A, B>>>(),
        Of<On<Sub, D, Choice>>(),
        Of<On<Xor, D, Choice>>(),
        Of<On<Xor, On<Xor, A, B>, C>>(),
        Of<On<Xor, On<IntAdd, A, B>, C>>(),
        Of<On<Mul, On<Add, A, B>, C>>(),
        Of<On<Mul, On<Sub, A, B>, C>>(),
        Of<On<Add, A, B>>(), Of<On<Sub, A, B>>(), Of<On<Mul, A, B>>(), Of<On<Div, A, B>>(), Of<On<Min, A, B>>(), Of<On<Max, A, B>>(),
        Of<On<Abs, A>>(), Of<On<Neg, A>>(), Of<On<Sqrt, A>>(), Of<On<Less, A, B>>(), Of<On<AtMost, A, B>>(), Of<On<Same, A, B>>(),
        Of<On<IntAdd, A, B>>(), Of<On<IntSub, A, B>>(), Of<On<IntMul, A, B>>(), Of<On<And, A, B>>(), Of<On<Or, A, B>>(), Of<On<Xor, A, B>>(),
        Of<On<Not, A>>(), Of<On<Cast, A>>(), Of<On<ToFloat, A>>(), Of<On<ToInt, A>>(), Of<Choice>(),
    ];

    public static List<Match> Cover(Pass pass, NoiseStep.Workspace workspace)
    {
        var users = pass.Body.SelectMany(user => user.Operands.Select(operand => (operand, user))).ToLookup(use => use.operand, use => use.user);
        var open = new HashSet<Value>(pass.Body);
        var stored = new HashSet<Value>(pass.Stores.Select(store => store.Value));

        // What a step covers never reaches memory, so nothing outside the step may want it.
        bool IsPrivate(Value inner, Placing placing) => open.Contains(inner) && !stored.Contains(inner)
            && !placing.Operands.Contains(inner) && users[inner].All(placing.Covered.Contains);

        var matches = new List<Match>();
        foreach (Value root in Enumerable.Reverse(pass.Body).Where(open.Contains))
        {
            matches.Add(root.Op == Op.Result
                ? Noise(root, workspace)
                : Find(root, placing => placing.Covered.All(inner => inner == root || IsPrivate(inner, placing))));
            open.ExceptWith(matches[^1].Covered);
        }

        matches.Reverse();
        return matches;
    }

    /// <summary>The step for one instruction. It takes that instruction's operands, in order.</summary>
    public static Match Alone(Value value) => Find(value, placing => placing.Covered.Length == 1);

    public static Match Noise(Value result, NoiseStep.Workspace workspace)
    {
        Value call = result.Operands[0];
        return new Match(result, [call, result], call.Operands, (operands, target) => new NoiseStep(NoiseCore.CalledBy(call), operands, target, workspace));
    }

    private static Match Find(Value root, Func<Placing, bool> allowed)
    {
#if NET
        if (root.Op != Op.Read && DoubleStep.Handles(root))
        {
            return new Match(root, [root], root.Operands, (operands, target) => new DoubleStep(root.Op, operands, target, root.Kind));
        }

#endif
        var nothing = new Placing(new Value?[4], []);
        foreach (var (shape, bind) in Shapes)
        {
            foreach (Placing placing in shape.Fit(root, nothing).Where(allowed))
            {
                return new Match(root, [.. placing.Covered.Distinct()], [.. placing.Operands.OfType<Value>()], bind);
            }
        }

        return new Match(root, [root], root.Operands, (operands, target) => new ScalarStep(root.Op, root.Kind, operands, target));
    }

    private static (IShape, Func<Operand[], Slot, Step>) Of<TShape>()
        where TShape : struct, IShape => (default(TShape), VectorStep.For<TShape>);
}

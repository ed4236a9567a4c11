using Mottle.Ir;

namespace Mottle.Export.Loops;

/// <summary>
/// Undoes folding. One octave may lack an operation that the others have, because its factor was 1 or there was nothing yet to add
/// to. It has the same bits with that operation put back.
/// </summary>
internal sealed class Identities(Function function)
{
    /// <summary>How far down two values are compared.</summary>
    private const int Depth = 4;

    private readonly Graph spare = new();
    private readonly ILookup<ulong, Value> constants = function.Body.Where(value => value.IsConstant).ToLookup(value => value.Data);

    public static bool SameInstruction(Value a, Value b) => a.Op == b.Op && a.Kind == b.Kind && a.Data == b.Data && a.Callee == b.Callee
        && a.Operands.Length == b.Operands.Length && (a.Operands.Length == 0 || a.Operands[0].Kind == b.Operands[0].Kind);

    /// <summary>Each list of operands on which the model's instruction gives a value's very bits.</summary>
    public IEnumerable<Value[]> Ways(Value value, Value model)
    {
        if (SameInstruction(value, model))
        {
            yield return value.Operands;
            if (Folding.Commutes(value.Op))
            {
                yield return [value.Operands[1], value.Operands[0]];
            }
        }

        if (Neutral(model) is { } neutral)
        {
            yield return [value, neutral];
            if (Folding.Commutes(model.Op))
            {
                yield return [neutral, value];
            }
        }

        if (model.Op == Op.Abs && value is { IsConstant: true, Number: > 0 })
        {
            yield return [value];
        }

        if (model.Op == Op.Divide && value is { Op: Op.Multiply, Operands: [var dividend, { IsConstant: true } factor] }
            && Folding.HasExactReciprocal(factor.Number))
        {
            yield return [dividend, Constant(1 / factor.Number, factor.Kind)];
        }
    }

    /// <summary>From 0 to 1: how much two values look like the same step of two octaves. The first may lack a factor.</summary>
    public static double Likeness(Value a, Value b, int depth = Depth) =>
        a == b ? 1
        : a.IsConstant && b.IsConstant ? 0.7
        : depth == 0 ? (SameInstruction(a, b) ? 0.7 : 0)
        : Math.Max(SameInstruction(a, b) ? 0.4 + 0.55 * a.Operands.Select((operand, i) => Likeness(operand, b.Operands[i], depth - 1)).Average() : 0,
            b.Op is Op.Multiply or Op.Divide ? 0.8 * b.Operands.Max(factor => Likeness(a, factor, depth - 1)) : 0);

    /// <summary>Adding 0 would turn -0 into 0, but adding -0 changes nothing.</summary>
    private Value? Neutral(Value model) => model.Kind == Kind.Bool ? null : model.Op switch
    {
        Op.Multiply or Op.Divide => Constant(1, model.Kind),
        Op.Add => Constant(-0.0, model.Kind),
        Op.Subtract or Op.Or or Op.Xor => Constant(0, model.Kind),
        _ => null,
    };

    /// <summary>The function's own, where it has one, since lanes are compared by identity.</summary>
    private Value Constant(double number, Kind kind)
    {
        Value made = spare.Constant(number, kind);
        return constants[made.Data].FirstOrDefault(own => own.Kind == kind) ?? made;
    }
}

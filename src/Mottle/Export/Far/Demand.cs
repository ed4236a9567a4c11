using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>
/// Decides which of a function's Doubles need two Floats. One Float keeps a number's leading digits, which is enough
/// until something removes them: a floor, a sine, or a difference of two large numbers. Those, and all that leads up to them, are wide.
/// </summary>
internal sealed class Demand
{
    /// <summary>If one side of a sum is no larger than this, a Float loses at most 1e-6 to cancellation.</summary>
    private const double Small = 16;

    private readonly double[] sizes;
    private readonly bool[] wide, neverNegative;

    /// <param name="function">In double precision.</param>
    /// <param name="sizeOf">The most that an input's size can be.</param>
    public Demand(Function function, Func<Value, double> sizeOf)
    {
        (sizes, wide, neverNegative) = (new double[function.Body.Length], new bool[function.Body.Length], new bool[function.Body.Length]);
        foreach (Value value in function.Body)
        {
            sizes[value.Id] = value.Op == Op.Input ? sizeOf(value) : Size(value);
            neverNegative[value.Id] = IsNeverNegative(value);
        }

        Widen(function.Outputs);
        foreach (Value value in Enumerable.Reverse(function.Body))
        {
            wide[value.Id] |= Cancels(value);
            if (wide[value.Id] || (IsPeriodic(value.Callee) && IsLarge(value.Operands[0])))
            {
                Widen(value.Operands);
            }
        }
    }

    /// <summary>Whether it is a sine, a cosine or a twin that gives their slopes.</summary>
    public static bool IsPeriodic(Function? function) => IsOneOf(function, "sin", "cos");

    /// <summary>Whether it is x − floor(x).</summary>
    public static bool IsFraction(Value value) => value is { Op: Op.Subtract, Operands: [var x, { Op: Op.Floor } floor] } && floor.Operands[0] == x;

    /// <summary>For a comparison, whether it reads both Floats; for a call, whether its arguments and results are wide.</summary>
    public bool IsWide(Value value) => wide[value.Id];

    public bool IsLarge(Value value) => !(sizes[value.Id] <= Small);

    private static bool IsOneOf(Function? function, params string[] names) =>
        function is not null && Array.Exists(names, name => function.Name.StartsWith(name + "_double", StringComparison.Ordinal));

    private void Widen(Value[] values)
    {
        foreach (Value value in values.Where(value => value.Kind == Kind.Double || value.Op == Op.Call))
        {
            wide[value.Id] = true;
        }
    }

    private bool Cancels(Value value) => value.Op switch
    {
        Op.Call => !IsOneOf(value.Callee, "sin", "cos", "exp", "log", "pow", "atan2"),
        Op.Floor => value.Kind == Kind.Double,
        Op.Add or Op.Subtract or Op.Less or Op.LessOrEqual or Op.Equal =>
            value.Operands[0].Kind == Kind.Double && !IsFraction(value) && !neverNegative[value.Id] && Array.TrueForAll(value.Operands, IsLarge),
        _ => false,
    };

    private bool IsNeverNegative(Value value) => value is { Kind: Kind.Double } && value.Op switch
    {
        Op.Constant => value.Number >= 0,
        Op.Abs or Op.Sqrt => true,
        Op.Multiply when value.Operands[0] == value.Operands[1] => true,
        Op.Add or Op.Multiply => Array.TrueForAll(value.Operands, operand => neverNegative[operand.Id]),
        _ => false,
    };

    /// <summary>About the most that a value's size can be. A noise counts as 1: a sum with it is no more exact than the noise is.</summary>
    private double Size(Value value)
    {
        double[] of = value.Operands.Map(operand => sizes[operand.Id]);
        return value.Op switch
        {
            _ when value.Kind is Kind.Int or Kind.Bool => 1,
            Op.Constant => Math.Abs(value.Number),
            Op.Subtract when IsFraction(value) => 1,
            Op.Add or Op.Subtract => of[0] + of[1],
            Op.Multiply => of[0] * of[1],
            Op.Divide when value.Operands[1].IsConstant => of[0] / of[1],
            Op.Negate or Op.Abs or Op.Widen or Op.Narrow => of[0],
            Op.Floor => of[0] + 1,
            Op.Sqrt => Math.Sqrt(of[0]),
            Op.Min or Op.Max => SizeOfLimited(value, of),
            Op.Select => Math.Max(of[1], of[2]),
            Op.Result when value.Kind == Kind.Float || IsPeriodic(value.Operands[0].Callee) => 1,
            Op.Result when value.Operands[0].Callee!.Name == "atan2_double" => Math.PI,
            _ => double.PositiveInfinity,
        };
    }

    /// <summary>A limit on the far side of zero makes nothing larger, and a clamp is within its limits.</summary>
    private double SizeOfLimited(Value value, double[] of)
    {
        int limit = Array.FindIndex(value.Operands, operand => operand.IsConstant && (value.Op == Op.Min ? operand.Number >= 0 : operand.Number <= 0));
        int clamped = value.Op == Op.Min ? Array.FindIndex(value.Operands, operand => operand.Op == Op.Max) : -1;
        return Math.Min(limit >= 0 ? of[1 - limit] : of.Max(),
            clamped >= 0 ? Math.Max(of[1 - clamped], value.Operands[clamped].Operands.Min(operand => sizes[operand.Id])) : double.PositiveInfinity);
    }
}

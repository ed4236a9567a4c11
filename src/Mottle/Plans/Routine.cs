using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>A field's instructions for one dimension, sorted into those that depend on the position and those that do not.</summary>
internal sealed class Routine
{
    private const int EveryAxis = 0b1111;

    /// <summary>Takes a function as it is to be run, whose first inputs are the coordinates and then any joints that a <see cref="Part"/> reads.</summary>
    public Routine(Function function, int dimensions, int joints = 0)
    {
        (Function, Dimensions, Joints) = (function, dimensions, joints);
        PerCall = Array.FindAll(function.Body, value => AxesOf(value) == 0);
        Varying = Array.FindAll(function.Body, value => AxesOf(value) != 0 && value.Op != Op.Input);
        ReadsTables = Array.Exists(function.Body, value => value.Op == Op.Read);
    }

    public Function Function { get; }

    public int Dimensions { get; }

    public int Joints { get; }

    public bool ReadsTables { get; }

    /// <summary>The kind of the coordinates.</summary>
    public Kind Real => Function.Inputs[0].Kind;

    /// <summary>The constants, the seed, the time, the parameters and all that follows from them alone, in order.</summary>
    public Value[] PerCall { get; }

    /// <summary>The instructions that depend on the position, in order. Scattered points run them all, as a single stage.</summary>
    public Value[] Varying { get; }

    /// <summary>A bit for each axis that a value depends on. A joint may differ from any sample to the next.</summary>
    public int AxesOf(Value value) =>
        (value.FirstInputs >> Dimensions & ((1UL << Joints) - 1)) != 0 ? EveryAxis : (int)value.FirstInputs & ((1 << Dimensions) - 1);

    /// <summary>CPUs differ in the sign and payload of the NaNs that they make, so each is replaced by the same one.</summary>
    public static Function WithOneNaN(Function function)
    {
        List<Value> body = [.. function.Body];
        Value Add(Op op, Kind kind, Value[] operands, ulong data = 0)
        {
            body.Add(new Value(body[0].Graph, body.Count, op, kind, operands, data, null));
            return body[^1];
        }

        Value nan = Add(Op.Constant, Kind.Float, [], 0x7FC0_0000);
        Value[] outputs = function.Outputs.Map(output => Add(Op.Select, Kind.Float, [Add(Op.Equal, Kind.Bool, [output, output]), output, nan]));
        return new Function(function.Name, function.Inputs, [.. body], outputs);
    }
}

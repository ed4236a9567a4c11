namespace Mottle.Ir;

/// <summary>Records instructions, folding and sharing them as they are made. One thread uses it at a time.</summary>
/// <param name="limited">False for a back end's rewriting, since the limit must not depend on the machine.</param>
internal sealed class Graph(bool limited = true)
{
    /// <summary>The most instructions that a field may expand to.</summary>
    public const int SizeLimit = 500_000;

    private readonly HashSet<Value> shared = new(new SameInstruction());
    private readonly List<Value> inputs = [];
    private int size;

    public int Count { get; private set; }

    public IReadOnlyList<Value> Inputs => inputs;

    /// <summary>Where set, sums over octaves are noted here, and the finished function has them.</summary>
    public List<Series>? Series { get; init; }

    public static FieldException TooLarge() => new(
        "the field expands to more than the limit of 500,000 instructions; fractals inside fractals multiply, so use fewer octaves");

    public Value Input(Kind kind, string? name)
    {
        inputs.Add(Record(Op.Input, kind, [], (ulong)inputs.Count).Named(name));
        return inputs[^1];
    }

    public Value Constant(double number, Kind kind) => Bits(kind switch
    {
        Kind.Int => (uint)(long)number,
        Kind.Bool => number != 0 ? Semantics.True : 0,
        _ => Semantics.BitsOf(number, kind),
    }, kind);

    public Value Bits(ulong bits, Kind kind) => Record(Op.Constant, kind, [], bits);

    /// <summary>Gives a value an identity to differentiate by. Equal numbers on equal values are one variable.</summary>
    public Value Variable(Value value, int number) => Record(Op.Variable, value.Kind, [value], (ulong)number);

    public Value Apply(Op op, params Value[] operands) => Apply(op, op switch
    {
        Op.Less or Op.LessOrEqual or Op.Equal => Kind.Bool,
        Op.ToInt or Op.Bits or Op.LowBits => Kind.Int,
        Op.ToFloat or Op.FromBits or Op.Narrow or Op.CompassX or Op.CompassY => Kind.Float,
        Op.Widen => Kind.Double,
        _ => operands[^1].Kind,
    }, operands);

    public Value Apply(Op op, Kind kind, params Value[] operands)
    {
        if (operands.Length > 1 && op != Op.Read && operands[^1].Kind != operands[^2].Kind)
        {
            throw new InvalidOperationException($"{op} of a {operands[^2].Kind} and a {operands[^1].Kind}");
        }

        return Folding.Simplify(this, op, kind, operands) ?? Record(op, kind, operands, 0);
    }

    public Value[] Call(Function callee, params Value[] arguments)
    {
        if (Array.TrueForAll(arguments, argument => argument.IsConstant))
        {
            return Rewriting.Expand(this, callee, arguments);
        }

        Value call = Record(Op.Call, callee.Outputs[0].Kind, arguments, 0, callee);
        return callee.Outputs.Map((output, i) => Record(Op.Result, output.Kind, [call], (ulong)i).Named(output.Name));
    }

    /// <summary>The same instruction on other operands. Calls and their results are the caller's business.</summary>
    public Value Repeat(Value value, Value[] operands) => value.Op switch
    {
        Op.Constant => Bits(value.Data, value.Kind),
        Op.Variable => Variable(operands[0], (int)value.Data),
        _ => Apply(value.Op, value.Kind, operands).NamedAs(value),
    };

    private Value Record(Op op, Kind kind, Value[] operands, ulong data, Function? callee = null)
    {
        var value = new Value(this, Count, op, kind, operands, data, callee);
        if (shared.TryGetValue(value, out Value? earlier))
        {
            return earlier;
        }

        size += Function.Cost(value);
        if (limited && size > SizeLimit)
        {
            throw TooLarge();
        }

        shared.Add(value);
        Count++;
        return value;
    }

    private sealed class SameInstruction : IEqualityComparer<Value>
    {
        public bool Equals(Value? x, Value? y)
        {
            if (x!.Op != y!.Op || x.Kind != y.Kind || x.Data != y.Data || x.Callee != y.Callee)
            {
                return false;
            }

            bool same = true;
            for (int i = 0; i < x.Operands.Length; i++)
            {
                same &= x.Operands[i] == y.Operands[i];
            }

            return same || (Folding.Commutes(x.Op) && x.Operands[0] == y.Operands[1] && x.Operands[1] == y.Operands[0]);
        }

        public int GetHashCode(Value value)
        {
            // A sum, so that the order of the operands does not matter.
            int operands = 0;
            foreach (Value operand in value.Operands)
            {
                operands += HashCode.Combine(operand.Id);
            }

            return HashCode.Combine((int)value.Op, (int)value.Kind, value.Data, operands);
        }
    }
}

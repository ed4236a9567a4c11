namespace Mottle.Ir;

/// <summary>
/// One instruction and its result. Arithmetic on values records more of them, so a formula is written as ordinary
/// maths. A plain number beside a value becomes a constant of the value's kind.
/// </summary>
internal sealed class Value(Graph graph, int id, Op op, Kind kind, Value[] operands, ulong data, Function? callee)
{
    public Graph Graph => graph;

    /// <summary>The place in its graph, which is after all of its operands. Only <see cref="Rewriting.Finish"/> changes it.</summary>
    public int Id { get; set; } = id;

    public Op Op => op;

    public Kind Kind => kind;

    public Value[] Operands => operands;

    /// <summary>A constant's bits, or the number of an input, result or variable.</summary>
    public ulong Data => data;

    public Function? Callee => callee;

    /// <summary>A bit for each of its graph's first 64 inputs that it depends on. A function's coordinates come first.</summary>
    public ulong FirstInputs { get; } = op != Op.Input ? FirstInputsOf(operands) : data < 64 ? 1UL << (int)data : 0;

    /// <summary>A hint for printers. It need not be unique.</summary>
    public string? Name { get; private set; }

    /// <summary>The name of the recipe's line that it is the value of. It goes before <see cref="Name"/>.</summary>
    public string? Label { get; private set; }

    /// <summary>What to call it if it needs a variable anyway, which a name would force.</summary>
    public string? Hint { get; private set; }

    public bool IsConstant => op == Op.Constant;

    /// <summary>The number that a Float or Double constant holds.</summary>
    public double Number => Semantics.AsNumber(data, kind);

    public static Value operator +(Value a, Value b) => a.Graph.Apply(Op.Add, a, b);
    public static Value operator +(Value a, double b) => a + a.Like(b);
    public static Value operator +(double a, Value b) => b.Like(a) + b;
    public static Value operator -(Value a, Value b) => a.Graph.Apply(Op.Subtract, a, b);
    public static Value operator -(Value a, double b) => a - a.Like(b);
    public static Value operator -(double a, Value b) => b.Like(a) - b;
    public static Value operator *(Value a, Value b) => a.Graph.Apply(Op.Multiply, a, b);
    public static Value operator *(Value a, double b) => a * a.Like(b);
    public static Value operator *(double a, Value b) => b.Like(a) * b;
    public static Value operator /(Value a, Value b) => a.Graph.Apply(Op.Divide, a, b);
    public static Value operator /(Value a, double b) => a / a.Like(b);
    public static Value operator /(double a, Value b) => b.Like(a) / b;
    public static Value operator -(Value a) => a.Graph.Apply(Op.Negate, a);

    public static Value operator <(Value a, Value b) => a.Graph.Apply(Op.Less, a, b);
    public static Value operator >(Value a, Value b) => b < a;
    public static Value operator <(Value a, double b) => a < a.Like(b);
    public static Value operator >(Value a, double b) => a.Like(b) < a;
    public static Value operator <=(Value a, Value b) => a.Graph.Apply(Op.LessOrEqual, a, b);
    public static Value operator >=(Value a, Value b) => b <= a;
    public static Value operator <=(Value a, double b) => a <= a.Like(b);
    public static Value operator >=(Value a, double b) => a.Like(b) <= a;

    public static Value operator &(Value a, Value b) => a.Graph.Apply(Op.And, a, b);
    public static Value operator |(Value a, Value b) => a.Graph.Apply(Op.Or, a, b);
    public static Value operator ^(Value a, Value b) => a.Graph.Apply(Op.Xor, a, b);
    public static Value operator !(Value a) => a.Graph.Apply(Op.Not, a);
    public static Value operator <<(Value a, int count) => a.Graph.Apply(Op.ShiftLeft, a, a.Like(count));
    public static Value operator >>>(Value a, int count) => a.Graph.Apply(Op.ShiftRight, a, a.Like(count));

    /// <summary>A constant of this value's kind.</summary>
    public Value Like(double number) => graph.Constant(number, kind);

    public Value Named(string? name)
    {
        if (!IsConstant)
        {
            Name ??= name;
        }

        return this;
    }

    public Value Labelled(string? label)
    {
        Label ??= operands.Length > 0 ? label : null;
        return this;
    }

    public Value Hinted(string? hint)
    {
        Hint ??= operands.Length > 0 ? hint : null;
        return this;
    }

    /// <summary>Takes whichever of another value's names it lacks.</summary>
    public Value NamedAs(Value other) => Named(other.Name).Labelled(other.Label).Hinted(other.Hint);

    public Value Abs() => graph.Apply(Op.Abs, this);

    public Value Sqrt() => graph.Apply(Op.Sqrt, this);

    public Value Floor() => graph.Apply(Op.Floor, this);

    public Value Round() => (this + 0.5).Floor();

    public Value Square() => this * this;

    public Value Min(Value other) => graph.Apply(Op.Min, this, other);

    public Value Max(Value other) => graph.Apply(Op.Max, this, other);

    public Value Min(double other) => Min(Like(other));

    public Value Max(double other) => Max(Like(other));

    /// <summary>Limits this value to a range. NaN stays NaN, which is why the limits are the first operands.</summary>
    public Value Clamp(double low, double high) => Like(high).Min(Like(low).Max(this));

    /// <summary>From this value at 0 to <paramref name="to"/> at 1. Only the last two operations depend on <paramref name="t"/>.</summary>
    public Value Lerp(Value to, Value t) => this + (to - this) * t;

    public Value EqualTo(Value other) => graph.Apply(Op.Equal, this, other);

    public Value EqualTo(double other) => EqualTo(Like(other));

    public Value Select(Value yes, Value no) => graph.Apply(Op.Select, this, yes, no);

    public Value ToInt() => graph.Apply(Op.ToInt, this);

    public Value ToFloat() => graph.Apply(Op.ToFloat, this);

    /// <summary>This Float or Double as either of the two.</summary>
    public Value As(Kind wanted) => wanted == kind ? this : graph.Apply(wanted == Kind.Double ? Op.Widen : Op.Narrow, this);

    private static ulong FirstInputsOf(Value[] operands)
    {
        ulong all = 0;
        foreach (Value operand in operands)
        {
            all |= operand.FirstInputs;
        }

        return all;
    }
}

/// <summary>Folds over several values, always from the left, since the order decides the bits.</summary>
internal static class Values
{
    public static Value Total(this IEnumerable<Value> terms) => terms.Aggregate((sum, term) => sum + term);

    public static Value Dot(this IEnumerable<Value> a, IEnumerable<Value> b) => a.Zip(b, (p, q) => p * q).Total();

    /// <summary>Like LINQ's Select, but eager, so that instructions are recorded once and in order.</summary>
    public static TResult[] Map<T, TResult>(this IEnumerable<T> items, Func<T, TResult> map) => items.Map((item, _) => map(item));

    public static TResult[] Map<T, TResult>(this IEnumerable<T> items, Func<T, int, TResult> map)
    {
        T[] all = items as T[] ?? items.ToArray();
        return Times(all.Length, i => map(all[i], i));
    }

    /// <summary>A plain loop: for each struct type, LINQ's iterators would be a dozen more methods to compile at start-up.</summary>
    public static T[] Times<T>(int count, Func<int, T> make)
    {
        var made = new T[count];
        for (int i = 0; i < count; i++)
        {
            made[i] = make(i);
        }

        return made;
    }
}

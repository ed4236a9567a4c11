using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>
/// A number held as the sum of two Floats, which has 48 bits. The arithmetic is Dekker's and Knuth's: each operation works
/// out its own rounding error. That holds only if a compiler neither fuses nor reorders it, so it lies in functions of its own.
/// </summary>
/// <param name="High">The nearest Float.</param>
/// <param name="Low">The rest, or null where there is none.</param>
internal readonly record struct Wide(Value High, Value? Low = null)
{
    private const string Prefix = "wide_";

    /// <summary>Clears the lower 12 of a Float's 24 bits, so that the product of two such halves is exact.</summary>
    private const uint UpperHalf = 0xFFFF_F000;

    /// <summary>2⁻⁴⁵: more than the share of a quotient or product that rounding can lose.</summary>
    private const double Doubt = 1.0 / (1L << 45);

    private const double SmallestNormal = 1.1754943508222875e-38, TwoTo32 = 1L << 32;

    /// <summary>Both Floats, even if the second is zero.</summary>
    public Value[] Parts => [High, Rest];

    private Value Rest => Low ?? High.Like(0);

    private bool IsZero => Low is null && High.IsConstant && High.Number == 0;

    private bool IsPowerOfTwo => Low is null && High.IsConstant && (High.Data & 0x7F_FFFF) == 0 && double.IsFinite(High.Number);

    public static Wide operator +(Wide a, Wide b) => b.IsZero ? a : a.IsZero ? b : a.Low is null && b.Low is not null ? b + a : Call("add", [a, b], x =>
    {
        Value sum = (x[0].High + x[1].High).Named("sum"), taken = (sum - x[0].High).Named("taken");
        return Joined(sum, Total(x[0].High - (sum - taken) + (x[1].High - taken), x[0].Low, x[1].Low));
    });

    public static Wide operator -(Wide a) => new(-a.High, a.Low is null ? null : -a.Low);

    public static Wide operator -(Wide a, Wide b) => a + -b;

    public static Wide operator *(Wide a, Wide b) =>
        b.IsPowerOfTwo ? new(a.High * b.High, a.Low is null ? null : a.Low * b.High)
        : a.IsPowerOfTwo ? b * a
        : b.Factored() is var (other, power) ? a * other * power
        : Product(a, b);

    public static Wide operator /(Wide a, Wide b) => a.IsPowerOfTwo ? Quotient(a.Like(1), b) * a : Quotient(a, b);

    public static Value operator <(Wide a, Wide b) =>
        (a.Low ?? b.Low) is null ? a.High < b.High : (a.High < b.High) | (a.High.EqualTo(b.High) & (a.Rest < b.Rest));

    public static Value operator >(Wide a, Wide b) => b < a;

    /// <summary>Whether a function is one of these, every one of whose operations must round as it is written.</summary>
    public static bool IsHelper(Function function) => function.Name.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>A number beyond a Float's range becomes the last one inside it, so that a test against it keeps its sense.</summary>
    public static Wide Of(double number, Graph graph)
    {
        double size = Math.Abs(number);
        double held = double.IsFinite(number) && number != 0 ? Math.Sign(number) * Math.Clamp(size, SmallestNormal, float.MaxValue) : number;
        Value high = graph.Constant(held, Kind.Float);
        return new(high, Math.Abs(held - high.Number) >= SmallestNormal ? high.Like(held - high.Number) : null);
    }

    public static Wide Select(Value condition, Wide yes, Wide no) =>
        new(condition.Select(yes.High, no.High), (yes.Low ?? no.Low) is null ? null : condition.Select(yes.Rest, no.Rest));

    /// <summary>Calls a shared function. A digit for each argument says how many Floats it is, as in wide_add21.</summary>
    public static Wide Call(string name, Wide[] arguments, Func<Wide[], Wide> body)
    {
        Value[] parts = CallForFloats(name, arguments, x => body(x).Parts);
        return new(parts[0], parts[1]);
    }

    public Wide Like(double number) => Of(number, High.Graph);

    /// <summary>Names both Floats, if a function gave them. Any others stay in the expressions that read them.</summary>
    public Wide Named(string name)
    {
        if (High.Op == Op.Result && Low is not null)
        {
            Low.Named((High.Named(name).Label ?? High.Name) + "Low");
        }

        return this;
    }

    public Wide Min(Wide other) => (Low ?? other.Low) is null ? new(High.Min(other.High)) : Call("min", [this, other], x => Select(x[0] < x[1], x[0], x[1]));

    public Wide Max(Wide other) => (Low ?? other.Low) is null ? new(High.Max(other.High)) : Call("max", [this, other], x => Select(x[0] > x[1], x[0], x[1]));

    /// <summary>The product by the same call whatever the constant is, so that octaves which differ only in it make a loop.</summary>
    public Wide Times(double constant) => Product(this, Like(constant) is var by && Low is not null ? by with { Low = by.Rest } : by);

    /// <summary>The product with the constant's power of two put in last, where it is exact. So octaves that double share the rest.</summary>
    public Wide TimesInSteps(double constant)
    {
        double power = Semantics.AsDouble(Semantics.BitsOf(constant) & 0x7FF0_0000_0000_0000);
        return power is > 1e-20 and < 1e20 ? this * Like(constant / power) * Like(power) : this * Like(constant);
    }

    public Value EqualTo(Wide other) => AtMost(other) & other.AtMost(this);

    public Value AtMost(Wide other) => (High <= other.High) & !(other < this);

    public Wide Abs() => new(High.Abs(), Low is null ? null : (High < 0).Select(-Low, Low));

    public Wide Sqrt() => Call("sqrt", [this], x =>
    {
        Value root = x[0].High.Sqrt().Named("root");
        return Joined(root, Total(Residual(x[0].High, root, root), x[0].Low) / (root * 2));
    });

    /// <summary>The floor, as two whole Floats that may overlap, and the way from there to this number.</summary>
    public (Wide Cell, Value Fraction) Split()
    {
        if (Low is null)
        {
            return (new(High.Floor()), High - High.Floor());
        }

        Value[] parts = CallForFloats("split", [this], x =>
        {
            Value whole = x[0].High.Floor().Named("whole"), more = whole.EqualTo(x[0].High).Select(x[0].Rest.Floor(), whole.Like(0)).Named("more");
            return [whole, more, x[0].High - whole + (x[0].Rest - more)];
        });
        return (new(parts[0], parts[1]), parts[2]);
    }

    /// <summary>Adding the cell's two parts puts the nearest Float first again.</summary>
    public Wide Floor() => Split().Cell is var cell && cell.Low is { } low ? new Wide(cell.High) + new Wide(low) : cell;

    /// <summary>A whole number modulo 2³².</summary>
    public Value Wrapped() => CallForFloats("index", [this], x =>
    {
        Value index = (x[0].High - (x[0].High * (1 / TwoTo32)).Round() * TwoTo32).ToInt();
        return [x[0].Low is { } low ? index + low.ToInt() : index];
    })[0];

    /// <summary>
    /// The nearest whole number, if this is within rounding of it. In float64, 70 / 7 and 30 * 0.1 do not fall short of
    /// a border, and samples on whole positions lie on borders all the time.
    /// </summary>
    public Wide Snapped() => Low is null ? this : Call("snap", [this], x =>
    {
        Value high = x[0].High, whole = x[0].Rest.Round().Named("whole");
        Value isNear = high.Floor().EqualTo(high) & ((x[0].Rest - whole).Abs() <= high.Abs() * Doubt);
        return new(high, isNear.Select(whole, x[0].Rest));
    });

    /// <summary>This number as another times a power of two, if it was made that way.</summary>
    private (Wide Other, Wide Power)? Factored() =>
        High is { Op: Op.Multiply, Operands: [var high, var by] } && new Wide(by).IsPowerOfTwo && Low is { Op: Op.Multiply } && Low.Operands[1] == by
            ? (new Wide(high, Low.Operands[0]), new Wide(by))
            : null;

    private static Wide Product(Wide a, Wide b) => a.Low is null && b.Low is not null ? Product(b, a) : Call("multiply", [a, b], x =>
    {
        Value product = (x[0].High * x[1].High).Named("product");
        return Joined(product, Total(ErrorOf(x[0].High, x[1].High, product), Scaled(x[0].Low, x[1].High), Scaled(x[1].Low, x[0].High)));
    });

    /// <summary>The first quotient need not be correctly rounded, since the second makes up for it.</summary>
    private static Wide Quotient(Wide a, Wide b) => Call("divide", [a, b], x =>
    {
        Value quotient = (x[0].High / x[1].High).Named("quotient");
        return Joined(quotient, Total(Residual(x[0].High, quotient, x[1].High), x[0].Low, Scaled(x[1].Low, -quotient)) / x[1].High);
    });

    private static Value[] CallForFloats(string name, Wide[] arguments, Func<Wide[], Value[]> body)
    {
        IEnumerable<(string, Value)> Floats(Wide argument, int i) =>
            argument.Low is null ? [($"{"ab"[i]}", argument.High)] : [($"{"ab"[i]}", argument.High), ($"{"ab"[i]}Low", argument.Low)];

        string shape = string.Concat(arguments.Select(argument => argument.Low is null ? 1 : 2));
        return Function.Call(Prefix + name + shape, [.. arguments.SelectMany(Floats)], inputs =>
        {
            int next = 0;
            return body(arguments.Map(argument => new Wide(inputs[next++], argument.Low is null ? null : inputs[next++])));
        });
    }

    /// <summary>A rounded result and its error. Beside an infinity the error is NaN, and is dropped.</summary>
    private static Wide Joined(Value rounded, Value error)
    {
        error = (error.Named("error").Abs() < 1e38).Select(error, error.Like(0)).Named("error");
        Value high = (rounded + error).Hinted("high");
        return new(high, error - (high - rounded));
    }

    /// <summary>a · b less its rounded value.</summary>
    private static Value ErrorOf(Value a, Value b, Value product)
    {
        static (Value Upper, Value Lower) Halves(Value x)
        {
            Value bits = x.Graph.Apply(Op.Bits, x), upper = x.Graph.Apply(Op.FromBits, bits & bits.Like(UpperHalf)).Named(x.Name + "Upper");
            return (upper, (x - upper).Named(x.Name + "Lower"));
        }

        var (p, q) = (Halves(a), Halves(b));
        return (p.Upper * q.Upper - product + p.Upper * q.Lower + p.Lower * q.Upper + p.Lower * q.Lower).Named("error");
    }

    /// <summary>total − a · b, where the two nearly cancel.</summary>
    private static Value Residual(Value total, Value a, Value b)
    {
        Value product = (a * b).Named("product");
        return total - product - ErrorOf(a, b, product);
    }

    private static Value? Scaled(Value? a, Value b) => a is null ? null : a * b;

    private static Value Total(params Value?[] terms) => terms.OfType<Value>().Total();
}

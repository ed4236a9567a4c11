using Mottle.Ir;

namespace Mottle.Testing;

/// <summary>Every IR operation on every kind that it takes, with awkward operands. Each back end's tests run all of it.</summary>
internal static class OpTable
{
    private static readonly double[] Reals =
    [
        0, 1, 0.5, 0.1, 1.5, 2.5, 3, 1.0 / 3, 0.99999994, 1.0000001, 255.75, 1e-20, 1e20, 8388607.5, 16777216, 2147483520, 2147483648,
        4294967296, float.Epsilon, 1e-40, 1.17549435e-38, float.MaxValue, double.PositiveInfinity,
    ];

    /// <summary>Ties and overflows of narrowing, whole numbers past a Float's reach, and the ends of the range.</summary>
    private static readonly double[] OnlyDoubles =
        [1 + 1.0 / (1 << 24), 1 + 3.0 / (1 << 24), 1e12 + 0.25, 4503599627370495.5, 6755399441055747, 1e39, double.Epsilon, double.MaxValue];

    /// <summary>Includes ties of the conversion to Float, and the bits of 1, infinity and a NaN.</summary>
    private static readonly uint[] Ints =
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 13, 31, 255, 65535, 65536, 16777217, 16777219, 0x3F80_0000, 0x7F80_0000, 0x7FC0_0000, 0x7FFF_FFC0, 0x7FFF_FFFF,
        0x8000_0000, 0x8000_0001, 0x9B05_688D, 0xFEFF_FFFF, 0xFFFF_FFFE, 0xFFFF_FFFF,
    ];

    /// <summary>What shapes a function instead of computing a value.</summary>
    public static IReadOnlyList<Op> Structural { get; } = [Op.Constant, Op.Input, Op.Call, Op.Result, Op.Variable];

    /// <summary>What needs pixels as well as operands. Each back end's tests of images run these.</summary>
    public static IReadOnlyList<Op> Reading { get; } = [Op.Read, Op.Texel];

    public static IReadOnlyList<OpCase> Cases { get; } = [.. List()];

    /// <summary>The cases that arise in single precision, which are all that a shader has.</summary>
    public static IEnumerable<OpCase> SingleCases => Cases.Where(entry => entry.Result != Kind.Double && !entry.Operands.Contains(Kind.Double));

    public static OpCase Named(string name) => Cases.Single(entry => entry.Name == name);

    /// <summary>The operands tried for a kind, as the bits that <see cref="Semantics"/> takes.</summary>
    public static ulong[] Values(Kind kind) => kind switch
    {
        Kind.Bool => [0, Semantics.True],
        Kind.Int => Ints.Map(value => (ulong)value),
        _ => Reals.Concat(kind == Kind.Double ? OnlyDoubles : []).SelectMany(value => new[] { value, -value }).Append(double.NaN)
            .Map(value => Semantics.BitsOf(value, kind)),
    };

    private static IEnumerable<OpCase> List()
    {
        IEnumerable<OpCase> Each(Op[] ops, Kind result, params Kind[] operands) => ops.Select(op => new OpCase(op, result, operands));
        IEnumerable<OpCase> OnReals(Kind real) =>
        [
            .. Each([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Min, Op.Max], real, real, real),
            .. Each([Op.Negate, Op.Abs, Op.Sqrt, Op.Floor], real, real),
            .. Each([Op.Less, Op.LessOrEqual, Op.Equal], Kind.Bool, real, real),
            new(Op.Select, real, [Kind.Bool, real, real]),
            new(Op.Bits, Kind.Int, [real]),
            new(Op.FromBits, real, [Kind.Int]),
        ];

        return
        [
            .. OnReals(Kind.Float),
            .. OnReals(Kind.Double),
            .. Each([Op.Add, Op.Subtract, Op.Multiply, Op.And, Op.Or, Op.Xor], Kind.Int, Kind.Int, Kind.Int),
            .. Each([Op.And, Op.Or, Op.Xor], Kind.Bool, Kind.Bool, Kind.Bool),
            .. Each([Op.ToFloat, Op.CompassX, Op.CompassY], Kind.Float, Kind.Int),
            .. from op in new[] { Op.ShiftLeft, Op.ShiftRight } from count in new[] { 1, 10, 31 } select new OpCase(op, Kind.Int, [Kind.Int], count),
            new(Op.Not, Kind.Bool, [Kind.Bool]),
            new(Op.Select, Kind.Int, [Kind.Bool, Kind.Int, Kind.Int]),
            new(Op.ToInt, Kind.Int, [Kind.Float]),
            new(Op.LowBits, Kind.Int, [Kind.Double]),
            new(Op.Widen, Kind.Double, [Kind.Float]),
            new(Op.Narrow, Kind.Float, [Kind.Double]),
        ];
    }
}

/// <summary>One operation on one choice of kinds.</summary>
/// <param name="Operands">The kinds of the operands that vary.</param>
/// <param name="Shift">A shift's constant count, which is not among them.</param>
internal sealed record OpCase(Op Op, Kind Result, Kind[] Operands, int? Shift = null)
{
    public string Name => $"{Op}{Shift}({string.Join(", ", Operands)}) to {Result}";

    /// <summary>Every combination of the table's values, as one array of bits for each set of operands.</summary>
    public ulong[][] Rows => Operands.Aggregate<Kind, ulong[][]>(
        [[]], (rows, kind) => [.. from row in rows from value in OpTable.Values(kind) select (ulong[])[.. row, value]]);

    /// <summary>Records the operation on values of the kinds in <see cref="Operands"/>.</summary>
    public Value Apply(params Value[] operands) =>
        operands[0].Graph.Apply(Op, Result, Shift is { } count ? [operands[0], operands[0].Like(count)] : operands);

    public ulong Expected(ulong[] row) =>
        Semantics.Evaluate(Op, Result, Operands[0], row[0], (ulong?)Shift ?? row.ElementAtOrDefault(1), row.ElementAtOrDefault(2));

    /// <summary>Whether a result is right. Any NaN will do for a NaN, since processors differ in which they make.</summary>
    public bool Accepts(ulong[] row, ulong actual) => actual == Expected(row) || (IsNaN(actual, Result) && IsNaN(Expected(row), Result));

    /// <summary>Whether a row is free of NaN, infinity and subnormals, on which shading languages promise nothing.</summary>
    public bool IsOrdinary(ulong[] row) => row.Select((bits, i) => IsOrdinary(bits, Operands[i])).All(ok => ok) && IsOrdinary(Expected(row), Result);

    public string Describe(ulong[] row, ulong actual) =>
        $"{Name} of {string.Join(", ", row.Select(bits => $"0x{bits:X}"))} gave 0x{actual:X}, not 0x{Expected(row):X}";

    private static bool IsNaN(ulong bits, Kind kind) =>
        kind == Kind.Double ? double.IsNaN(Semantics.AsDouble(bits)) : kind == Kind.Float && float.IsNaN(Semantics.AsFloat(bits));

    private static bool IsOrdinary(ulong bits, Kind kind) => kind switch
    {
        Kind.Float => Semantics.AsFloat(bits) == 0 || float.IsNormal(Semantics.AsFloat(bits)),
        Kind.Double => Semantics.AsDouble(bits) == 0 || double.IsNormal(Semantics.AsDouble(bits)),
        _ => true,
    };
}

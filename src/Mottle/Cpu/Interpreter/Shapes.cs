using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;
using static System.Runtime.CompilerServices.MethodImplOptions;
using V = System.Numerics.Vector<float>;

namespace Mottle.Cpu.Interpreter;

/// <summary>
/// An expression over up to four operands, written as a type. The same type finds the expression in a pass and, once
/// the runtime has specialised a <see cref="VectorStep"/> for it, computes it in registers.
/// </summary>
internal interface IShape
{
    /// <summary>Each way in which a value has this shape, given what is bound so far.</summary>
    IEnumerable<Placing> Fit(Value value, Placing bound);

    V Apply(V a, V b, V c, V d);
}

/// <summary>The operands that a shape's letters stand for, and the instructions that it covers, with repeats.</summary>
internal readonly record struct Placing(Value?[] Operands, Value[] Covered)
{
    public IEnumerable<Placing> Let(int letter, Value value)
    {
        Value?[] operands = [.. Operands];
        return (operands[letter] ??= value) == value && value.Kind != Kind.Double ? [this with { Operands = operands }] : [];
    }

    public Placing Cover(Value value) => this with { Covered = [.. Covered, value] };
}

internal struct A : IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => bound.Let(0, value);
    [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b, V c, V d) => a;
}

internal struct B : IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => bound.Let(1, value);
    [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b, V c, V d) => b;
}

internal struct C : IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => bound.Let(2, value);
    [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b, V c, V d) => c;
}

internal struct D : IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => bound.Let(3, value);
    [MethodImpl(AggressiveInlining)] public readonly V Apply(V a, V b, V c, V d) => d;
}

/// <summary>An operation on one shape.</summary>
internal struct On<TOp, TX> : IShape
    where TOp : struct, IPrimitive
    where TX : struct, IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) =>
        value.Operands is [var x] && value.Kind != Kind.Double && default(TOp).Matches(value.Op, x.Kind) ? default(TX).Fit(x, bound.Cover(value)) : [];

    [MethodImpl(AggressiveInlining)]
    public readonly V Apply(V a, V b, V c, V d) => default(TOp).Apply(default(TX).Apply(a, b, c, d), default);
}

/// <summary>An operation on two shapes, in either order if it commutes.</summary>
internal struct On<TOp, TX, TY> : IShape
    where TOp : struct, IPrimitive
    where TX : struct, IShape
    where TY : struct, IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) =>
        value.Operands is not [var x, var y] || !default(TOp).Matches(value.Op, y.Kind) ? []
        : Folding.Commutes(value.Op) ? Both(x, y, bound.Cover(value)).Concat(Both(y, x, bound.Cover(value)))
        : Both(x, y, bound.Cover(value));

    [MethodImpl(AggressiveInlining)]
    public readonly V Apply(V a, V b, V c, V d) => default(TOp).Apply(default(TX).Apply(a, b, c, d), default(TY).Apply(a, b, c, d));

    private static IEnumerable<Placing> Both(Value x, Value y, Placing bound) => default(TX).Fit(x, bound).SelectMany(next => default(TY).Fit(y, next));
}

/// <summary>C where A and B compare in some way, and otherwise D.</summary>
internal struct If<TOp> : IShape
    where TOp : struct, IPrimitive
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => value.Op != Op.Select ? []
        : default(On<TOp, A, B>).Fit(value.Operands[0], bound.Cover(value)).SelectMany(b => b.Let(2, value.Operands[1])).SelectMany(b => b.Let(3, value.Operands[2]));

    [MethodImpl(AggressiveInlining)]
    public readonly V Apply(V a, V b, V c, V d) => Vector.ConditionalSelect(default(TOp).Apply(a, b), c, d);
}

/// <summary>A ? B : C.</summary>
internal struct Choice : IShape
{
    public readonly IEnumerable<Placing> Fit(Value value, Placing bound) => value.Op != Op.Select ? []
        : bound.Cover(value).Let(0, value.Operands[0]).SelectMany(b => b.Let(1, value.Operands[1])).SelectMany(b => b.Let(2, value.Operands[2]));

    [MethodImpl(AggressiveInlining)]
    public readonly V Apply(V a, V b, V c, V d) => Vector.ConditionalSelect(a, b, c);
}

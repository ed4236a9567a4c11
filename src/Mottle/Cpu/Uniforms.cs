using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>The room in a table of uniforms. The runners of one pipeline may share it, and then share its constants.</summary>
internal sealed class UniformTable
{
    public int Length { get; set; }

    public Dictionary<Value, Slot> Constants { get; } = new(new SameConstant());

    /// <summary>Never empty, so that it always has an address.</summary>
    public uint[] Allocate() => new uint[Math.Max(1, Length)];

    private sealed class SameConstant : IEqualityComparer<Value>
    {
        public bool Equals(Value? x, Value? y) => x!.Kind == y!.Kind && x.Data == y.Data;

        public int GetHashCode(Value constant) => constant.Data.GetHashCode();
    }
}

/// <summary>Lays out the values that kernels read but that depend on the call alone, and works them out for each sampler.</summary>
internal sealed class Uniforms(Routine routine, UniformTable table)
{
    [ThreadStatic]
    private static ulong[]? working;

    private readonly Dictionary<Value, Slot> slots = [];
    private readonly List<(Value Value, int Index)> entries = [];

    public UniformTable Table => table;

    public Slot SlotOf(Value value)
    {
        Dictionary<Value, Slot> known = value.IsConstant ? table.Constants : slots;
        return known.TryGetValue(value, out Slot? slot) ? slot : known[value] = Reserve([value]);
    }

    /// <summary>Puts values side by side, whether or not they have slots already, and gives the first one's.</summary>
    public Slot Reserve(Value[] run)
    {
        int start = table.Length += run[0].Kind == Kind.Double ? table.Length & 1 : 0;
        foreach (Value value in run)
        {
            entries.Add((value, table.Length));
            table.Length += Slot.SizeOf(value.Kind) / sizeof(uint);
        }

        return new Slot(Area.Uniform, start * sizeof(uint));
    }

    /// <summary>Writes this routine's share of a table's contents, from the bits of the inputs that follow the coordinates and joints.</summary>
    public uint[] Evaluate(ulong[] arguments, uint[]? contents = null)
    {
        int count = routine.Function.Body.Length;
        ulong[] bits = working is { } kept && kept.Length >= count ? kept : working = new ulong[count];
        foreach (Value value in routine.PerCall)
        {
            Value[] x = value.Operands;
            bits[value.Id] = value.Op switch
            {
                Op.Constant => value.Data,
                Op.Input => arguments[value.Id - routine.Dimensions - routine.Joints],
                _ => Semantics.Evaluate(value.Op, value.Kind, x[0].Kind, bits[x[0].Id], bits[x[Math.Min(1, x.Length - 1)].Id], bits[x[^1].Id]),
            };
        }

        contents ??= table.Allocate();
        if (routine.ReadsTables)
        {
            Ir.Table.Hold(contents, Ir.Table.HeldBy(arguments));
        }

        foreach (var (value, index) in entries)
        {
            contents[index] = (uint)bits[value.Id];
            if (value.Kind == Kind.Double)
            {
                contents[index + 1] = (uint)(bits[value.Id] >> 32);
            }
        }

        return contents;
    }
}

using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Cpu;

/// <summary>Lays out the values that kernels read but that depend on the call alone, and works them out for each sampler.</summary>
internal sealed class Uniforms(Routine routine)
{
    [ThreadStatic]
    private static ulong[]? working;

    private readonly Dictionary<Value, Slot> slots = [];
    private readonly List<(Value Value, int Index)> entries = [];
    private int length;

    public Slot SlotOf(Value value) => slots.TryGetValue(value, out Slot slot) ? slot : slots[value] = Reserve([value]);

    /// <summary>Puts values side by side, whether or not they have slots already, and gives the first one's.</summary>
    public Slot Reserve(Value[] run)
    {
        int start = length += run[0].Kind == Kind.Double ? length & 1 : 0;
        foreach (Value value in run)
        {
            entries.Add((value, length));
            length += Slot.SizeOf(value.Kind) / sizeof(uint);
        }

        return new Slot(Area.Uniform, start * sizeof(uint));
    }

    /// <summary>The table's contents, from the bits of the inputs that follow the coordinates.</summary>
    public uint[] Evaluate(ulong[] arguments)
    {
        int count = routine.Function.Body.Length;
        ulong[] bits = working is { } kept && kept.Length >= count ? kept : working = new ulong[count];
        foreach (Value value in routine.PerCall)
        {
            Value[] x = value.Operands;
            bits[value.Id] = value.Op switch
            {
                Op.Constant => value.Data,
                Op.Input => arguments[value.Id - routine.Dimensions],
                _ => Semantics.Evaluate(value.Op, value.Kind, x[0].Kind, bits[x[0].Id], bits[x[Math.Min(1, x.Length - 1)].Id], bits[x[^1].Id]),
            };
        }

        // Never empty, so that it always has an address.
        uint[] table = new uint[length + 1];
        foreach (var (value, index) in entries)
        {
            table[index] = (uint)bits[value.Id];
            if (value.Kind == Kind.Double)
            {
                table[index + 1] = (uint)(bits[value.Id] >> 32);
            }
        }

        return table;
    }
}

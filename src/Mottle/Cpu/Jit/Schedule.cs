using System.Diagnostics.CodeAnalysis;
using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>A body as statements: which values get a local, which are computed where they are used, and how many are live.</summary>
[RequiresDynamicCode(JitBackend.Why)]
internal sealed class Schedule
{
    /// <summary>A value is left to its only user if that is at most this far on, so it holds no vector registers for long.</summary>
    private const int Nearby = 6;

    /// <summary>Both the emitter and the JIT recurse through an expression.</summary>
    private const int Deepest = 8;

    private readonly Dictionary<Value, int> inlineDepth = [];
    private readonly Dictionary<Value, List<int>> reads = [];

    /// <param name="body">The instructions, in order.</param>
    /// <param name="kept">Values that are pushed as soon as they are made.</param>
    /// <param name="results">Values that are pushed at the end.</param>
    /// <param name="set">What emits them.</param>
    public Schedule(Value[] body, IEnumerable<Value> kept, Value[] results, InstructionSet set)
    {
        var users = body.SelectMany((user, place) => user.Operands.Select(operand => new Use(operand, user, place))).ToLookup(use => use.Operand);
        var wanted = new HashSet<Value>(kept.Concat(results));
        for (int place = 0; place < body.Length; place++)
        {
            Value value = body[place];
            var uses = users[value].ToArray();
            int depth = 1 + value.Operands.Max(operand => inlineDepth.GetValueOrDefault(operand));
            bool once = uses.Length == 1 && !set.ReadsTwice(uses[0].User)
                && (set.Lanes == 1 || (uses[0].Place - place <= Nearby && Registers(uses[0].User) <= Registers(value)));
            if (!wanted.Contains(value) && ((once && depth <= Deepest) || (set.Lanes == 16 && depth == 1 && IsFreeToRepeat(value, uses.Select(use => use.User)))))
            {
                inlineDepth[value] = depth;
            }
        }

        Statements = Array.FindAll(body, value => !IsInline(value));
        Array.ForEach(Statements, statement => reads[statement] = []);
        for (int i = 0; i <= Statements.Length; i++)
        {
            foreach (Value leaf in (i < Statements.Length ? Statements[i].Operands : results).SelectMany(Leaves))
            {
                reads.GetValueOrDefault(leaf)?.Add(i);
            }
        }

        int[] change = new int[Statements.Length + 1];
        for (int i = 0, live = 0; i < Statements.Length; i++)
        {
            change[reads[Statements[i]] is [.., var last] ? last : i] -= Registers(Statements[i]);
            live += change[i] + Registers(Statements[i]);
            Pressure = Math.Max(Pressure, live);
        }
    }

    /// <summary>The values that get a local, in order.</summary>
    public Value[] Statements { get; }

    /// <summary>The most vector registers that those locals take at once.</summary>
    public int Pressure { get; }

    public static int Registers(Value value) => Slot.SizeOf(value.Kind) / sizeof(float);

    public bool IsInline(Value value) => inlineDepth.ContainsKey(value);

    /// <summary>For each statement, the values to move to memory after it so that the rest fit: always those needed last.</summary>
    public ILookup<Value, Value> Spills(int registers)
    {
        var spills = new List<Use>();
        var live = new List<Live>();
        for (int i = 0, held = 0; i < Statements.Length && Pressure > registers; i++)
        {
            live.Add(new Live(Statements[i], reads[Statements[i]]));
            held += Registers(Statements[i]);
            for (int k = live.Count - 1; k >= 0; k--)
            {
                if (live[k].Reads is not [.., var last] || last <= i)
                {
                    held -= Registers(live[k].Value);
                    live.RemoveAt(k);
                }
            }

            while (held > registers)
            {
                Live furthest = live.OrderByDescending(value => value.Reads.Find(read => read > i)).First();
                spills.Add(new Use(furthest.Value, Statements[i], i));
                held -= Registers(furthest.Value);
                live.Remove(furthest);
            }
        }

        return spills.ToLookup(spill => spill.User, spill => spill.Operand);
    }

    /// <summary>
    /// AVX-512 does a ^ b ^ c in one instruction, so sharing b ^ c would only add one. And a comparison held in a local
    /// leaves its mask register, where the JIT, left to share it, would keep it.
    /// </summary>
    private static bool IsFreeToRepeat(Value value, IEnumerable<Value> users) => value.Op == Op.Xor
        ? users.All(user => user.Op == Op.Xor)
        : value.Kind == Kind.Bool && value.Operands[0].Kind == Kind.Float && users.Any(user => user.Op != Op.Select);

    private IEnumerable<Value> Leaves(Value value) => IsInline(value) ? value.Operands.SelectMany(Leaves) : [value];

    private sealed record Live(Value Value, List<int> Reads);

    private sealed record Use(Value Operand, Value User, int Place);
}

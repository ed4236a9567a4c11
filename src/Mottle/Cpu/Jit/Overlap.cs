using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>
/// Reorders a body so that a noise starts while the one before is finishing. Each begins and ends with a long chain of
/// instructions that wait for each other, and a CPU looks too few instructions ahead to fill those gaps by itself.
/// </summary>
internal static class Overlap
{
    /// <summary>How far ahead to look for an instruction that need not wait.</summary>
    private const int Reach = 250;

    /// <summary>A body shorter than this is about one noise.</summary>
    private const int OneNoise = 200;

    /// <summary>
    /// The settings were found by timing each noise on a grid and on points: how many values may wait in registers ahead of
    /// their turn, and how many instructions a CPU could start while it waits for one result.
    /// </summary>
    public static Value[] Of(Value[] body, int registers) => !HasLongChains(body) ? body
        : registers < 32 ? Of(body, early: 8, latency: 8)
        : body.Length < OneNoise ? Of(body, early: 16, latency: 16)
        : Of(body, early: 24, latency: 20);

    /// <summary>They start where a noise finds its cell. Once staging has done that, reordering only makes spills.</summary>
    public static bool HasLongChains(Value[] body) => Array.Exists(body, value => value.Op == Op.Floor);

    private static Value[] Of(Value[] body, int early, int latency)
    {
        var places = new Dictionary<Value, int>();
        Array.ForEach(body, value => places[value] = places.Count);
        int[][] operands = body.Map(value => value.Operands.Where(places.ContainsKey).Distinct().Map(operand => places[operand]));
        int[] unread = new int[body.Length], readyAt = Values.Times(body.Length, _ => int.MaxValue);
        Array.ForEach(operands, all => Array.ForEach(all, operand => unread[operand]++));

        // What waits is done, but lies past the next instruction in the given order, and has yet to be read.
        var order = new List<Value>(body.Length);
        bool IsDone(int i) => readyAt[i] != int.MaxValue;
        for (int next = 0, now = 0, waiting = 0; next < body.Length; now++)
        {
            int end = Math.Min(body.Length, next + Reach), chosen = next;
            for (int i = next; i < end; i++)
            {
                bool ready = !IsDone(i), frees = i == next;
                for (int k = 0; ready && k < operands[i].Length; k++)
                {
                    (ready, frees) = (readyAt[operands[i][k]] <= now, frees || unread[operands[i][k]] == 1);
                }

                if (ready && (frees || waiting < early))
                {
                    chosen = i;
                    break;
                }
            }

            order.Add(body[chosen]);
            readyAt[chosen] = now + latency;
            waiting += unread[chosen] > 0 ? 1 : 0;
            foreach (int operand in operands[chosen])
            {
                waiting -= --unread[operand] == 0 && operand >= next ? 1 : 0;
            }

            for (; next < body.Length && IsDone(next); next++)
            {
                waiting -= unread[next] > 0 ? 1 : 0;
            }
        }

        return [.. order];
    }
}

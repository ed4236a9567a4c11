using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>Cuts a long body where the fewest values cross, which is between two noises. Each that crosses goes through memory.</summary>
internal static class Cuts
{
    /// <summary>How far a cut may lie from where equal pieces would put it: about half of a noise in 3D.</summary>
    private const int Slack = 100;

    /// <summary>Consecutive pieces, each at most twice <see cref="Slack"/> longer than its share.</summary>
    public static Value[][] Into(int count, Value[] body)
    {
        int[] crossing = Crossing(body);
        int slack = Math.Min(Slack, body.Length / count / 3), start = 0;
        return Values.Times(count, piece =>
        {
            int even = (int)((piece + 1L) * body.Length / count), end = even;
            for (int place = even - slack; even < body.Length && place <= even + slack; place++)
            {
                end = crossing[place] < crossing[end] ? place : end;
            }

            Value[] taken = body.AsSpan(start, end - start).ToArray();
            start = end;
            return taken;
        });
    }

    /// <summary>For each place, how many values are made before it and read there or later.</summary>
    private static int[] Crossing(Value[] body)
    {
        var live = new HashSet<Value>();
        var own = new HashSet<Value>(body);
        int[] crossing = new int[body.Length];
        for (int place = body.Length - 1; place >= 0; place--)
        {
            live.Remove(body[place]);
            live.UnionWith(Array.FindAll(body[place].Operands, own.Contains));
            crossing[place] = live.Count;
        }

        return crossing;
    }
}

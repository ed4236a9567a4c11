using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>
/// Decides which of a loop's values leave their registers. The .NET compilers choose badly, and spill to a stack that is
/// not aligned for wide vectors.
/// </summary>
internal static class Registers
{
    /// <summary>The most of a body's own values that are wanted at once.</summary>
    public static int Pressure(Value[] body)
    {
        HashSet<Value> own = [.. body], live = [];
        int most = 0;
        for (int i = body.Length - 1; i >= 0; i--)
        {
            live.Remove(body[i]);
            live.UnionWith(body[i].Operands.Where(own.Contains));
            most = Math.Max(most, live.Count);
        }

        return most;
    }

    /// <summary>The values to read from memory after some instruction, so that the rest fit: always those that are needed last.</summary>
    public static List<(Value After, Value Spilled)> Spills(Value[] body, int registers)
    {
        var readers = Readers.PlacesIn(body);
        var spills = new List<(Value, Value)>();
        var live = new List<Value>();
        for (int place = 0; place < body.Length; place++)
        {
            int NextRead(Value value) => readers[value].FirstOrDefault(read => read > place);
            live.Add(body[place]);
            live.RemoveAll(value => NextRead(value) == 0);
            if (live.Count > registers)
            {
                Value last = live.OrderBy(NextRead).Last();
                spills.Add((body[place], last));
                live.Remove(last);
            }
        }

        return spills;
    }
}

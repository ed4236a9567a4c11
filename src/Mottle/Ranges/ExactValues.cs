using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>Runs instructions on single values, calls and all.</summary>
internal static class ExactValues
{
    /// <summary>Each call's values lie just past its caller's.</summary>
    [ThreadStatic]
    private static ulong[]? working;

    public static bool CanWorkOut(Value value) => value.Op switch
    {
        Op.Constant or Op.Input or Op.Result => true,
        Op.Call => Callee.Of(value.Callee!).CanBeWorkedOut,
        _ => Arithmetic.Knows(value.Op),
    };

    /// <summary>Works out some of a function's values, which need only each other and the inputs from <paramref name="firstInput"/> on.</summary>
    public static void Enclose(Function function, Value[] values, ulong[] arguments, int firstInput, Enclosure[] results)
    {
        Array.Copy(arguments, 0, Room(function.Body.Length), firstInput, function.Inputs.Length - firstInput);
        Run(function, values, 0);
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = Enclosure.OfBits(working![values[i].Id], values[i].Kind);
        }
    }

    private static void Run(Function function, Value[] values, int start)
    {
        ulong[] bits = working!;
        int end = start + function.Body.Length;
        Value? latest = null;
        foreach (Value value in values)
        {
            Value[] x = value.Operands;
            if (value.Op is Op.Call or Op.Result)
            {
                Value call = value.Op == Op.Call ? value : x[0];
                bits = call == latest ? bits : Call(latest = call, start, end);
                bits[start + value.Id] = bits[end + call.Callee!.Outputs[value.Data].Id];
            }
            else if (value.Op != Op.Input)
            {
                bits[start + value.Id] = value.IsConstant ? value.Data : Semantics.Evaluate(
                    value.Op, value.Kind, x[0].Kind, bits[start + x[0].Id], bits[start + x[Math.Min(1, x.Length - 1)].Id], bits[start + x[^1].Id]);
            }
        }
    }

    private static ulong[] Call(Value call, int caller, int start)
    {
        Function callee = call.Callee!;
        ulong[] bits = Room(start + callee.Body.Length);
        for (int i = 0; i < call.Operands.Length; i++)
        {
            bits[start + i] = bits[caller + call.Operands[i].Id];
        }

        Run(callee, callee.Body, start);
        return working!;
    }

    private static ulong[] Room(int length)
    {
        if (working is null || working.Length < length)
        {
            Array.Resize(ref working, length + 256);
        }

        return working;
    }
}

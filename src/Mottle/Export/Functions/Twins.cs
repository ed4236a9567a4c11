using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// A field that reads a noise and its slope calls both the noise and its twin, which does the same operations on the way. The CPU
/// expands them and shares those. A shader would do them twice, so it takes the value from the twin.
/// </summary>
internal static class Twins
{
    public static Function Merge(Function function)
    {
        if (!Array.Exists(function.Body, value => value.Callee?.Original is not null))
        {
            return function;
        }

        // A first copy takes every value from the plain function instead. That shows which calls have equal arguments.
        var plainResults = new List<Value>();
        var twins = new Dictionary<Value, Function>();
        Rewriting.Rewrite(function, call: (callee, arguments) =>
        {
            Value[] plain = arguments[0].Graph.Call(PlainOf(callee), arguments);
            plainResults.Add(plain[0]);
            twins[plain[0]] = twins.TryGetValue(plain[0], out Function? other) && !Extends(callee, other) ? other : callee;
            return [.. plain, .. arguments[0].Graph.Call(callee, arguments).Skip(plain.Length)];
        });

        int next = 0;
        return Rewriting.Rewrite(function, call: (callee, arguments) =>
            arguments[0].Graph.Call(twins[plainResults[next++]] is var twin && Extends(twin, callee) ? twin : callee, arguments));
    }

    private static Function PlainOf(Function function) => function.Original is { } original ? PlainOf(original) : function;

    /// <summary>Whether one function's outputs start with another's.</summary>
    private static bool Extends(Function twin, Function function) => twin == function || (twin.Original is { } original && Extends(original, function));
}

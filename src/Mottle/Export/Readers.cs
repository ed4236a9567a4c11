using Mottle.Ir;

namespace Mottle.Export;

/// <summary>The instructions of a body that read each value, in order, and once for each time that they do.</summary>
internal static class Readers
{
    public static ILookup<Value, Value> In(Value[] body) => Of(body, place => body[place]);

    /// <summary>Their indices in the body.</summary>
    public static ILookup<Value, int> PlacesIn(Value[] body) => Of(body, place => place);

    private static ILookup<Value, T> Of<T>(Value[] body, Func<int, T> reader) =>
        body.SelectMany((value, place) => value.Operands.Select(operand => (operand, place))).ToLookup(read => read.operand, read => reader(read.place));
}

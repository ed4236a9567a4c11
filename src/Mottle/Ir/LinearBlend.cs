namespace Mottle.Ir;

/// <summary>
/// The straight-line blend of a cell's corners, as a call that a plan can recognise. Its arguments are each axis's cell, then
/// each axis's fraction, then the channels of each corner. Corner 0 must see the position only through those cells, and
/// each other corner must be the same with 1 added to the cells whose bits its number has.
/// </summary>
internal static class LinearBlend
{
    /// <summary>The axes in the order in which they are blended: y comes last, so the rest stays the same from row to row.</summary>
    public static int[] Order(int axes) => [.. Enumerable.Range(0, axes).OrderBy(axis => axis switch { 0 => 0, 1 => 4, _ => 4 - axis })];

    public static Value[] Call(Value[] cells, Value[] fractions, Value[][] corners)
    {
        (int axes, int channels) = (cells.Length, corners[0].Length);
        (string, Value)[] arguments =
        [
            .. cells.Select((cell, axis) => ("cell" + "xyzw"[axis], cell)),
            .. fractions.Select((fraction, axis) => ("f" + "xyzw"[axis], fraction)),
            .. corners.SelectMany(corner => corner).Select((value, i) => ("c" + i, value)),
        ];
        int[] order = Order(axes);
        return Function.Call(NameOf(axes, channels), arguments, x => Values.Times(channels, channel =>
        {
            Value Along(int step, int corner) => step < 0 ? x[2 * axes + corner * channels + channel]
                : Along(step - 1, corner).Lerp(Along(step - 1, corner | 1 << order[step]), x[axes + order[step]]);
            return Along(axes - 1, 0);
        }));
    }

    /// <summary>The number of axes of such a call's function, or 0 if it is any other.</summary>
    public static int AxesOf(Function function) => !function.Name.StartsWith("linear", StringComparison.Ordinal) ? 0 : Enumerable.Range(1, 4)
        .FirstOrDefault(axes => function.Name.Replace("_double", "") == NameOf(axes, function.Outputs.Length));

    private static string NameOf(int axes, int channels) => $"linear{axes}x{channels}";
}

using Mottle.Imaging;
using Mottle.Imaging.Planning;

namespace Mottle.Cli.Render;

/// <summary>The options that say where the samples lie.</summary>
internal sealed class GridFlags
{
    /// <summary>The presets are composed for a square of this many world units.</summary>
    private const int PresetExtent = 512;

    private readonly Option<int[]> size = Flag.Of<int[]>("--size", "W[xH[xD]]",
        "Samples along each axis; one number is a square (default: 512x512)", text => Numbers.Size(text));

    private readonly Option<double[]> origin = Flag.Of<double[]>("--origin", "X,Y,Z",
        "The position of the first sample, or a sphere's centre (default: 0)", text => Numbers.PerAxis(text, Numbers.Real));

    private readonly Option<double[]> step = Flag.Of<double[]>("--step", "S",
        "World units between samples, or one for each axis (default: 1)", text => Numbers.PerAxis(text, NonZero));

    private readonly Option<double[]> extent = Flag.Of<double[]>("--extent", "E",
        "World units across the width, or along each axis, in place of --step", text => Numbers.PerAxis(text, NonZero));

    private readonly Option<long[]> offset = Flag.Of<long[]>("--offset", "I,J,K",
        "Whole samples to skip, so that chunks join exactly (default: 0)",
        text => Numbers.PerAxis(text, part => Numbers.Whole(part)));

    private readonly Option<int?> dims = Flag.Dimensions("The field's dimension, 1 to 4 (default: that of --size)");

    public GridFlags(Command command) => command.AddAll(size, origin, step, extent, offset, dims);

    public Grid Read(ParseResult parsed, BakeOptions options, int defaultSide)
    {
        int[] sides = Sides(parsed, usual: options is { Sphere: not null, Cube: null } ? [2 * defaultSide, defaultSide] : [defaultSide]);
        double[] steps = Steps(parsed, sides), first = PerAxis(parsed, origin, options.Radius is null ? sides.Length : 3, usual: 0);
        return Grids.Of(sides, first, steps, PerAxis(parsed, offset, sides.Length, usual: 0));
    }

    /// <summary>What to say of a preset whose picture was made smaller by <c>--size</c> alone; null for any other grid.</summary>
    public string? CropHint(ParseResult parsed, Grid grid, BakeOptions options)
    {
        bool placed = options.Radius is not null || new Option[] { origin, step, extent, offset }.Any(flag => parsed.GetResult(flag) is not null);
        bool smaller = parsed.GetResult(size) is not null && grid.Dimensions == 2 && Math.Min(grid.Size.X, grid.Size.Y) < PresetExtent;
        string lengths = grid.Size.X == grid.Size.Y ? $"{PresetExtent}" : $"{PresetExtent},{PresetExtent}";
        return placed || !smaller ? null
            : $"--size crops a preset, which is drawn for {PresetExtent}x{PresetExtent}; add --extent {lengths} to fit all of it in";
    }

    /// <summary>One value serves every axis. A value for an axis that the grid lacks would be lost, so it is refused.</summary>
    private static T[] PerAxis<T>(ParseResult parsed, Option<T[]> option, int axes, T usual)
        where T : struct => parsed.GetValue(option) switch
        {
            null or [] => [],
            [var all] => [.. Enumerable.Repeat(all, axes)],
            var values when values.Skip(axes).All(value => value.Equals(usual)) => values,
            var values => throw new BadInputException(
                $"{option.Name} has {values.Length} values but the grid is {axes}D; add --dims {values.Length} for a slice"),
        };

    private static double NonZero(string text) =>
        Numbers.Real(text) is not 0 and var value ? value : throw new FormatException("it cannot be 0");

    /// <summary>One for each of the field's dimensions.</summary>
    private int[] Sides(ParseResult parsed, int[] usual)
    {
        int? axes = parsed.GetValue(dims);
        int[] sides = parsed.GetValue(size) is [_, ..] given ? given : usual;
        sides = sides is [var side] && axes != 1 ? [side, side] : sides;
        int count = axes ?? sides.Length;
        int[] padded = [.. sides, 1, 1, 1];
        return Array.TrueForAll(padded[count..], length => length == 1)
            ? padded[..count]
            : throw new BadInputException($"--size {string.Join('x', sides)} has more axes than --dims {count}");
    }

    private double[] Steps(ParseResult parsed, int[] sides) => parsed.GetValue(extent) switch
    {
        null or [] => PerAxis(parsed, step, sides.Length, usual: 1),
        _ when parsed.GetValue(step) is [_, ..] => throw new BadInputException("give --step or --extent, not both"),
        [var width] => [.. sides.Select(_ => width / sides[0])],
        var lengths when lengths.Length == sides.Length => [.. lengths.Zip(sides, (length, samples) => length / samples)],
        _ => throw new BadInputException($"--extent needs one value, or one for each of the {sides.Length} axes"),
    };
}

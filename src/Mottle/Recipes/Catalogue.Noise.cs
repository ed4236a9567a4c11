using Mottle.Fields;
using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static Argument Scale => PerCall("scale", "A cell's size in world units, or a vec of one for each axis.").Or("64");

    private static Argument Seed => Integer("seed", "Picks another pattern. It is mixed into the run's seed.").Or("0");

    private static Argument Channels => Integer("channels", "From 1 to 4, unrelated to each other; 3 gives colour noise.").Or("1");

    private static Argument Orientation =>
        Choice<Orientation>("orientation", "In 3D, turns the lattice so that it does not show in slices along this plane.").Or("lattice");

    private static RecipeFunction[] NoiseFunctions() =>
    [
        new("value", "Soft blobs in [-1, 1]: a random number at each lattice point, blended across the cells.", "value(scale: 32)",
            [
                Scale, Seed,
                Argument.Curve("curve", "The blend across a cell: a named curve, or a field of x that runs from 0 to 1.").Or("smooth"),
                Any("corner", "Replaces the hash: a field read at each lattice point's whole-number index and blended as it is.").Or(),
                Channels, Orientation,
            ],
            c => Noise.Value(c.Maybe(0), c.Integer(1), c.Curve(2), c.Maybe(3), c.Integer(4), c.Choice<Orientation>(5))),
        new("white", "Static, or flat random squares at a larger scale, in [-1, 1].", "white(scale: 8)",
            [Scale.Or("1"), Seed, Channels],
            c => Noise.White(c.Maybe(0), c.Integer(1), c.Integer(2))),
        GradientNoise("perlin", "Even, rolling swells in [-1, 1]: a random slope at each lattice point.", Noise.Perlin),
        GradientNoise("simplex", "Round, lively bumps in [-1, 1], with little sense of direction.", Noise.Simplex),
        GradientNoise("supersimplex", "Simplex noise with a wider kernel: smoother, and dearer.", Noise.SuperSimplex),
        new("cellular", "Stones, scales and cracks: distances, in cells, to one scattered point in each cell.",
            "cellular(scale: 48, output: border)",
            [
                Scale, Seed,
                Any("jitter", "How far the points stray: from 0, a regular grid, to 1.").Or("1"),
                Choice<Metric>("metric", "How distance is measured, which makes cells round, diamond-shaped or square.").Or("euclidean"),
                Choice<CellOutput>("output", "The distance to the nearest point (f1) or a further one (f2 to f4), a blend of the first two, "
                    + "the distance to the cell's border, a flat random value for each cell, or f1 with its creases rounded (smooth).").Or("f1"),
                Any("lookup", "Instead of an output: a field read at the nearest point, which so fills that point's cell.").Or(),
                Orientation,
                PerCall("exponent", "For minkowski, which it implies: stars at 0.5, diamonds at 1, circles at 2, "
                    + "nearly squares at 8. Without it, 3. Below 1, set wide too.").Or(),
                Any("softness", "For smooth, which it implies: how far the rounding reaches, from 0 to 1 cell. Without it, 0.25.").Or(),
                Flag("wide", "Whether to search five cells along each axis and not three, which removes the cuts where a point is missed. "
                    + "f3, f4 and smooth always do.").Or("false"),
            ],
            c => Noise.Cellular(c.Maybe(0), c.Integer(1), c.Maybe(2), c.Choice<Metric>(3), c.Choice<CellOutput>(4), c.Maybe(5),
                c.Choice<Orientation>(6), c.Maybe(7), c.Maybe(8), c.Flag(9))),
    ];

    private static RecipeFunction[] PatternFunctions() =>
    [
        new("checker", "A chessboard of 1 and -1.", "checker(scale: 32)", [Scale], c => Noise.Checker(c.Maybe(0))),
        new("bricks", "A wall: the distance to the mortar, or a value for each brick.", "smoothstep(1, 4, bricks())",
            [
                PerCall("scale", "A brick's length, of which its height is half, or a vec of both.").Or("64"), Seed,
                PerCall("offset", "The share of a brick, from -1 to 1, by which every other row is moved.").Or("0.5"),
                Choice<BrickOutput>("output", "The distance in world units to the middle of the nearest joint, a flat random value "
                    + "in [-1, 1] for each brick, or two channels from 0 to 1 along and across it.").Or("border"),
            ],
            c => Noise.Bricks(c.Maybe(0), c.Integer(1), c.Maybe(2), c.Choice<BrickOutput>(3))),
        new("stripes", "Smooth parallel waves in [-1, 1]; threshold makes them hard.", "stripes(scale: 40, angle: pi / 6)",
            [
                PerCall("scale", "The distance from one crest to the next.").Or("64"),
                PerCall("angle", "The direction from one crest to the next, in radians from x towards y. A tile fits it too.").Or("0"),
            ],
            c => Noise.Stripes(c.Maybe(0), c.Maybe(1))),
        new("rings", "Smooth concentric ripples in [-1, 1].", "rings(scale: 40, centre: vec(256, 256))",
            [
                PerCall("scale", "The distance from one crest to the next.").Or("64"),
                Any("centre", "Where the first crest lies.").Or("vec(0, 0)"),
            ],
            c => Noise.Rings(c.Maybe(0), c.Maybe(1))),
        new("distance", "A cone: the distance in world units to a point. As in shaders, distance(a, b) is length(a - b).",
            "distance(vec(256, 256))",
            [Any("point", "A vec of its coordinates.").Or("vec(0, 0)")],
            c => Noise.Distance(c.Maybe(0)))
        {
            Longer = new("distance", "", "distance(vec(x, y), vec(256, 256))", [First, Second], c => ShaderMaths.Distance(c[0], c[1])),
        },
        new("image", "A picture from the recipe's folder, such as a painted mask or a heightmap. Pixel (i, j) lies at position (i, j), top row first.",
            "image(\"mask.png\", extent: 512)",
            [
                FilePath("path", "A PNG, JPEG, TIFF, EXR or square r16 file. Whole-number samples read 0 to 1 with no gamma, and floats as they are."),
                Integer("channels", "From 1 to 4. One is the grey, and the fourth is alpha.").Or("1"),
                PerCall("extent", "Stretches its width over this many world units. By default a pixel is one unit.").Or(),
                Choice<ImageWrap>("wrap", "What lies beyond the edges. Only an image that repeats or mirrors can tile.").Or("clamp"),
                Choice<ImageFilter>("filter", "What lies between the pixels. Cubic has smooth slopes, and overshoots a little at a hard edge.").Or("linear"),
            ],
            c => Field.Reading(c.Image(0, Arguments.Count(c.Integer(1), 4, "channels")), c.Maybe(2), c.Choice<ImageWrap>(3), c.Choice<ImageFilter>(4))),
    ];

    private static RecipeFunction[] FractalFunctions()
    {
        Argument[] shared =
        [
            Source("Any field. It is reseeded for each octave."),
            Integer("octaves", "How many ever finer copies are summed, from 1 to 32.").Or("5"),
            PerCall("lacunarity", "How much finer each octave is than the last.").Or("2"),
            Any("gain", "Each octave's strength beside the last; higher is rougher.").Or("0.5"),
            PerCall("rotate", "Radians by which each octave is turned further in the xy plane, which hides the lattice.").Or("0"),
            PerCall("shift", "How far each octave is moved beyond the last.").Or("vec(0, 0)"),
            Any("weight", "From 0 to 1: how much a low octave damps those after it, which smooths valleys.").Or("0"),
            Flag("normalize", "Whether to divide by the sum of the strengths, which keeps the source's range.").Or("true"),
        ];
        Argument erosion = Any("erosion", "From 0 upwards: how much the slope so far damps each octave, which smooths hillsides.").Or("0");
        Argument finest = Any("finest", "Fades each octave whose cells are smaller than this to its average, and leaves the rest as they are.").Or("0");
        return
        [
            new("fbm", "Clouds and hills: large shapes with ever smaller detail on them.", "value(scale: 128).fbm(octaves: 6)",
                [.. shared, erosion, finest],
                c => c[0].Fbm(c.Integer(1), c.Maybe(2), c.Maybe(3), c.Maybe(4), c.Maybe(5), c.Maybe(6), c.Flag(7), c.Maybe(8), c.Maybe(9))),
            new("ridged", "Mountain ranges: octaves with a sharp crest wherever the source is zero.",
                "perlin(scale: 200).ridged(weight: 0.8)",
                [.. shared, finest],
                c => c[0].Ridged(c.Integer(1), c.Maybe(2), c.Maybe(3), c.Maybe(4), c.Maybe(5), c.Maybe(6), c.Flag(7), c.Maybe(8))),
            new("billow", "Cumulus and boulders: octaves with round tops and sharp creases.", "perlin(scale: 128).billow()",
                [.. shared, finest],
                c => c[0].Billow(c.Integer(1), c.Maybe(2), c.Maybe(3), c.Maybe(4), c.Maybe(5), c.Maybe(6), c.Flag(7), c.Maybe(8))),
            new("pingpong", "Contours and veins: octaves that fold back whenever they pass -1 or 1.",
                "perlin(scale: 200).pingpong(strength: 3)",
                [.. shared, finest, PerCall("strength", "What the source is multiplied by; higher gives more folds.").Or("2")],
                c => c[0].PingPong(c.Integer(1), c.Maybe(2), c.Maybe(3), c.Maybe(4), c.Maybe(5), c.Maybe(6), c.Flag(7), c.Maybe(8), c.Maybe(9))),
        ];
    }

    private static RecipeFunction GradientNoise(string name, string summary, Func<Field?, int, int, Orientation, Field> method) =>
        new(name, summary, $"{name}(scale: 32)", [Scale, Seed, Channels, Orientation],
            c => method(c.Maybe(0), c.Integer(1), c.Integer(2), c.Choice<Orientation>(3)));
}

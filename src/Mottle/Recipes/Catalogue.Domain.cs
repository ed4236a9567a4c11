using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static RecipeFunction[] DomainFunctions() =>
    [
        new("at", "Reads a field at coordinates of your own. Their number is the dimension that it sees.", "value().at(x, y, t * 20)",
            [
                Source(), Any("x", "The first coordinate, or a vec of several."), Any("y", "The second.").Or(),
                Any("z", "The third.").Or(), Any("w", "The fourth.").Or(),
            ],
            c => c[0].At(c[1], c.Maybe(2), c.Maybe(3), c.Maybe(4))),
        new("translate", "Moves the pattern.", "value().translate(t * 10, 0)",
            [
                Source(), Any("x", "How far along x, or a vec for several axes."), Any("y", "How far along y.").Or("0"),
                Any("z", "How far along z.").Or("0"), Any("w", "How far along w.").Or("0"),
            ],
            c => c[0].Translate(c[1], c.Maybe(2), c.Maybe(3), c.Maybe(4))),
        new("zoom", "Enlarges the pattern about the origin.", "value().fbm().zoom(2)",
            [Source(), PerCall("factor", "How many times larger, or a vec of one factor for each axis.")],
            c => c[0].Zoom(c[1])),
        new("rotate", "Turns the pattern about the origin, from the x axis towards the y axis.", "checker().rotate(pi / 6)",
            [
                Source(), Any("angle", "In radians. An angle that varies with position makes a whirl."),
                PerCall("axis", "A vec of three to turn about, in place of the z axis. The source keeps its dimension.").Or(),
            ],
            c => c[0].Rotate(c[1], c.Maybe(2))),
        new("warp", "Swirls and smears: reads the source at p + amount * by.", "checker().warp(simplex(scale: 100), amount: 20)",
            [
                Source(), Any("by", "The push: a channel for each axis, or one channel that is reseeded for each."),
                Any("amount", "How far it pushes, in world units, where it is 1.").Or("20"),
                Integer("octaves", "How many pushes follow each other, each finer and read where the last left off.").Or("1"),
                PerCall("lacunarity", "How much finer each push is than the last.").Or("2"),
                Any("gain", "Each push's strength beside the last.").Or("0.5"),
            ],
            c => c[0].Warp(c[1], c.Maybe(2), c.Integer(3), c.Maybe(4), c.Maybe(5))),
        new("tile", "Repeats without a seam, by fitting a whole number of each noise's cells into the period. "
            + "It also takes what repeats within the period, such as fract(x / 64).",
            "perlin().fbm().tile(256, 256)",
            [
                Source(), PerCall("w", "The period along x; given alone, along y and z too."),
                PerCall("h", "The period along y. Among several sizes, one that is missing or 0 leaves its axis open.").Or(),
                PerCall("d", "The period along z.").Or(),
            ],
            c => c[0].Tile(c[1], c.Maybe(2), c.Maybe(3))),
        new("animate", "Changes smoothly with time, which each noise gets as one more axis.", "simplex().animate(speed: 40, loop: 5)",
            [
                Source("A field sampled in at most three dimensions."),
                PerCall("speed", "How fast that axis passes, in world units a second.").Or("32"),
                PerCall("loop", "The seconds after which it repeats exactly. Without it, it never does.").Or(),
            ],
            c => c[0].Animate(c.Maybe(1), c.Maybe(2))),
        new("flow", "Carries a pattern along for ever, yet repeats exactly: two copies take turns, blended so that the contrast never dips.",
            "perlin().fbm().flow(vec(0, -60), loop: 4)",
            [
                Source("A noise or fractal. Shape and colour the result, not the source, or both copies will show."),
                Any("velocity", "World units a second along x, or a vec. It may vary with position, as a flow map does."),
                PerCall("loop", "The seconds after which it repeats.").Or("4"),
                PerCall("mean", "The source's average, about which the copies are blended.").Or("0"),
            ],
            c => c[0].Flow(c[1], c.Maybe(2), c.Maybe(3))),
        new("reseed", "Gives every noise in a field another pattern.", "value().fbm().reseed(7)",
            [Source(), Integer("seed", "Which pattern.").Or("1")],
            c => c[0].Reseed(c.Integer(1))),
    ];

    private static RecipeFunction[] SlopeFunctions() =>
    [
        new("dx", "The exact rate of change along x: a relief lit from the side.", "perlin().dx() * 40", [Source()], c => c[0].Dx()),
        new("dy", "The exact rate of change along y.", "perlin().dy() * 40", [Source()], c => c[0].Dy()),
        new("dz", "The exact rate of change along z, which is 0 below 3D.", "perlin().dz().at(x, y, 10) * 40", [Source()],
            c => c[0].Dz()),
        new("slope", "Steepness: 0 on peaks and plains, high on cliffs.", "perlin().fbm().slope() * 20", [Source()],
            c => c[0].Slope()),
        new("normal", "The unit normal of a height field, as three channels with z upwards. y runs down a picture, so "
            + "normal().unit() is a normal map with DirectX green; for OpenGL, write (normal() * vec(1, -1, 1)).unit().",
            "perlin().fbm().normal(height: 30).unit()",
            [Source("One channel."), PerCall("height", "The world height of a value of 1.").Or("1")],
            c => c[0].Normal(c.Maybe(1))),
        new("occlusion", "How open a height field is to the sky: 1 on planes and ridges, and towards 0 in cracks and pits.",
            "smoothstep(1, 4, bricks()).occlusion(height: 8)",
            [
                Source("One channel. It is read twice for each sample, and once more."),
                PerCall("radius", "How far around a point counts, in world units.").Or("8"),
                PerCall("height", "The world height of a value of 1, as for normal.").Or("1"),
                Integer("samples", "How many pairs of opposite points are looked at, from 1 to 64. More give smoother shadows.").Or("8"),
            ],
            c => c[0].Occlusion(c.Maybe(1), c.Maybe(2), c.Integer(3))) { Parts = 200 },
        new("curl", "A swirling flow that neither gathers nor spreads, with a channel for each axis.",
            "checker().warp(perlin().curl(), amount: 400)",
            [Source("One channel; in 3D, one or three."), Integer("dims", "2 or 3.").Or("2")],
            c => c[0].Curl(c.Integer(1))),
        new("withgradient", "The value, then its slope along each axis, as channels.", "perlin().withgradient()",
            [Source("One channel."), Integer("dims", "How many axes, from 1 to 3.").Or("2")],
            c => c[0].WithGradient(c.Integer(1))),
    ];
}

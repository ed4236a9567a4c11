using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static RecipeFunction[] WorldFunctions() =>
    [
        new("blend", "Biomes by climate: each place takes the field whose point is nearest to the key there. Only those in view are computed.",
            "blend(perlin(200, channels: 2), 0.1, vec(-0.3, 0), value(8), vec(0.3, 0), 1, vec(0, 0.3), perlin(32))",
            [
                Any("key", "One to four channels, such as heat and wetness."),
                Any("softness", "Where the key is this much nearer to one point than to any other, the result is exactly that field."),
                Any("biomes", "Up to 60 pairs of a point, with as many channels as the key, and its field.") with { Repeats = true },
            ],
            c => Biomes.Blend(c[0], c[1], c.Fields(2))),
        new("regions", "Biomes by cell: each cell of cellular noise takes one of the fields. Nothing shows between two cells of the same one.",
            "regions(100, 0.2, value(8), 1, perlin(32))",
            [
                PerCall("scale", Scale.Doc), Any("softness", "The width of a border in cells, from 0 to 1."),
                Any("fields", "Up to 60.") with { Repeats = true },
                Any("choose", "Read at each cell's point. The fields share 0 to 1 evenly, in order. Without it, they are picked at random.").Or(),
                Seed,
            ],
            c => Biomes.Regions(c[0], c[1], c.Fields(2), c.Maybe(3), c.Integer(4))),
        new("winner", "Which biome a place belongs to: the number, from 0, of the field whose point or cell weighs most there.",
            "regions(100, 0.2, value(8), 1, perlin(32)).winner()",
            [Source("A blend or regions. None of its fields is computed.")], c => c[0].Winner()),
        new("equalize", "The same shapes, spread evenly over [0, 1], so that f.equalize() < 0.3 covers 30% of a large area.",
            "perlin().fbm().equalize() < 0.3",
            [Source("A noise or fractal, however it is moved, or arithmetic on several. Anything else is refused by name.")], c => c[0].Equalize()),
        new("erode", "Branching gullies that run down the slope along x and y. Level ground stays level, and the bounds stay as they are.",
            "perlin(scale: 300).fbm(3).erode()",
            [
                Source("One channel, in any units. It is read nine times for each sample."),
                PerCall("scale", "The distance between the largest gullies. A quarter of a mountain's width or less suits.").Or("64"),
                Any("strength", "From 0, which leaves the source as it is, to 100.").Or("1"),
                Integer("octaves", "How many ever finer sets of gullies there are, from 1 to 12.").Or("5"), Seed,
            ],
            c => c[0].Erode(c.Maybe(1), c.Maybe(2), c.Integer(3), c.Integer(4))),
        new("gullies", "A mask that is towards 1 along the beds of the gullies, and 0 on ridges and level ground.",
            "perlin(scale: 300).fbm(3).erode().gullies()", [Source("What erode gave.")], c => c[0].Gullies()),
        new("coarse", "The source on a lattice through the origin, blended in straight lines: far cheaper on a grid, and dearer for points and shaders.",
            "simplex().fbm().coarse(vec(4, 8, 4))",
            [Source(), PerCall("cell", "The lattice's spacing, or a vec of one for each axis.")], c => c[0].Coarse(c[1])),
    ];
}

using Mottle.Fields;
using static Mottle.Recipes.Argument;

namespace Mottle.Recipes;

internal static partial class Catalogue
{
    private static RecipeFunction Image() =>
        new("image", "A picture from the recipe's folder, such as a painted mask or a heightmap. Pixel (i, j) lies at position (i, j), top row first.",
            "image(\"mask.png\", extent: 512)",
            [
                FilePath("path", "A PNG, JPEG, TIFF, EXR or square r16 file. Whole-number samples read 0 to 1 with no gamma, and floats as they are."),
                Integer("channels", "From 1 to 4. One is the grey, and the fourth is alpha.").Or("1"),
                PerCall("extent", "Stretches its width over this many world units. By default a pixel is one unit.").Or(),
                Choice<ImageWrap>("wrap", "What lies beyond the edges. Only an image that repeats or mirrors can tile.").Or("clamp"),
                Choice<ImageFilter>("filter", "What lies between the pixels. Cubic has smooth slopes, and overshoots a little at a hard edge.").Or("linear"),
            ],
            c => Field.Reading(c.Image(0, Arguments.Count(c.Integer(1), 4, "channels")), c.Maybe(2), c.Choice<ImageWrap>(3), c.Choice<ImageFilter>(4)));
}

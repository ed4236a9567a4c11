using Mottle.Fields;

namespace Mottle;

/// <summary>What an image gives beyond its edges.</summary>
public enum ImageWrap
{
    /// <summary>The nearest pixel of the edge.</summary>
    Clamp,

    /// <summary>The image again.</summary>
    Repeat,

    /// <summary>The image again, flipped every other time.</summary>
    Mirror,
}

/// <summary>What an image gives between its pixels. At a pixel, each gives that pixel.</summary>
public enum ImageFilter
{
    /// <summary>The nearest pixel: flat squares.</summary>
    Nearest,

    /// <summary>A straight blend, whose slope jumps at each pixel.</summary>
    Linear,

    /// <summary>A Catmull-Rom spline, whose slope is continuous. It overshoots a little beside a hard edge.</summary>
    Cubic,
}

public sealed partial class Field
{
    private IReadOnlyList<FieldImage>? images;

    /// <summary>The images that the field reads, in the order of their names.</summary>
    /// <exception cref="FieldException">Two different images have one name.</exception>
    public IReadOnlyList<FieldImage> Images => images ??= Inspection.Images(this);

    /// <summary>An image or a volume as a field, with its channels. Pixel (i, j) lies at position (i, j), top row first.</summary>
    /// <param name="name">What a sampler swaps it by, and what a recipe or a shader calls it.</param>
    /// <param name="pixels">The numbers, such as a <c>float[,]</c>.</param>
    /// <param name="extent">Stretches its width over this many world units, and its other sides alike. By default a pixel is one unit.</param>
    /// <param name="wrap">What lies beyond the edges. Only an image that repeats or mirrors can tile.</param>
    /// <param name="filter">What lies between the pixels.</param>
    public static Field Image(string name, Pixels pixels, Field? extent = null, ImageWrap wrap = ImageWrap.Clamp, ImageFilter filter = ImageFilter.Linear) =>
        Reading(new FieldImage(name, pixels), extent, wrap, filter);

    internal static Field Reading(FieldImage image, Field? extent, ImageWrap wrap, ImageFilter filter)
    {
        extent = Arguments.Size(extent);
        var spelling = new Spelling("image", image, image.Pixels.Channels, extent, Arguments.Choice(wrap), Arguments.Choice(filter));
        var filtering = new Filtering(spelling, extent, wrap, filter);
        Ir.Value[] Trace(Scope scope) => scope.Lowering.Census is { } census
            ? Ir.Values.Times(image.Pixels.Channels, _ => census.Unknown("it reads an image"))
            : filtering.Trace(scope, scope.Lowering.InputsOf(image));
        return new Field(spelling, region => filtering.Bound(region.PixelsOf(image)), Trace, Traits.Position | Traits.Image);
    }

    /// <summary>This field, with images that it has even if it does not read them.</summary>
    internal Field Holding(IReadOnlyList<FieldImage> held) => held.Count == 0 ? this
        : new(new(Spelling.Declaration, [this, .. held]), region => region.Of(this), scope => scope.Read(this), Traits.Image) { Operands = [this] };

    /// <summary>The bounds of one channel or else all, in one dimension or else any, with other images in place of its own.</summary>
    internal Bounds BoundsWith(IReadOnlyList<FieldImage> swapped, int? dims, int? channel)
    {
        Interval[] ranges = Region.Ranges(this, dims, swapped);
        ranges = channel is { } only ? [ranges[only]] : ranges;
        return Reported(ranges, ranges);
    }
}

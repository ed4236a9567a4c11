using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>Where a function finds an image's pixels.</summary>
internal enum Storage
{
    Table,
    Texture,

    /// <summary>A texture whose first row is the bottom of the picture. A volume has no picture, and is not turned over.</summary>
    UpwardTexture,
}

/// <summary>An image as a function sees it. Its sizes are inputs too, so that one of any size can take its place.</summary>
/// <param name="Table">Stands for the pixels.</param>
/// <param name="Sizes">One for each dimension, in the precision of coordinates.</param>
/// <param name="Channels">How many each pixel has.</param>
/// <param name="Storage">What holds them.</param>
internal sealed record ImageInputs(Value Table, Value[] Sizes, int Channels, Storage Storage)
{
    /// <summary>Ends the name of an input that stands for pixels, which tells it from a Double that is a number. No identifier keeps it.</summary>
    public const string TableMark = "[]";

    private static readonly string[] SizeNames = ["width", "height", "depth"];

    /// <summary>In the order in which they were declared.</summary>
    public Value[] All => [Table, .. Sizes];

    /// <summary>Adds the inputs of each of a field's images to a graph, and gives the way to find them.</summary>
    public static Func<FieldImage, ImageInputs> Declare(Graph graph, Field field, Kind real, Storage storage)
    {
        var inputs = field.Images.ToDictionary(image => image.Key, image =>
        {
            string stem = Stem(image.Name);
            Value table = graph.Input(Kind.Double, stem + TableMark);
            return new ImageInputs(table, Values.Times(image.Pixels.Dimensions, axis => graph.Input(real, $"{stem}_{SizeNames[axis]}")),
                image.Pixels.Channels, storage);
        });
        return image => inputs[image.Key];
    }

    /// <summary>For a lowering that is never run, and wants its sizes as numbers.</summary>
    public static ImageInputs Sized(FieldImage image, Value like) =>
        new(like.Graph.Input(Kind.Double, null), image.Pixels.Sizes.Map(size => like.Like(size)), image.Pixels.Channels, Storage.Table);

    /// <summary>The bits of the inputs for some pixels.</summary>
    public static IEnumerable<ulong> BitsOf(Pixels pixels, Kind real) => pixels.Sizes.Map(size => Semantics.BitsOf(size, real)).Prepend(pixels.Table.Address);

    /// <summary>One channel of the pixel that has these Int coordinates, each of which must lie within its size.</summary>
    public Value Read(Value[] pixel, int channel)
    {
        if (Storage != Storage.Table)
        {
            pixel = Storage == Storage.UpwardTexture && pixel is [var x, var y] ? [x, (Sizes[1] - 1).ToInt() - y] : pixel;
            return Table.Graph.Apply(Op.Texel, Kind.Float, [Table, pixel[0].Like(channel), .. pixel]);
        }

        // x goes in last, so that a grid adds up the other terms once for each row.
        Value stride = pixel[0].Like(Channels), offset = stride.Like(channel);
        for (int axis = 1; axis < pixel.Length; axis++)
        {
            stride *= Sizes[axis - 1].As(Kind.Float).ToInt();
            offset += pixel[axis] * stride;
        }

        return Table.Graph.Apply(Op.Read, Kind.Float, Table, offset + pixel[0] * Channels);
    }

    /// <summary>A file's name without its folder or its extension.</summary>
    public static string Stem(string name)
    {
        string file = name[(name.LastIndexOf('/') + 1)..];
        return file.LastIndexOf('.') is > 0 and int dot ? file[..dot] : file;
    }
}

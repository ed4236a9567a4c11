using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

public sealed partial class Sampler
{
    /// <summary>The images that it reads: its field's, or those that have taken their places.</summary>
    public IReadOnlyList<FieldImage> Images => swapped ?? Field.Images;

    /// <summary>
    /// The same sampler with other pixels, of any size, in an image's place. It compiles nothing. Their channels are
    /// converted as by <see cref="Pixels.WithChannels"/>, and this sampler's bounds follow their values.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such image, or one of the two is a volume and the other is not.</exception>
    public Sampler WithImage(string name, Pixels pixels)
    {
        Arguments.Given(pixels);
        if (Images.FirstOrDefault(image => image.Name == name) is not { } old)
        {
            string known = Images.Count == 0 ? "it has none" : "it has " + string.Join(", ", Images.Select(image => image.Name).Distinct());
            throw new ArgumentException($"the field has no image '{name}'; {known}", nameof(name));
        }

        if (old.Pixels.Dimensions != pixels.Dimensions)
        {
            throw Arguments.Refuse(nameof(pixels), $"'{name}' is {old.Pixels.Dimensions}D, so {pixels.Dimensions}D pixels cannot take its place");
        }

        FieldImage[] images = Images.Map(image => image.Name == name ? new FieldImage(name, pixels.WithChannels(image.Pixels.Channels)) : image);
        return new Sampler(compiled, Seed, Time, parameters, Array.AsReadOnly(images));
    }

    /// <summary>Adds the images' inputs to the others. The array that it gives keeps their pixels alive.</summary>
    private ulong[] WithImageInputs(ulong[] others, Kind real)
    {
        ulong[] inputs = [.. others, .. Images.SelectMany(image => ImageInputs.BitsOf(image.Pixels, real))];
        Table.Hold(inputs, Images.Map(image => image.Pixels.Table));
        return inputs;
    }
}

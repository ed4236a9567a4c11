namespace Mottle.Imaging.Planning;

/// <summary>Carries a sampler's settings over to fields that are made from its own.</summary>
internal static class DerivedSamplers
{
    /// <summary>Compiles a field with the precision, engine, seed and time that the samplers share, and the parameters and images of them all.</summary>
    public static Sampler CompileLike(this Field field, params Sampler[] sources)
    {
        var first = sources[0];
        var sampler = field.Compile(first.Precision, first.Engine).WithSeed(first.Seed).WithTime(first.Time);
        var wanted = field.Parameters.Select(parameter => parameter.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var source in sources)
        {
            sampler = source.Field.Parameters.Where(parameter => wanted.Remove(parameter.Name))
                .Aggregate(sampler, (set, parameter) => set.With(parameter.Name, source[parameter.Name]));

            // A name read with several channel counts is swapped at once, so the fullest goes last.
            sampler = source.Images.Except(source.Field.Images).Where(image => field.Images.Any(own => own.Name == image.Name))
                .OrderBy(image => image.Pixels.Channels).Aggregate(sampler, (set, image) => set.WithImage(image.Name, image.Pixels));
        }

        return sampler;
    }
}

namespace Mottle.Cli.Shell;

/// <summary>For commands that are told no dimension.</summary>
internal static class Dimensions
{
    private static readonly int?[] Preferred = [2, 3, 1, 4];

    /// <summary>2 if the field can be sampled in 2D, or else the likeliest that it can; null if there is none.</summary>
    public static int? UsualDimensions(this Sampler sampler) => Array.Find(Preferred, count => sampler.RefusalIn(count!.Value) is null);

    public static IReadOnlyList<string> UsualWarnings(this Sampler sampler) => sampler.UsualDimensions() is { } count ? sampler.Warnings(count) : [];

    /// <summary>Why the field cannot be sampled in so many dimensions; null if it can.</summary>
    public static FieldException? RefusalIn(this Sampler sampler, int dimensions)
    {
        try
        {
            sampler.Validate(dimensions);
            return null;
        }
        catch (FieldException failure)
        {
            return failure;
        }
    }
}

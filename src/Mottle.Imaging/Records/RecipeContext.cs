using System.Collections.ObjectModel;

namespace Mottle.Imaging.Records;

/// <summary>What it takes, beside a recipe's text, to get the field that was baked.</summary>
internal sealed record RecipeContext
{
    public static RecipeContext None { get; } = new();

    /// <summary>The text of each file that it brings in, by path.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The SHA-256 of each image that it reads, by path.</summary>
    public IReadOnlyDictionary<string, string> Images { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The output that stands for its result, if any.</summary>
    public string? Output { get; init; }

    /// <summary>Whether the field was tiled over the grid.</summary>
    public bool Seamless { get; init; }

    public bool IsNeeded => Files.Count > 0 || Images.Count > 0 || Output is not null || Seamless;

    public static RecipeContext Of(RecipeDocument recipe, string? output = null) => new()
    {
        Files = recipe.Files,
        Images = Hashes(recipe.Images),
        Output = output,
    };

    /// <summary>For a field whose recipe is reprinted.</summary>
    public static RecipeContext Of(Sampler sampler) => new() { Images = Hashes(sampler.Images) };

    /// <summary>Says which image of a recipe is not the one expected; null if all are.</summary>
    public string? ChangedImage(IReadOnlyDictionary<string, string> expected) => expected
        .Where(image => Images.TryGetValue(image.Key, out string? hash) && !hash.Equals(image.Value, StringComparison.OrdinalIgnoreCase))
        .Select(image => $"the image '{image.Key}' has changed since the bake: its SHA-256 was {image.Value}, and is {Images[image.Key]}")
        .FirstOrDefault();

    private static Dictionary<string, string> Hashes(IEnumerable<FieldImage> images) =>
        images.DistinctBy(image => image.Name).ToDictionary(image => image.Name, image => image.Hash);
}

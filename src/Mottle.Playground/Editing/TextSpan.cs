using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Characters of a recipe, counted in UTF-16 as the page counts them.</summary>
internal sealed record TextSpan(int From, int To)
{
    public static implicit operator TextSpan(Extent extent) => new(extent.Start, extent.End);
}

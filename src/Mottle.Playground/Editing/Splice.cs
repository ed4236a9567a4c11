using System.Text;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Text to stand in the place of some of a recipe's.</summary>
internal sealed record Splice(Extent Place, string Text)
{
    /// <summary>The places are those in the text as it is, and must not overlap.</summary>
    public static string Apply(string recipe, IEnumerable<Splice> splices) => splices
        .OrderByDescending(splice => splice.Place.Start).ThenByDescending(splice => splice.Place.End)
        .Aggregate(new StringBuilder(recipe), (text, splice) =>
            text.Remove(splice.Place.Start, splice.Place.End - splice.Place.Start).Insert(splice.Place.Start, splice.Text))
        .ToString();
}

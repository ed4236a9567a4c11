using System.Text;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Text to stand in the place of some of a recipe's.</summary>
internal sealed record TextEdit(Extent Place, string Text)
{
    /// <summary>The places are those in the text as it is, and must not overlap.</summary>
    public static string Apply(string recipe, IEnumerable<TextEdit> edits) => edits
        .OrderByDescending(edit => edit.Place.Start).ThenByDescending(edit => edit.Place.End)
        .Aggregate(new StringBuilder(recipe), (text, edit) =>
            text.Remove(edit.Place.Start, edit.Place.End - edit.Place.Start).Insert(edit.Place.Start, edit.Text))
        .ToString();
}

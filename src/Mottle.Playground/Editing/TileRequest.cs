using Mottle.Imaging.Records;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Asks for a recipe's text with its result and every output made to repeat.</summary>
internal sealed record TileRequest(string Recipe, double Width, double Height)
{
    /// <summary>Refuses a recipe that cannot tile, with the place of the part that cannot.</summary>
    public Rewritten Rewrite(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        var tile = new Grid(2, 2) { Step = (Width / 2, Height / 2) };
        foreach (var field in Rewrites.FieldsOf(document))
        {
            field.Seamless(tile);
        }

        // A line that only names an output repeats once that does.
        var values = document.Script.Statements.OfType<OutputDefinition>().Select(output => output.Value)
            .Concat(Rewrites.LastExpression(document))
            .Where(value => value is not NameNode name || !StandsForOutput(document, name));
        var (width, height) = (Words.Of(Width), Words.Of(Height));
        string text = Rewrites.Follow(Recipe, values, $".tile({width}, {height})");
        return Rewrites.Checked(text, $"The recipe now repeats every {width} × {height} units.", reader);
    }

    private static bool StandsForOutput(RecipeDocument document, NameNode name) => document.Lines
        .LastOrDefault(line => line.Name.IsWord(name.Name.Text) && line.Statement.Place.End <= name.Place.Start)
        ?.Statement is OutputDefinition;
}

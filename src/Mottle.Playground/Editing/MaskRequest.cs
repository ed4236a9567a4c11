using Mottle.Fields;
using Mottle.Imaging.Records;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Asks for a recipe's text with an image as its mask.</summary>
/// <param name="Recipe">The text.</param>
/// <param name="Image">The image's path.</param>
/// <param name="Extent">The world units that its width is to cover.</param>
/// <param name="X">Where its left edge is to lie.</param>
/// <param name="Y">Where its top edge is to lie.</param>
/// <param name="Repeats">Whether the recipe must still be able to tile.</param>
internal sealed record MaskRequest(string Recipe, string Image, double Extent, double X = 0, double Y = 0, bool Repeats = false)
{
    private const string Mask = "mask";

    /// <summary>A recipe that has a mask gets this image in its place. Any other is multiplied by a new one.</summary>
    public Rewritten Rewrite(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        if (PathOfMask(document) is { } path)
        {
            string swapped = TextEdit.Apply(Recipe, [new(path.Place, $"\"{Image}\"")]);
            return Rewrites.Checked(swapped, "It takes the place of the recipe's mask.", reader);
        }

        string name = Mask;
        for (int number = 2; IsTaken(document, name); number++)
        {
            name = $"{Mask}{number}";
        }

        var targets = TargetsIn(document).ToList();
        string moved = (X, Y) == (0, 0) ? "" : $".translate({Words.Of(X)}, {Words.Of(Y)})";
        string line = $"{name} = image(\"{Image}\", extent: {Words.Of(Extent)}{(Repeats ? ", wrap: repeat" : "")}){moved}\n";
        string text = Rewrites.Follow(Recipe, targets.Select(target => target.Value), $" * {name}").Insert(PlaceForLine(document), line);
        return Rewrites.Checked(text, $"As '{name}', it multiplies {string.Join(" and ", targets.Select(target => target.Name))}.", reader);
    }

    private static TextNode? PathOfMask(RecipeDocument document) => document.Script.Statements.OfType<NameDefinition>()
        .Where(line => line.Name.Text.TrimEnd([.. "0123456789"]) == Mask)
        .SelectMany(line => line.Nodes.OfType<CallNode>())
        .Where(call => call.Name.IsWord("image"))
        .SelectMany(call => call.Children.OfType<TextNode>())
        .FirstOrDefault();

    /// <summary>Above all but the parameters, so that any line can use it, and above the comments on the line that it precedes.</summary>
    private int PlaceForLine(RecipeDocument document)
    {
        var statements = document.Script.Statements;
        int leading = statements.TakeWhile(statement => statement is ParameterDefinition or Use).Count();
        int next = statements[leading].Place.Start, end = leading > 0 ? statements[leading - 1].Place.End : next;
        int lineEnd = Recipe.IndexOf('\n', end, next - end);
        return lineEnd < 0 || Recipe[end..lineEnd].Contains("/*") ? next : lineEnd + 1;
    }

    /// <summary>The alpha or else the height, which other outputs are made from; and the result, unless it is made from that too.</summary>
    private static IEnumerable<(string Name, Node Value)> TargetsIn(RecipeDocument document)
    {
        var outputs = document.Lines.Where(line => line.Statement is OutputDefinition).ToList();
        var source = outputs.Find(line => line.Name.IsWord("alpha")) ?? outputs.Find(line => line.Name.IsWord("height"));
        if (source?.Statement is OutputDefinition output)
        {
            yield return ($"the output {source.Name.Text}", output.Value);
        }

        if (source is null || !Inspection.Parts(document.Result).Contains(source.Field))
        {
            yield return ("the result", Rewrites.LastExpression(document).FirstOrDefault() ?? ((OutputDefinition)outputs[0].Statement).Value);
        }
    }

    private static bool IsTaken(RecipeDocument document, string name) => document.Lines.Any(line => line.Name.IsWord(name))
        || document.Script.Statements.SelectMany(statement => statement.Nodes).Any(node => node is NameNode used && used.Name.IsWord(name));
}

using Mottle.Imaging.Records;
using Mottle.Playground.Hosting;
using Mottle.Recipes;

namespace Mottle.Playground.Files;

/// <summary>Asks for a recipe's text with its result and every output made to repeat.</summary>
internal sealed record TileRequest(string Recipe, double Width, double Height)
{
    /// <summary>Refuses a recipe that cannot tile, with the place of the part that cannot.</summary>
    public Rewritten Rewrite(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        var tile = new Grid(2, 2) { Step = (Width / 2, Height / 2) };
        _ = Rewrites.FieldsOf(document).Select(field => field.Seamless(tile)).ToList();

        // A line that only names an output repeats once that does.
        var values = document.Script.Statements.OfType<OutputDefinition>().Select(output => output.Value).Concat(Rewrites.LastExpression(document))
            .Where(value => value is not NameNode name || !Rewrites.StandsForOutput(document, name));
        string text = values.OrderByDescending(value => value.Place.Start)
            .Aggregate(Recipe, (done, value) => Rewrites.Follow(done, value, $".tile({Words.Of(Width)}, {Words.Of(Height)})"));
        return Rewrites.Checked(text, reader);
    }
}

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

    /// <summary>A recipe that has a mask gets this image in its place. Any other has its result multiplied by a new one.</summary>
    public Rewritten Rewrite(RecipeReader reader)
    {
        var document = reader.Parse(Recipe);
        var paths = document.Script.Statements.OfType<NameDefinition>().Where(line => line.Name.Text.TrimEnd([.. "0123456789"]) == Mask).SelectMany(line => line.Nodes)
            .OfType<CallNode>().Where(call => call.Name.IsWord("image")).SelectMany(call => call.Children.OfType<TextNode>().Take(1));
        if (paths.FirstOrDefault() is { Place: var (start, end) })
        {
            return Rewrites.Checked($"{Recipe[..start]}\"{Image}\"{Recipe[end..]}", reader);
        }

        string name = Mask;
        for (int number = 2; IsTaken(document, name); number++)
        {
            name = $"{Mask}{number}";
        }

        var statements = document.Script.Statements;
        var result = Rewrites.LastExpression(document).FirstOrDefault() ?? statements.OfType<OutputDefinition>().First().Value;
        string moved = (X, Y) == (0, 0) ? "" : $".translate({Words.Of(X)}, {Words.Of(Y)})";
        string line = $"{name} = image(\"{Image}\", extent: {Words.Of(Extent)}{(Repeats ? ", wrap: repeat" : "")}){moved}\n";

        // Above all but the parameters, so that any line can use it, and above the comments on the line that it precedes.
        var leading = statements.TakeWhile(statement => statement is ParameterDefinition or Use).ToList();
        int first = statements[leading.Count].Place.Start, lineEnd = leading is [.., var last] ? Recipe.IndexOf('\n', last.Place.End) : -1;
        int at = lineEnd >= 0 && lineEnd < first && !Recipe[leading[^1].Place.End..lineEnd].Contains("/*") ? lineEnd + 1 : first;
        return Rewrites.Checked(Rewrites.Follow(Recipe, result, $" * {name}").Insert(at, line), reader);
    }

    private static bool IsTaken(RecipeDocument document, string name) => document.Lines.Any(line => line.Name.IsWord(name))
        || document.Script.Statements.SelectMany(statement => statement.Nodes).Any(node => node is NameNode used && used.Name.IsWord(name));
}

internal sealed record Rewritten(string Text);

/// <summary>Changes to a recipe's text that leave the rest of it as it was written.</summary>
internal static class Rewrites
{
    /// <summary>The result, unless that is the first output.</summary>
    public static IEnumerable<Node> LastExpression(RecipeDocument document) =>
        document.Script.Statements.OfType<ExpressionStatement>().TakeLast(1).Select(statement => statement.Value);

    public static IEnumerable<Field> FieldsOf(RecipeDocument document) => document.Outputs.Select(output => output.Field).Append(document.Result);

    public static bool StandsForOutput(RecipeDocument document, NameNode name) =>
        document.Lines.LastOrDefault(line => line.Name.IsWord(name.Name.Text) && line.Statement.Place.End <= name.Place.Start)?.Statement is OutputDefinition;

    /// <summary>Puts text after an expression, with brackets round that if it has an operator at its top.</summary>
    public static string Follow(string text, Node value, string suffix) => value is CallNode or NameNode or GroupNode or ChannelsNode
        ? text.Insert(value.Place.End, suffix)
        : text.Insert(value.Place.End, ")" + suffix).Insert(value.Place.Start, "(");

    /// <summary>The answer to the page. A mistake would have its place in a text that the user has not seen, so it gets none.</summary>
    public static Rewritten Checked(string text, RecipeReader reader)
    {
        try
        {
            foreach (var field in FieldsOf(reader.Parse(text)))
            {
                Fields.Lowering.Lower(field, 2, Precision.Single);
            }

            return new Rewritten(text);
        }
        catch (Exception failure) when (failure is RecipeException or FieldException)
        {
            throw new Refusal(400, (failure as RecipeException)?.Reason ?? ((FieldException)failure).Reason);
        }
    }
}

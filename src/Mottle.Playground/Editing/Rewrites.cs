using Mottle.Fields;
using Mottle.Playground.Hosting;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>A recipe's new text, and what to tell the user of the change.</summary>
internal sealed record Rewritten(string Text, string Change);

/// <summary>Changes to a recipe's text that leave the rest of it as it was written.</summary>
internal static class Rewrites
{
    /// <summary>The result, unless that is the first output.</summary>
    public static IEnumerable<Node> LastExpression(RecipeDocument document) =>
        document.Script.Statements.OfType<ExpressionStatement>().TakeLast(1).Select(statement => statement.Value);

    public static IEnumerable<Field> FieldsOf(RecipeDocument document) => document.Outputs.Select(output => output.Field).Append(document.Result);

    /// <summary>Puts text after each expression, with brackets round one that has an operator at its top.</summary>
    public static string Follow(string text, IEnumerable<Node> values, string suffix) => TextEdit.Apply(text, values.Select(value =>
    {
        string written = text[value.Place.Start..value.Place.End];
        return new TextEdit(value.Place, (value is CallNode or NameNode or GroupNode or ChannelsNode ? written : $"({written})") + suffix);
    }));

    /// <summary>The answer to the page. A mistake would have its place in a text that the user has not seen, so it gets none.</summary>
    public static Rewritten Checked(string text, string change, RecipeReader reader)
    {
        try
        {
            foreach (var field in FieldsOf(reader.Parse(text)))
            {
                Lowering.Lower(field, 2, Precision.Single);
            }

            return new Rewritten(text, change);
        }
        catch (Exception failure) when (failure is RecipeException or FieldException)
        {
            throw new Refusal(400, (failure as RecipeException)?.Reason ?? ((FieldException)failure).Reason);
        }
    }
}

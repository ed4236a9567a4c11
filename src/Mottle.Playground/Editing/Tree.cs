using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>A recipe as the parser reads it. Nothing is built, so a recipe with an unknown name in it still has one.</summary>
internal sealed class Tree
{
    private readonly ILookup<string, FunctionDefinition> functions;

    public Tree(string text)
    {
        var trail = new Trail(new Source(Recipe.WithinLimit(text), Name: null, IsMain: true));
        (Text, Statements) = (text, Deep.Run(() => Parser.Parse(trail)));
        functions = Statements.OfType<FunctionDefinition>().ToLookup(function => function.Name.Text, StringComparer.OrdinalIgnoreCase);
        var tokens = new Tokens(trail);
        AfterVersion = tokens.Current.IsWord("mottle") && tokens.Following.Kind == TokenKind.Number ? tokens.Following.Place.End : 0;
    }

    public string Text { get; }

    public IReadOnlyList<Statement> Statements { get; }

    /// <summary>The first place where a statement can go.</summary>
    public int AfterVersion { get; }

    public IEnumerable<Node> Nodes => Statements.SelectMany(statement => statement.Nodes);

    /// <summary>The 0 that the parser supplies for <c>float a;</c> has the name's place, and is not one.</summary>
    public bool IsLiteral(Node node) => node is ColourNode || (node is NumberNode && Text[node.Place.Start] is '-' or '+' or '.' or (>= '0' and <= '9'));

    public string TextOf(Node node) => Text[node.Place.Start..node.Place.End];

    /// <summary>Null if the call is of one of the recipe's own functions, or of none.</summary>
    public RecipeFunction? BuiltIn(CallNode call) =>
        functions.Contains(call.Name.Text) ? null : Catalogue.Find(call.Name.Text)?.For(call.AllArguments.Count);

    /// <summary>What is between a call's brackets, each with the name of the argument that it gives; empty if that is not known.</summary>
    public IEnumerable<(string Name, CallArgument Argument)> ArgumentsOf(CallNode call)
    {
        var function = BuiltIn(call);
        var formals = functions[call.Name.Text].LastOrDefault()?.Formals;
        int position = call.Head is null ? 0 : 1;
        string? label = null;
        foreach (var argument in call.Arguments)
        {
            // A list is named once, at its first value.
            label = argument.Label?.Text ?? label;
            yield return (label
                ?? function?.Arguments.ElementAtOrDefault(Math.Min(position, function.ListSlot))?.Name
                ?? formals?.ElementAtOrDefault(position)?.Name.Text
                ?? "", argument);
            position++;
        }
    }

    /// <summary>The pairs of a <c>ramp</c> or a <c>spline</c>, in one list; empty for any other call.</summary>
    public Node[] KnotsOf(CallNode call) => BuiltIn(call) is { Name: "ramp" or "spline" } function
        ? [.. ArgumentsOf(call).Where(each => each.Name.Equals(function.Arguments[1].Name, StringComparison.OrdinalIgnoreCase))
            .Select(each => each.Argument.Value)]
        : [];
}

using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>
/// Where a recipe's steps, calls and literals are. It holds no value, so it keeps its shape while they are changed, and the page
/// keeps its controls.
/// </summary>
internal sealed record Anatomy(Anatomy.StepSite[] Steps, Anatomy.CallSite[] Calls, TextSpan[] Numbers, TextSpan[] Colours)
{
    public static Anatomy Of(string recipe)
    {
        var tree = new Tree(recipe);
        Node[] nodes = [.. tree.Nodes];
        var literals = nodes.Where(tree.IsLiteral).OrderBy(node => node.Place.Start).ToLookup(node => node is ColourNode, node => (TextSpan)node.Place);
        var calls = nodes.OfType<CallNode>().Where(call => !IsCast(call)).OrderBy(call => call.Name.Place.Start);
        return new Anatomy(
            [.. RecipeStep.In(tree.Statements).Select(Describe)],
            [.. calls.Select(call => Describe(call, tree))],
            Numbers: [.. literals[false]],
            Colours: [.. literals[true]]);
    }

    /// <summary><c>(float)a</c> has no brackets to put arguments in.</summary>
    private static bool IsCast(CallNode call) => call.Head is null && call.Place.Start < call.Name.Place.Start;

    private static StepSite Describe(RecipeStep step) =>
        new(step.Key, step.Name?.Text ?? "result", step.Kind, step.Statement.Place, step.Inputs);

    private static CallSite Describe(CallNode call, Tree tree) => new(
        call.Name.Text,
        tree.BuiltIn(call)?.Name,
        Chained: call.Head is not null,
        call.Name.Place,
        Close: new TextSpan(call.Place.End - 1, call.Place.End),
        [.. tree.ArgumentsOf(call).Select(each => Describe(each.Name, each.Argument))]);

    private static ArgumentSite Describe(string name, CallArgument argument) => new(
        name, argument.Value switch { NumberNode => "number", ColourNode => "colour", _ => "other" }, argument.Value.Place, argument.Label?.Place);

    internal sealed record StepSite(string Key, string Name, StepKind Kind, TextSpan Place, string[] Inputs);

    internal sealed record CallSite(string Name, string? BuiltIn, bool Chained, TextSpan Place, TextSpan Close, ArgumentSite[] Arguments);

    internal sealed record ArgumentSite(string Name, string Kind, TextSpan Place, TextSpan? Label);
}

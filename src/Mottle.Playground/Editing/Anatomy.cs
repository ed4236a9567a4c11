using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>Characters of a recipe, counted in UTF-16 as the page counts them.</summary>
internal sealed record Place(int From, int To)
{
    public static implicit operator Place(Extent extent) => new(extent.Start, extent.End);
}

/// <summary>
/// Where a recipe's steps, calls and literals are. It holds no value, so it keeps its shape while they are changed, and the page
/// keeps its controls.
/// </summary>
internal sealed record Anatomy(Anatomy.Line[] Steps, Anatomy.Call[] Calls, Place[] Numbers, Place[] Colours)
{
    public static Anatomy Of(string recipe)
    {
        var tree = new Tree(recipe);
        Node[] nodes = [.. tree.Nodes];
        Place[] Literals<T>() => [.. nodes.Where(node => node is T && tree.IsLiteral(node)).Select(node => (Place)node.Place).OrderBy(place => place.From)];
        return new Anatomy(
            [.. Step.In(tree.Statements).Select(step => new Line(step.Key, step.Name?.Text ?? "result", step.Kind, step.Statement.Place, step.Inputs))],
            [.. nodes.OfType<CallNode>().OrderBy(call => call.Name.Place.Start).Select(call => Describe(call, tree)).OfType<Call>()],
            Literals<NumberNode>(),
            Literals<ColourNode>());
    }

    /// <summary>Null for the cast <c>(float)a</c>, which has no brackets to put arguments in.</summary>
    private static Call? Describe(CallNode call, Tree tree) => call.Head is null && call.Place.Start < call.Name.Place.Start ? null : new(
        call.Name.Text,
        tree.BuiltIn(call)?.Name,
        call.Head is not null,
        call.Name.Place,
        new Place(call.Place.End - 1, call.Place.End),
        [
            .. from each in tree.ArgumentsOf(call)
               let value = each.Argument.Value
               select new Given(each.Name, value switch { NumberNode => "number", ColourNode => "colour", _ => "other" },
                   value.Place, each.Argument.Label?.Place),
        ]);

    internal sealed record Line(string Key, string Name, StepKind Kind, Place Place, string[] Inputs);

    internal sealed record Call(string Name, string? BuiltIn, bool Chained, Place Place, Place Close, Given[] Arguments);

    internal sealed record Given(string Name, string Kind, Place Place, Place? Label);
}

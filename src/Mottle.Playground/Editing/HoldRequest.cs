using System.Globalization;
using Mottle.Fields;
using Mottle.Imaging.Records;
using Mottle.Playground.Hosting;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>How one literal may move.</summary>
/// <param name="Parameter">The parameter, or the colour parameter, that stands for it.</param>
/// <param name="Min">Null if there is no limit.</param>
/// <param name="Max">Null if there is no limit.</param>
/// <param name="Open">Whether the limits themselves are ruled out.</param>
/// <param name="Whole">Whether it must be a whole number.</param>
internal sealed record Grip(string? Parameter, double? Min = null, double? Max = null, bool Open = false, bool Whole = false);

/// <summary>A recipe in which parameters stand for the literals that are held; null if they cannot. There is a grip for each.</summary>
internal sealed record Hold(string? Recipe, Grip[] Grips);

/// <summary>Asks to drag some literals. As parameters they have the same bits, and can move without anything being compiled.</summary>
internal sealed record HoldRequest(string Recipe, TextSpan[] Places)
{
    /// <summary>How far from a count its limits are looked for.</summary>
    private const int Reach = 128;

    /// <summary>The most that are held together are a colour's red, green and blue.</summary>
    private const int MostPlaces = 3;

    public Hold Take(RecipeReader reader)
    {
        var tree = new Tree(Recipe);
        var held = LiteralsIn(tree);
        var declared = tree.Statements.OfType<ParameterDefinition>().FirstOrDefault(line => line.Expressions.Contains(held[0]));
        if (held is [var only] && declared is not null)
        {
            return OfParameter(declared, only);
        }

        var loose = new Loosened(tree, held);
        return reader.TryParse(loose.Text) is { } document
            ? new Hold(loose.Text, [.. held.Select(node => Within(Required(document, loose.NameOf(node)), tree, node))])
            : new Hold(null, [.. held.Select(node => Within(Fixed(node, reader), tree, node))]);
    }

    private static double? ValueOf(Node? node) => (node as NumberNode)?.Value;

    /// <summary>Undoes an interval's rounding outwards.</summary>
    private static double? Round(double limit) =>
        double.IsFinite(limit) ? double.Parse(limit.ToString("g6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null;

    /// <summary>The range that the functions which are handed this very parameter insist on.</summary>
    private static Grip Required(RecipeDocument document, string name)
    {
        Interval[] allowed =
        [
            .. document.Lines.Select(line => line.Field).Append(document.Result).SelectMany(Inspection.Requirements)
                .Where(rule => rule.Argument.Spelling.Arguments is [Parameter parameter] && parameter.Name == name)
                .Select(rule => rule.Allowed),
        ];
        if (allowed is [])
        {
            return new Grip(name);
        }

        // A size may be as small as 1e-9, which is to say anything above 0.
        double least = allowed.Max(range => range.Low);
        bool isSize = least is > 0 and < 1e-6;
        return new Grip(name, isSize ? 0 : Round(least), Round(allowed.Min(range => range.High)), isSize);
    }

    /// <summary>Keeps a stop or a knot between its neighbours, and a number before a dot from taking a sign, which would bind last.</summary>
    private static Grip Within(Grip grip, Tree tree, Node node)
    {
        foreach (var call in tree.Nodes.OfType<CallNode>())
        {
            var knots = tree.KnotsOf(call);
            if (Array.IndexOf(knots, node) is var index and >= 0 && index % 2 == 0)
            {
                return grip with
                {
                    Min = ValueOf(knots.ElementAtOrDefault(index - 2)),
                    Max = ValueOf(knots.ElementAtOrDefault(index + 2)),
                    Open = call.Name.IsWord("spline"),
                    Whole = false,
                };
            }
        }

        return tree.Nodes.Any(other => other is CallNode or ChannelsNode && other.Head == node) ? grip with { Min = grip.Min ?? 0 } : grip;
    }

    private Node[] LiteralsIn(Tree tree)
    {
        if (Places.Length is < 1 or > MostPlaces || Places.Distinct().Count() < Places.Length)
        {
            throw new Refusal(400, "from one to three places can be held");
        }

        return Array.ConvertAll(Places, place => tree.Nodes.FirstOrDefault(node => tree.IsLiteral(node) && place == node.Place)
            ?? throw new Refusal(400, "there is no number or colour at that place"));
    }

    /// <summary>A default is a parameter already, and the ends of its range do not show in the picture.</summary>
    private Hold OfParameter(ParameterDefinition line, Node node) =>
        node == line.Default ? new Hold(Recipe, [new Grip(line.Name.Text, ValueOf(line.Min), ValueOf(line.Max))])
        : node == line.Min ? new Hold(null, [new Grip(null, Max: ValueOf(line.Default))])
        : new Hold(null, [new Grip(null, Min: ValueOf(line.Default))]);

    /// <summary>
    /// A literal that decides what code there is, such as a count of octaves. It may get there through names and functions, so
    /// what it can be is found by trying.
    /// </summary>
    private Grip Fixed(Node node, RecipeReader reader)
    {
        bool Takes(double number) => reader.TryParse(TextEdit.Apply(Recipe, [new(node.Place, Words.Of(number))])) is not null;
        if (ValueOf(node) is not { } value || value % 1 != 0 || !Takes(value) || Takes(value + 0.25) || Takes(value - 0.25))
        {
            return new Grip(null);
        }

        double? Limit(int direction)
        {
            var (good, bad) = (0, Reach);
            if (Takes(value + (direction * bad)))
            {
                return null;
            }

            while (bad - good > 1)
            {
                int middle = (good + bad) / 2;
                (good, bad) = Takes(value + (direction * middle)) ? (middle, bad) : (good, middle);
            }

            return value + (direction * good);
        }

        return new Grip(null, Limit(-1), Limit(1), Whole: true);
    }
}

using System.Text;
using Mottle.Recipes;

namespace Mottle.Playground.Editing;

/// <summary>A recipe's text with a new parameter in the place of each of some literals.</summary>
internal sealed class Loosened
{
    private readonly Node[] held;
    private readonly string stem = "held";

    public Loosened(Tree tree, Node[] held)
    {
        this.held = held;
        while (tree.Text.Contains(stem, StringComparison.OrdinalIgnoreCase))
        {
            stem += "_";
        }

        var preamble = new StringBuilder("\n");
        preamble.AppendJoin("", held.Select(node => $"param {NameOf(node)} = {tree.TextOf(node)};\n"));
        List<TextEdit> edits = [.. held.Select(node => new TextEdit(node.Place, $" {NameOf(node)} "))];
        var splines = tree.Nodes.OfType<CallNode>().Where(call => call.Name.IsWord("spline"));
        var spline = splines.FirstOrDefault(call => tree.KnotsOf(call).Intersect(held).Any());
        if (spline is not null && tree.KnotsOf(spline).Length is >= 4 and var count && count % 2 == 0)
        {
            preamble.Append(SplineFunction(count / 2));
            edits.Add(new TextEdit(spline.Name.Place, $"{stem}spline"));
        }

        Text = TextEdit.Apply(tree.Text, [.. edits, new(new Extent(tree.AfterVersion, tree.AfterVersion), preamble.ToString())]);
    }

    public string Text { get; }

    public string NameOf(Node node) => $"{stem}{Array.IndexOf(held, node)}";

    /// <summary>
    /// <c>spline</c> takes only constants, so this is <see cref="Fields.MonotoneSpline"/> again in the recipes' own language, as a
    /// sum of what each piece adds. The two differ by rounding alone.
    /// </summary>
    private string SplineFunction(int knots)
    {
        string Each(int count, Func<int, string> write) => string.Concat(Enumerable.Range(0, count).Select(write));
        return $$"""
            fn {{stem}}slope(a, b) = a * b > 0 ? 2 * a * b / (a + b) : 0
            fn {{stem}}piece(u, rise, start, end) = (((start + end - 2 * rise) * u + 3 * rise - 2 * start - end) * u + start) * u
            fn {{stem}}spline(source{{Each(knots, i => $", x{i}, y{i}")}}) {
            {{Each(knots - 1, i => $"w{i} = x{i + 1} - x{i}; c{i} = (y{i + 1} - y{i}) / w{i}; ")}}
            {{Each(knots, i => $"s{i} = {stem}slope(c{Math.Max(i - 1, 0)}, c{Math.Min(i, knots - 2)}); ")}}
            y0{{Each(knots - 1, i => $" + {stem}piece(saturate((source - x{i}) / w{i}), y{i + 1} - y{i}, s{i} * w{i}, s{i + 1} * w{i})")}}
            };

            """;
    }
}

using Mottle.Recipes;

namespace Mottle.Imaging.Records;

/// <summary>Finds what docs/compatibility.md lists as giving other values than 0.1.0 over a whole region. It errs towards finding.</summary>
internal static class Corrections
{
    /// <summary>The arguments that have a range of their own and may vary from place to place.</summary>
    private static readonly string[] Limited = ["jitter", "gain", "weight", "erosion", "steps", "softness", "radius"];

    /// <summary>Names the first such thing in a recipe; null if there is none, or if the recipe does not parse.</summary>
    public static string? In(string recipe)
    {
        Field[] parts = PartsOf(recipe);
        IEnumerable<Field> Given(params string[] names) => parts.SelectMany(part => ArgumentsOf(part, names));
        if (Given("finest").Any())
        {
            return "'finest'";
        }

        if (Given("erosion").Any() && Given(Limited).Any(argument => argument.Has(Fields.Traits.Position)))
        {
            return "'erosion' with a setting that varies";
        }

        return Given(Limited).Any(IsFractal) && parts.Any(part => IsFractal(part) && part.Spelling.Grain.FractalDepth > 1)
            ? "a fractal that has another as a setting"
            : null;
    }

    private static bool IsFractal(Field part) => Catalogue.Find(part.Spelling.Name)?.Group == "fractals";

    private static IEnumerable<Field> ArgumentsOf(Field part, string[] names) => (Catalogue.Find(part.Spelling.Name)?.Arguments ?? [])
        .Zip(part.Spelling.Arguments).Where(pair => names.Contains(pair.First.Name)).Select(pair => pair.Second).OfType<Field>();

    private static Field[] PartsOf(string recipe)
    {
        var (pending, seen) = (new Stack<Field>(), new HashSet<Field>());
        try
        {
            pending.Push(Recipe.Parse(recipe));
        }
        catch (RecipeException)
        {
            // The command itself will say what is wrong.
            return [];
        }

        while (pending.TryPop(out var part))
        {
            if (seen.Add(part))
            {
                part.Spelling.Fields.ToList().ForEach(pending.Push);
            }
        }

        return [.. seen];
    }
}

using System.Text;

namespace Mottle.Recipes;

/// <summary>What an error or a warning says: a reason, its place, and the calls that led there, innermost first.</summary>
internal sealed record Report(RecipeLocation Location, string Reason, IReadOnlyList<(RecipeLocation Location, string Verb)> Calls)
{
    /// <summary>Of a longer run of calls, this many are shown at each end.</summary>
    private const int CallsShown = 4;

    public IReadOnlyList<RecipeLocation> CallLocations => [.. Calls.Select(call => call.Location)];

    /// <summary>The place itself, or if that is in another file, the nearest call in the recipe's own text.</summary>
    public RecipeLocation PlaceInRecipe => CallLocations.Prepend(Location).First(place => place.Source.IsMain);

    public override string ToString()
    {
        // Whoever handed over the main text knows its name, unless other files come into it.
        bool named = !Location.Source.IsMain || Calls.Any(call => !call.Location.Source.IsMain);
        var message = new StringBuilder($"{Location.Describe(named)}: {Reason}{Location.Excerpt()}");
        for (int i = 0; i < Calls.Count; i++)
        {
            var (location, verb) = Calls[i];
            if (i < CallsShown || i >= Calls.Count - CallsShown)
            {
                message.Append('\n').Append(verb).Append(" from ").Append(location.Describe(named)).Append(':').Append(location.Excerpt());
            }
            else if (i == CallsShown)
            {
                message.Append("\n...");
            }
        }

        return message.ToString();
    }
}

using Mottle.Recipes;

namespace Mottle;

/// <summary>Something in a recipe that is allowed, but is probably not what was meant. It changes no result.</summary>
public sealed class RecipeWarning
{
    private readonly Report report;

    internal RecipeWarning(Report report) => this.report = report;

    /// <summary>Where it is.</summary>
    public RecipeLocation Location => report.Location;

    /// <summary>What happens and what to write instead, on one line and without the place.</summary>
    public string Reason => report.Reason;

    /// <inheritdoc cref="RecipeException.Calls"/>
    public IReadOnlyList<RecipeLocation> Calls => report.CallLocations;

    /// <summary>The place and the reason, then the line with a caret, as in a <see cref="RecipeException"/>.</summary>
    public override string ToString() => report.ToString();
}

using Mottle.Recipes;

namespace Mottle;

/// <summary>
/// A mistake in a recipe. The message gives the place and the reason, then the line itself with a caret under the mistake,
/// then each call that led there.
/// </summary>
public sealed class RecipeException : Exception
{
    internal RecipeException(Report report, Exception? cause)
        : base(report.ToString(), cause) => Report = report;

    /// <inheritdoc cref="RecipeLocation.File"/>
    public string? File => Report.Location.File;

    /// <summary>The line of the mistake, from 1.</summary>
    public int Line => Report.Location.Line;

    /// <summary>The column at which the mistake starts, from 1, in UTF-16 characters.</summary>
    public int Column => Report.Location.Column;

    /// <summary>How many characters of that line the mistake covers; at least 1.</summary>
    public int Length => Report.Location.Length;

    /// <summary>What is wrong and what to write instead, on one line and without the place.</summary>
    public string Reason => Report.Reason;

    /// <summary>The calls, <c>use</c> and <c>recipe</c> that led to the mistake, innermost first. The last is in the recipe itself.</summary>
    public IReadOnlyList<RecipeLocation> Calls => Report.CallLocations;

    internal Report Report { get; }
}

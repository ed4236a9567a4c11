namespace Mottle.Recipes;

/// <summary>The text of one file.</summary>
/// <param name="Text">All of it.</param>
/// <param name="Name">Its path from the recipe's folder. Inline text has none.</param>
/// <param name="IsMain">Whether it is the recipe that was asked for, and not one that it brings in.</param>
internal sealed record Source(string Text, string? Name, bool IsMain = false);

/// <summary>The file being read, and the calls that led into it. Every message about a recipe is made here.</summary>
internal sealed class Trail(Source source)
{
    private (Trail Trail, Extent Place, string Verb)? caller;

    public Source Source => source;

    /// <summary>The trail inside a function or a file that is reached from a place in this one.</summary>
    public Trail Enter(Source inner, Extent place, string verb) => new(inner) { caller = (this, place, verb) };

    public RecipeException Error(Extent place, string reason, Exception? cause = null) => new(Report(place, reason), cause);

    public Report Report(Extent place, string reason)
    {
        var calls = new List<(RecipeLocation, string)>();
        for (var step = caller; step is var (trail, from, verb); step = trail.caller)
        {
            calls.Add((new RecipeLocation(trail.Source, from), verb));
        }

        return new Report(new RecipeLocation(source, place), reason, calls);
    }

    /// <summary>A field's value, if it is one constant number. Working it out can pass the limit on instructions.</summary>
    public double? Constant(Field field, Extent place) =>
        Guard(() => field.TryGetConstant(out double value) ? value : (double?)null, place);

    public T Guard<T>(Func<T> build, Extent place) => Guard(build, _ => place);

    /// <summary>Calls on the core. A refusal is reported where <paramref name="blame"/> puts the argument that it names.</summary>
    public T Guard<T>(Func<T> build, Func<string?, Extent> blame)
    {
        try
        {
            return build();
        }
        catch (ArgumentException refusal)
        {
            // The runtime appends the argument's name in its own words; the caret does that job here.
            string appended = new ArgumentException("", refusal.ParamName).Message;
            int cut = appended.Length == 0 ? -1 : refusal.Message.LastIndexOf(appended, StringComparison.Ordinal);
            throw Error(blame(refusal.ParamName), cut < 0 ? refusal.Message : refusal.Message[..cut], refusal);
        }
        catch (FieldException refusal)
        {
            throw Error(blame(null), refusal.Reason, refusal);
        }
    }
}

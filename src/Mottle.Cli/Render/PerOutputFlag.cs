namespace Mottle.Cli.Render;

/// <summary>An option that takes VALUE for every output, or NAME=VALUE for one, and can be repeated.</summary>
internal sealed class PerOutputFlag<T>(string name, string valueName, string description, Func<string, T> parse)
{
    public Option<(string? Output, T Value)[]> Option { get; } = Flag.Many(name, valueName, description,
        text => text.Split('=', 2) is [var output, var value] ? (output.Trim(), parse(value)) : ((string?)null, parse(text)));

    /// <summary>The last value for this output, else the last for all, else <c>default</c>.</summary>
    public T? Read(ParseResult parsed, string? output) => Given(parsed)
        .Where(given => given.Output is null || given.Output.Equals(output, StringComparison.OrdinalIgnoreCase))
        .OrderBy(given => given.Output is not null).LastOrDefault().Value;

    /// <summary>Refuses a name that is no output of the recipe.</summary>
    public void CheckNames(ParseResult parsed, RecipeDocument recipe)
    {
        foreach (string output in Given(parsed).Select(given => given.Output).OfType<string>())
        {
            RecipeOptions.OutputOf(recipe, output, Option.Name);
        }
    }

    private (string? Output, T Value)[] Given(ParseResult parsed) => parsed.GetValue(Option) ?? [];
}

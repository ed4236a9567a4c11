namespace Mottle.Cli.Render;

/// <summary>An option that takes VALUE for every output, or NAME=VALUE for one, and can be repeated.</summary>
internal sealed class PerOutputFlag<T>
{
    public PerOutputFlag(string name, string valueName, string description, Func<string, T> parse) => Option = new(name)
    {
        HelpName = valueName,
        Description = description,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            try
            {
                return [.. result.Tokens.Select(token => token.Value.Split('=', 2)).Select(parts => (parts is [var output, _] ? output.Trim() : null, parse(parts[^1])))];
            }
            catch (FormatException failure)
            {
                result.AddError($"{name}: {failure.Message}");
                return [];
            }
        },
    };

    public Option<(string? Output, T Value)[]> Option { get; }

    /// <summary>The last value for this output, else the last for all, else <c>default</c>.</summary>
    public T? Read(ParseResult parsed, string? output) => Given(parsed)
        .Where(given => given.Output is null || given.Output.Equals(output, StringComparison.OrdinalIgnoreCase))
        .OrderBy(given => given.Output is not null).LastOrDefault().Value;

    /// <summary>Refuses a name that is no output of the recipe.</summary>
    public void CheckNames(ParseResult parsed, RecipeDocument recipe)
    {
        foreach (string name in Given(parsed).Select(given => given.Output).OfType<string>())
        {
            RecipeOptions.OutputOf(recipe, name, Option.Name);
        }
    }

    private (string? Output, T Value)[] Given(ParseResult parsed) => parsed.GetValue(Option) ?? [];
}

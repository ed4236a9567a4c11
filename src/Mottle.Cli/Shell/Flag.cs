using System.CommandLine.Parsing;

namespace Mottle.Cli.Shell;

/// <summary>Makes options whose values are read by <see cref="Numbers"/> or the like, and whose errors name the option.</summary>
internal static class Flag
{
    /// <summary>
    /// An option with one value. <paramref name="parse"/> throws <see cref="FormatException"/>. When absent it reads as
    /// <c>default</c>, so make <typeparamref name="T"/> nullable to tell.
    /// </summary>
    public static Option<T> Of<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Parsed(name, valueName, description, ArgumentArity.ExactlyOne, result => parse(result.Tokens[^1].Value));

    /// <summary>An option that can be repeated, with one value each time.</summary>
    public static Option<T[]> Many<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Parsed<T[]>(name, valueName, description, ArgumentArity.OneOrMore, result => [.. result.Tokens.Select(token => parse(token.Value))]);

    /// <summary>An option that takes one of a few words, in any letter case.</summary>
    public static Option<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
    {
        var words = Array.ConvertAll(choices, choice => choice.Word);
        return Of(name, string.Join('|', words), description, text =>
            Array.FindIndex(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? choices[index].Value
                : throw new FormatException($"'{text}' is not one of {string.Join(", ", words)}"));
    }

    /// <summary><c>--dims N</c>.</summary>
    public static Option<int?> Dimensions(string description) =>
        Of<int?>("--dims", "N", description, text => (int)Numbers.Whole(text, 1, 4));

    /// <summary><c>-o FILE</c>.</summary>
    public static Option<string?> Output(string description, bool required)
    {
        var option = Of<string?>("--output", "FILE", description, path =>
            string.IsNullOrWhiteSpace(path) ? throw new FormatException("the file's name is empty") : path);
        option.Aliases.Add("-o");
        option.Required = required;
        return option;
    }

    /// <summary>In the order of the help.</summary>
    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    private static Option<T> Parsed<T>(
        string name, string valueName, string description, ArgumentArity arity, Func<ArgumentResult, T> parse) => new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = arity,
            CustomParser = result =>
            {
                try
                {
                    return parse(result);
                }
                catch (FormatException failure)
                {
                    result.AddError($"{name}: {failure.Message}");
                    return default;
                }
            },
        };
}

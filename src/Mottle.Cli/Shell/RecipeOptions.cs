using Mottle.Recipes;

namespace Mottle.Cli.Shell;

/// <summary>The RECIPE argument and the options that go with it.</summary>
internal sealed class RecipeOptions
{
    private readonly Argument<string?> recipe = new("RECIPE") { Description = "A .mottle file, a preset's name or a recipe's text" };

    private readonly Option<int> seed = Flag.Of("--seed", "SEED", "An integer of up to 64 bits, or any text (default: 0)",
        text => text switch
        {
            _ when string.IsNullOrWhiteSpace(text) => throw new FormatException("the seed is empty"),
            ['-', '-', ..] => throw new FormatException($"the seed is missing before {text}"),
            _ => Seeds.Fold(text),
        });

    private readonly Option<double> time = Flag.Of("--time", "T", "The time in seconds (default: 0)", Numbers.Real);

    private readonly Option<string[]> settings = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Set one of the recipe's parameters to a number or a #colour; repeat it for more",
    };

    private readonly Option<string?> only = Flag.Of<string?>("--only", "NAME", "Take this output of the recipe as its result", text => text.Trim());

    private readonly Option<string[]> allowed = new("--allow")
    {
        HelpName = "FOLDER",
        Description = "Let the recipe read this folder as well as its own; repeat it for more",
    };

    private readonly Option<Precision> precision = Flag.Choice("--precision", "The precision of position and time (default: single)",
        ("single", Precision.Single), ("double", Precision.Double));

    private readonly Option<Engine> engine = Flag.Choice("--engine", "Both give the same bits (default: jit)",
        ("jit", Engine.Jit), ("interpreter", Engine.Interpreter));

    /// <summary>Adds them to a command. One that <paramref name="samples"/> nothing has no use for an engine.</summary>
    public RecipeOptions(Command command, bool optional = false, bool samples = true)
    {
        recipe.Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(recipe);
        command.AddAll(seed, time, settings, only, allowed, precision);
        if (samples)
        {
            command.Add(engine);
        }
    }

    /// <summary>The settings that can be read even where the recipe does not parse.</summary>
    public (int Seed, double Time, Precision Precision, Engine Engine, string? Only) SettingsOf(ParseResult parsed) =>
        (parsed.GetValue(seed), parsed.GetValue(time), parsed.GetValue(precision), parsed.GetValue(engine), parsed.GetValue(only));

    /// <summary>RECIPE as it was typed.</summary>
    public string? ArgumentOf(ParseResult parsed) => parsed.GetValue(recipe);

    /// <summary>What parses a recipe from this file, or inline text if there is none.</summary>
    public RecipeReader ReaderFor(ParseResult parsed, string? file, IReadOnlyDictionary<string, string>? texts = null)
    {
        string[] folders = parsed.GetValue(allowed) ?? [];
        return Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing
            ? throw new BadInputException($"--allow {missing}: there is no such folder")
            : new RecipeReader(file, folders, texts);
    }

    /// <summary>Reads RECIPE, or <paramref name="fallback"/> in its absence, prints its warnings and applies the options to it.</summary>
    public LoadedRecipe Read(ParseResult parsed, string? fallback = null, IReadOnlyDictionary<string, string>? texts = null)
    {
        var source = RecipeSource.Find(ArgumentOf(parsed) ?? fallback ?? "");
        var reader = ReaderFor(parsed, source.Path, texts);
        var document = source.Parse(reader);
        Terminal.Warn(document.Warnings.Select(warning => source.Placed(warning.ToString())));
        var output = parsed.GetValue(only) is { } name ? OutputOf(document, name, $"--only {name}") : null;
        var field = output?.Field ?? document.Result;
        var sampler = field.Compile(parsed.GetValue(precision), parsed.GetValue(engine))
            .WithSeed(parsed.GetValue(seed)).WithTime(parsed.GetValue(time));
        Resolution.WarnIfTimeIsCoarse(sampler);
        var used = document.Images.Select(image => image.Name).Concat(texts is null ? document.Files.Keys : []);
        return new LoadedRecipe(source.Name, document, output?.Name, (parsed.GetValue(settings) ?? []).Aggregate(sampler, Apply))
        {
            Inputs = [.. used.Select(path => Path.GetFullPath(Path.Combine(reader.Folder, path))).Append(source.Path).OfType<string>()],
        };
    }

    /// <summary>The output that some words of the command line name.</summary>
    public static FieldOutput OutputOf(RecipeDocument document, string name, string words) => document.Outputs switch
    {
        var outputs when outputs.IndexOf(name) is >= 0 and var index => outputs[index],
        { Count: 0 } => throw new BadInputException($"{words}: the recipe has no outputs; name one with 'output NAME = ...'"),
        var outputs => throw new BadInputException(
            $"{words}: there is no output '{name}'; {Suggestions.NearestOrAll(name, [.. outputs.Select(output => output.Name)])}"),
    };

    private static Sampler Apply(Sampler sampler, string setting)
    {
        try
        {
            return setting.Split('=', 2) is [var name, var value]
                ? Set(sampler, name.Trim(), value.Trim())
                : throw new FormatException("write NAME=VALUE");
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new BadInputException($"--set {setting}: {BadInputException.ReasonOf(failure)}");
        }
    }

    private static Sampler Set(Sampler sampler, string name, string value)
    {
        bool IsNamed(string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
        var parameters = sampler.Field.Parameters;
        bool isColour = value.StartsWith('#') || parameters.Any(parameter => IsNamed(parameter.Colour?.Name));
        if (!isColour || parameters.Any(parameter => IsNamed(parameter.Name)))
        {
            return sampler.With(name, Numbers.Real(value));
        }

        // A shell may take a bare # for a comment, so it can be left out.
        return value.Split(',') switch
        {
            [var hex] when hex.TrimStart('#') is { Length: 3 or 4 or 6 or 8 } digits && digits.All(char.IsAsciiHexDigit) =>
                sampler.WithColour(name, $"#{digits}"),
            [var r, var g, var b, .. { Length: <= 1 } alpha] =>
                sampler.WithColour(name, Numbers.Real(r), Numbers.Real(g), Numbers.Real(b), alpha is [var a] ? Numbers.Real(a) : 1),
            _ => throw new FormatException("write a colour as #rgb, #rrggbb or #rrggbbaa, or as R,G,B from 0 to 1"),
        };
    }
}

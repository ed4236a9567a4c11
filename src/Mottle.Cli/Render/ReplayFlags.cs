using Mottle.Imaging.Records;

namespace Mottle.Cli.Render;

/// <summary>The options by which the command that <c>info</c> prints carries a recipe's other files.</summary>
internal sealed class ReplayFlags
{
    private readonly Option<string[]> files = new("--file")
    {
        HelpName = "PATH=TEXT",
        Description = "The text of a file for use or recipe, or PATH=@FILE; none is then read from the folder",
    };

    private readonly Option<string[]> hashes = new("--hash")
    {
        HelpName = "PATH=SHA256",
        Description = "Refuse to bake if this image has changed",
    };

    public ReplayFlags(Command command) => command.AddAll(files, hashes);

    /// <summary>Null if no file is given.</summary>
    public Dictionary<string, string>? Texts(ParseResult parsed) =>
        Pairs(parsed, files) is { Count: > 0 } given ? given.ToDictionary(file => file.Key, file => TextOf(file.Value)) : null;

    /// <summary>The files that the texts are read from.</summary>
    public IEnumerable<string> Inputs(ParseResult parsed) =>
        Pairs(parsed, files).Values.Where(value => value.StartsWith('@')).Select(value => value[1..]);

    public void CheckImages(ParseResult parsed, LoadedRecipe recipe)
    {
        var (expected, context) = (Pairs(parsed, hashes), recipe.Context);
        if (expected.Keys.FirstOrDefault(path => !context.Images.ContainsKey(path)) is { } unread)
        {
            throw new BadInputException($"--hash: the recipe reads no image '{unread}'");
        }

        if (context.ChangedImage(expected) is { } change)
        {
            throw new BadInputException($"{change}; leave out --hash to bake it as it is now");
        }
    }

    /// <summary>No recipe starts with an at sign.</summary>
    private static string TextOf(string value)
    {
        using var file = value.StartsWith('@') ? InputFile.Open(value[1..]) : null;
        return file is null ? value : Recipe.Read(file);
    }

    private static Dictionary<string, string> Pairs(ParseResult parsed, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (string word in parsed.GetValue(option) ?? [])
        {
            var (path, value) = CommandText.ReadPair(word) ?? throw new BadInputException($"{option.Name}: write {option.HelpName}");
            pairs[path] = value;
        }

        return pairs;
    }
}

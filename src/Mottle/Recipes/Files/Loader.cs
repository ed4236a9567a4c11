namespace Mottle.Recipes;

/// <summary>Parses a recipe and every file that it leads to, each once, before anything is built.</summary>
internal sealed class Loader(RecipeFiles? files, SortedDictionary<string, string> texts)
{
    private const int MaxFiles = 256, MaxCharacters = 4 * Recipe.MaxBytes;

    private readonly Dictionary<string, Script> loaded = new(StringComparer.Ordinal);
    private readonly List<string?> open = [];
    private readonly ImageLoader images = new(files);

    /// <summary>The path in <c>recipe("path", …)</c>, if this is such a call.</summary>
    public static TextNode? PathIn(CallNode call) =>
        call.Name.IsWord("recipe") && call.AllArguments is [{ Label: null, Value: TextNode path }, ..] ? path : null;

    public Script Load(Trail trail)
    {
        Deep.Check();
        open.Add(trail.Source.Name);
        var script = new Script(trail.Source, Parser.Parse(trail), images);

        // Without a quotation mark there is no path, which spares a long recipe the walk.
        foreach (Statement statement in trail.Source.Text.Any(c => Characters.Plain(c) == '"') ? script.Statements : [])
        {
            IEnumerable<TextNode> paths = statement is Use use ? [use.Path] : statement.Nodes.OfType<CallNode>().Select(PathIn).OfType<TextNode>();
            foreach (TextNode path in paths)
            {
                script.Files[path.Token.Text] = Follow(path, trail);
            }
        }

        open.RemoveAt(open.Count - 1);
        return script;
    }

    private Script Follow(TextNode path, Trail trail)
    {
        string name = NameOf(path.Token.Text, path.Place, trail);
        if (open.IndexOf(name) is >= 0 and int first)
        {
            throw trail.Error(path.Place, $"a file cannot use itself: {string.Join(" uses ", open.Skip(first).Append(name))}");
        }

        if (!loaded.TryGetValue(name, out Script? script))
        {
            string text = texts[name] = texts.GetValueOrDefault(name)
                ?? Read(files, name, path.Token.Text, path.Place, trail, given => Recipe.WithinLimit(given.ReadText(name)));
            if (texts.Count > MaxFiles || texts.Values.Sum(each => (long)each.Length) > MaxCharacters)
            {
                throw trail.Error(path.Place, $"the recipe brings in more than the limit of {MaxFiles} files or 4 MB");
            }

            script = loaded[name] = Load(trail.Enter(new Source(text, name), path.Place, "used"));
        }

        return script;
    }

    /// <summary>The path from the recipe's folder to what the file on a trail names.</summary>
    public static string NameOf(string written, Extent place, Trail trail) =>
        RecipePath.Join(trail.Source.Name, written) is not "" and var name && !name.Any(char.IsControl)
            ? name
            : throw trail.Error(place, "write the name of a file between the quotation marks");

    /// <summary>Reads a file in some way, and reports any failure at the place that names it.</summary>
    public static T Read<T>(RecipeFiles? files, string name, string written, Extent place, Trail trail, Func<RecipeFiles, T> read)
    {
        string heading = $"cannot read '{(name.Length > 200 ? Suggestions.Brief(name) : name)}'";
        if (files is null)
        {
            throw trail.Error(place, $"{heading}: this text was given no files; use Recipe.Load, or pass a RecipeFiles");
        }

        try
        {
            return read(files);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException
            or NotSupportedException or InvalidDataException or RecipeException)
        {
            string cause = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => Suggestions.MissingFile(written),
                RecipeException tooLarge => tooLarge.Reason,
                _ => failure.Message,
            };
            throw trail.Error(place, $"{heading}: {cause}", failure);
        }
    }
}

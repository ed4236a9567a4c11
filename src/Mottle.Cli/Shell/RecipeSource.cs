using Mottle.Imaging.Formats;
using Mottle.Recipes;

namespace Mottle.Cli.Shell;

/// <summary>What a RECIPE argument turned out to be: a file, else a preset, else the text itself.</summary>
internal sealed record RecipeSource(string Name, string? Path, string Text)
{
    public const string Unnamed = "recipe";

    public static RecipeSource Find(string argument)
    {
        if (InputFile.FormatOf(argument) is { } format)
        {
            throw new BadInputException($"{argument} is not a recipe but a file in {format.ToString().ToUpperInvariant()} format; "
                + WhatToDoWith(argument, format));
        }

        if (InputFile.Exists(argument))
        {
            using var file = InputFile.Open(argument);
            return new RecipeSource(System.IO.Path.GetFileNameWithoutExtension(argument), argument, Recipe.Read(file));
        }

        return Presets.Names.FirstOrDefault(name => name.Equals(argument, StringComparison.OrdinalIgnoreCase)) is { } preset
            ? new RecipeSource(preset, null, Presets.Text(preset))
            : new RecipeSource(Unnamed, null, argument);
    }

    /// <summary>Text that parses is a recipe, however much <c>x/y</c> looks like a path.</summary>
    public RecipeDocument Parse(RecipeReader reader)
    {
        try
        {
            return reader.Parse(Text);
        }
        catch (RecipeException) when (Path is null && WhatWasMeant() is { } message)
        {
            throw new BadInputException(message);
        }
        catch (RecipeException mistake) when (Path is not null || RecipeReader.Remedy(mistake) is not "")
        {
            throw new BadInputException(Placed(mistake.Message) + RecipeReader.Remedy(mistake));
        }
    }

    /// <summary>A message about the recipe, after the name of its file unless it starts with that already.</summary>
    public string Placed(string message) => Path is null || message.StartsWith(Path, StringComparison.Ordinal) ? message : $"{Path}: {message}";

    private static string WhatToDoWith(string file, FileFormat format)
    {
        string asImage = $"to use its pixels, write the recipe image(\"{file.Replace('\\', '/')}\")";
        return format switch
        {
            FileFormat.Png when HasRecord(file) => $"'mottle info' prints the command that made it; {asImage}",
            FileFormat.Png or FileFormat.Exr or FileFormat.Tiff => asImage,
            _ => "only a PNG carries its recipe",
        };
    }

    private static bool HasRecord(string picture)
    {
        try
        {
            return Imaging.BakeRecord.Read(picture) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private string? WhatWasMeant()
    {
        if (Directory.Exists(Text))
        {
            return $"{Text} is a folder, not a recipe";
        }

        if (LooksLikePath(Text))
        {
            return $"no such file: {Text}";
        }

        var isWord = Text is [var first, _, ..] && char.IsLetter(first) && Text.All(c => char.IsLetterOrDigit(c) || c == '_');
        return !isWord || Catalogue.Find(Text) is not null ? null
            : $"no such file or preset: {Suggestions.Brief(Text)}; " + (File.Exists(Text + ".mottle")
                ? $"did you mean '{Text}.mottle'?"
                : Suggestions.NearestOrAll(Text, Presets.Names));
    }

    private static bool LooksLikePath(string text)
    {
        if (text.Contains('\n') || text.Contains('"') || text.StartsWith("//", StringComparison.Ordinal))
        {
            return false;
        }

        var extension = System.IO.Path.GetExtension(text).ToLowerInvariant();
        var isCertain = extension is ".mottle" or ".txt" or ".png"
            || text is ['/', ..] or ['.' or '~', '/' or '\\', ..] or ['.', '.', ..] or [_, ':', '/' or '\\', ..];
        var hasMaths = text.Any("()=*+<>,#".Contains) || text.Contains(" / ");
        return isCertain || (!hasMaths && (text.AsSpan().ContainsAny('/', '\\') || extension is ['.', >= 'a', _, _, ..]));
    }
}

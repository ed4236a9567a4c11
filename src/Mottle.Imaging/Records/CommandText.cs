using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Records;

/// <summary>Spells a record as a <c>mottle render</c> command. The record may come from anywhere, so every word is quoted.</summary>
internal static class CommandText
{
    public static string Of(BakeRecord record, string output, CommandShell shell)
    {
        string rest = shell.Line(["-o", output.StartsWith('-') ? $"./{output}" : output, .. Flags(record)]);
        return WithRecipe("render", record.Recipe, $"{output}.mottle", rest, shell);
    }

    /// <summary>A command on a recipe. One that the shell cannot pass as an argument is saved to <paramref name="file"/> first.</summary>
    public static string WithRecipe(string verb, string recipe, string file, string rest, CommandShell shell)
    {
        // The space keeps a recipe that starts with a minus sign from reading as an option.
        return shell.CanPass(recipe)
            ? $"mottle {verb} {shell.Quoted(recipe.StartsWith('-') ? $" {recipe}" : recipe)} {rest}"
            : $"{shell.SaveThen(recipe, file)} mottle {verb} {shell.Quoted(file)} {rest}";
    }

    /// <summary>The unquoted words for the seed, time, parameters and precision, which every command takes.</summary>
    public static string[] Settings(BakeRecord record) =>
    [
        "--seed", Words.Of(record.Seed),
        .. record.Time == 0 ? [] : new[] { "--time", Words.Of(record.Time) },
        .. record.Parameters.SelectMany(parameter => new[] { "--set", $"{parameter.Key}={Words.Of(parameter.Value)}" }),
        .. record.Precision == Precision.Single ? [] : new[] { "--precision", Words.Of(record.Precision) },
    ];

    private static List<string> Flags(BakeRecord record)
    {
        var (grid, options) = (record.Grid, record.Options);
        int axes = grid.Dimensions;
        List<string> words = ["--size", Words.List(grid.Size.Take(Math.Max(axes, 2)), 'x')];
        void Add(bool needed, string flag, string value) => words.AddRange(needed ? [flag, value] : []);
        void AddAxes<T>(string flag, T[] values, T usual)
            where T : IFormattable => Add(values.Any(value => !value.Equals(usual)), flag, Words.List(values));

        Add(axes == 1, "--dims", "1");
        AddAxes("--origin", grid.Origin.Take(options.Sphere is null ? axes : 3), 0);
        AddAxes("--step", grid.Step.Take(axes), 1);
        AddAxes("--offset", grid.Offset.Take(axes), 0);
        words.AddRange(Settings(record));
        Add(options.Range is not null, "--range", Words.Of(options.Range ?? default));
        if (options.ChannelRanges is [_, ..] ranges)
        {
            Add(true, "--range", Words.Of(ranges));
        }

        if (options.Crop is { } crop)
        {
            Add(true, "--crop", Words.List([crop.X, crop.Y, crop.Width, crop.Height]));
        }

        foreach (var (name, value) in options.Simple())
        {
            words.Add($"--{name}");
            words.AddRange(value switch { string word => [word], double number => [Words.Of(number)], _ => [] });
        }

        return words;
    }
}

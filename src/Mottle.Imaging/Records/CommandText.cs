using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Records;

/// <summary>Spells a record as a <c>mottle render</c> command. The record may come from anywhere, so every word is quoted.</summary>
internal static class CommandText
{
    public static string Of(BakeRecord record, string output, CommandShell shell, params string[] more)
    {
        output = output.StartsWith('-') ? $"./{output}" : output;

        // A file is saved under a name of our own, never under one that the record gives.
        var (saves, files) = (new List<string>(), new List<string>());
        foreach (var (path, text) in record.Files)
        {
            string given = Pair(path, text), saved = $"{output}.{saves.Count + 1}.mottle";
            saves.AddRange(shell.CanPass(given) ? [] : [shell.SaveThen(text, saved) + " "]);
            files.AddRange(["--file", shell.CanPass(given) ? given : Pair(path, $"@{saved}")]);
        }

        string rest = shell.Line(["-o", output, .. Flags(record), .. more, .. files]);
        return string.Concat(saves) + WithRecipe("render", record.Recipe, $"{output}.mottle", rest, shell);
    }

    /// <summary>Splits the PATH=VALUE of <c>--file</c> or <c>--hash</c>; null if it is no such thing.</summary>
    public static (string Path, string Value)? ReadPair(string pair) =>
        pair.Split('=', 2) is [[_, ..] path, var value] ? (Uri.UnescapeDataString(path), value) : null;

    /// <summary>A command on a recipe. One that the shell cannot pass as an argument is saved to <paramref name="file"/> first.</summary>
    public static string WithRecipe(string verb, string recipe, string file, string rest, CommandShell shell)
    {
        // The space keeps a recipe that starts with a minus sign from reading as an option.
        return shell.CanPass(recipe)
            ? $"mottle {verb} {shell.Quoted(recipe.StartsWith('-') ? $" {recipe}" : recipe)} {rest}"
            : $"{shell.SaveThen(recipe, file)} mottle {verb} {shell.Quoted(file)} {rest}";
    }

    /// <summary>The unquoted words for the output, seed, time, parameters and precision, which every command takes.</summary>
    public static string[] Settings(BakeRecord record) =>
    [
        .. record.Output is null ? [] : new[] { "--only", record.Output },
        "--seed", Words.Of(record.Seed),
        .. record.Time == 0 ? [] : new[] { "--time", Words.Of(record.Time) },
        .. record.Parameters.SelectMany(parameter => new[] { "--set", $"{parameter.Key}={Words.Of(parameter.Value)}" }),
        .. record.Precision == Precision.Single ? [] : new[] { "--precision", Words.Of(record.Precision) },
    ];

    /// <summary>A path has %XX for whatever would end it, or make the word an option or a response file.</summary>
    private static string Pair(string path, string value) =>
        $"{string.Concat(path.Select((c, i) => c is '%' or '=' || (i == 0 && c is '-' or '@') ? $"%{(int)c:X2}" : $"{c}"))}={value}";

    private static List<string> Flags(BakeRecord record)
    {
        var (grid, options) = (record.Grid, record.Options);
        int axes = grid.Dimensions;
        List<string> words = ["--size", Words.List(grid.Size.Take(Math.Max(axes, 2)), 'x')];
        void AddAxes<T>(string flag, T[] values, T usual)
            where T : IFormattable => words.AddRange(values.All(value => value.Equals(usual)) ? [] : [flag, Words.List(values)]);

        words.AddRange(axes == 1 ? ["--dims", "1"] : []);
        AddAxes("--origin", grid.Origin.Take(options.Sphere is null ? axes : 3), 0);
        AddAxes("--step", grid.Step.Take(axes), 1);
        AddAxes("--offset", grid.Offset.Take(axes), 0);
        words.AddRange(record.Seamless ? ["--seamless"] : []);
        words.AddRange(Settings(record));
        words.AddRange(record.Images.SelectMany(image => new[] { "--hash", Pair(image.Key, image.Value) }));
        words.AddRange(options.Range is { } range ? ["--range", Words.Of(range)] : []);
        words.AddRange(options.ChannelRanges is [_, ..] ranges ? ["--range", Words.Of(ranges)] : []);
        words.AddRange(options.Crop is { } crop ? ["--crop", Words.List([crop.X, crop.Y, crop.Width, crop.Height])] : []);
        foreach (var (name, value) in options.Simple())
        {
            words.Add($"--{name}");
            words.AddRange(value switch { string word => [word], double number => [Words.Of(number)], _ => [] });
        }

        return words;
    }
}

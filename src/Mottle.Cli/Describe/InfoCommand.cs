using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Describe;

internal sealed class InfoCommand : Verb
{
    /// <summary>A larger recipe takes seconds to compile.</summary>
    private const int MostMeasured = 50_000;

    private static readonly int[] Percents = [1, 10, 25, 50, 75, 90, 99], UsualDimensions = [2, 3, 1, 4];

    private readonly RecipeOptions recipe;

    private readonly Option<CommandShell?> shell = Flag.Choice<CommandShell?>("--shell",
        "The shell to quote a PNG's command for (default: powershell on Windows, else posix)",
        ("posix", CommandShell.Posix), ("powershell", CommandShell.PowerShell));

    public InfoCommand()
        : base("info", "Show a recipe's channels, bounds, percentiles, parameters and outputs, or the command that made a PNG or tiles")
    {
        Add(shell);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples => ["mottle info islands", "mottle info \"perlin().ridged()\"", "mottle info picture.png"];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (recipe.ArgumentOf(parsed) is { } path && (IsPng(path) || IsManifest(path)))
        {
            var (replay, quoting) = (new Replay(path), parsed.GetValue(shell) ?? Quoting.Native);
            Terminal.Warn(replay.Warnings());
            replay.Notes(quoting).ToList().ForEach(note => Terminal.Say($"mottle: note: {note}"));
            Terminal.Out.WriteLine(replay.Command(quoting));
            return;
        }

        var loaded = recipe.Read(parsed);
        var sampler = loaded.Sampler;
        var (field, dimensions) = (sampler.Field, DimensionsOf(sampler));
        Terminal.Warn(sampler.UsualWarnings());
        TextTable.Print("",
        [
            ["channels:", $"{sampler.Channels}"],
            ["bounds:", Describe(sampler.Bounds)],
            .. PercentileRows(sampler),
            ["dimensions:", dimensions],
            ["time:", sampler.Loop is { } loop ? $"loops every {loop} s" : field.UsesTime ? "animated" : "still"],
            ["parameters:", field.Parameters.Count == 0 ? "none" : ""],
        ]);
        foreach (string line in field.Parameters.Select(parameter => Describe(parameter, sampler)).Distinct())
        {
            Terminal.Out.WriteLine($"  {line}");
        }

        List("outputs:", loaded.Document.Outputs.Select(output => new[]
        {
            output.Name, output.Field.Channels == 1 ? "1 channel" : $"{output.Field.Channels} channels", Describe(output.Field.Bounds),
        }));
        List("files:", loaded.Context.Files.Keys.Concat(loaded.Context.Images.Keys).Select(file => new[] { file }));
    }

    private static void List(string title, IEnumerable<string[]> rows)
    {
        if (rows.ToArray() is [_, ..] all)
        {
            Terminal.Out.WriteLine(title);
            TextTable.Print("  ", all);
        }
    }

    /// <summary>Each channel of a colour gives the same line.</summary>
    private static string Describe(Parameter parameter, Sampler sampler)
    {
        if (parameter.Colour is { } colour && colour.Channels.All(sampler.Field.Parameters.Contains))
        {
            double[] channels = sampler.ColourOf(colour.Name);
            return Array.TrueForAll(channels, channel => Math.Round(channel * 255) / 255 == channel)
                ? $"{colour.Name} = #{string.Concat(channels.Select(channel => $"{(int)Math.Round(channel * 255):x2}"))}"
                : $"{colour.Name} = rgb({string.Join(", ", channels)})";
        }

        var range = double.IsFinite(parameter.Min) || double.IsFinite(parameter.Max) ? $" in {parameter.Min}..{parameter.Max}" : "";
        return $"{parameter.Name} = {sampler[parameter.Name]}{range}";
    }

    /// <summary>A file that only has the name of one counts too, so that the message says what is wrong with it.</summary>
    private static bool IsPng(string path) => InputFile.FormatOf(path) is { } format
        ? format == FileFormat.Png
        : InputFile.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is ".png" or ".apng";

    /// <summary>No recipe starts with a brace, so one that is merely named .json is still a recipe.</summary>
    private static bool IsManifest(string path)
    {
        if (!Replay.NamesManifest(path) || !InputFile.Exists(path) || Paths.IsSpecial(path))
        {
            return false;
        }

        using var file = InputFile.Open(path);
        return file.ReadByte() == '{';
    }

    private static string Describe(Bounds bounds) =>
        bounds.IsFinite ? $"{bounds.Min}..{bounds.Max}"
        : float.IsFinite(bounds.Min) ? $"{bounds.Min} and up (unbounded)"
        : float.IsFinite(bounds.Max) ? $"{bounds.Max} and down (unbounded)"
        : "unbounded";

    /// <summary>A row for each channel, measured in 2D or else in the first dimension that works.</summary>
    private static IEnumerable<string[]> PercentileRows(Sampler sampler)
    {
        var dimensions = UsualDimensions.First(count => RefusalIn(sampler, count) is null);
        if (sampler.InstructionsIn(dimensions) > MostMeasured)
        {
            return [["percentiles:", $"not measured, as the recipe has over {MostMeasured:n0} instructions"]];
        }

        var measured = sampler.MeasurePercentiles(dimensions);
        string Levels(int channel) => string.Join("  ", Percents.Select(percent => $"{percent}% {measured.At(percent, channel):g3}"));
        return Enumerable.Range(0, sampler.Channels).Select(channel => new[]
        {
            channel == 0 ? "percentiles:" : "",
            Levels(channel) + (channel == 0 ? $"  (measured in {dimensions}D)" : ""),
        });
    }

    private static FieldException? RefusalIn(Sampler sampler, int dimensions)
    {
        try
        {
            sampler.Validate(dimensions);
            return null;
        }
        catch (FieldException failure)
        {
            return failure;
        }
    }

    /// <summary>The dimensions that the field can be sampled in. One that works in none is bad input.</summary>
    private static string DimensionsOf(Sampler sampler)
    {
        var refusals = Enumerable.Range(1, 4).Select(dimensions => RefusalIn(sampler, dimensions)).ToList();
        var valid = Enumerable.Range(1, 4).Where(dimensions => refusals[dimensions - 1] is null).ToList();
        var refusal = refusals.Find(failure => failure is not null);
        return valid.Count == 0 ? throw refusal! : string.Join(", ", valid) + (refusal is null ? "" : $" (otherwise: {refusal.Message})");
    }
}

using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Describe;

internal sealed class InfoCommand : Verb
{
    private readonly RecipeOptions recipe;

    private readonly Option<CommandShell?> shell = Flag.Choice<CommandShell?>("--shell",
        "The shell to quote a PNG's command for (default: powershell on Windows, else posix)",
        ("posix", CommandShell.Posix), ("powershell", CommandShell.PowerShell));

    public InfoCommand()
        : base("info", "Show a recipe's channels, bounds, parameters and outputs, or the command that made a PNG")
    {
        Add(shell);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples => ["mottle info islands", "mottle info \"perlin().ridged()\"", "mottle info picture.png"];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (recipe.ArgumentOf(parsed) is { } path && IsPng(path))
        {
            Terminal.Out.WriteLine(Render.RenderCommand.CommandFor(path, parsed.GetValue(shell) ?? Quoting.Native));
            return;
        }

        var loaded = recipe.Read(parsed);
        var sampler = loaded.Sampler;
        var (field, dimensions) = (sampler.Field, DimensionsOf(sampler));
        Terminal.Warn(sampler.UsualWarnings());
        Table.Print("",
        [
            ["channels:", $"{sampler.Channels}"],
            ["bounds:", Describe(sampler.Bounds)],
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
            Table.Print("  ", all);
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

    private static string Describe(Bounds bounds) =>
        bounds.IsFinite ? $"{bounds.Min}..{bounds.Max}"
        : float.IsFinite(bounds.Min) ? $"{bounds.Min} and up (unbounded)"
        : float.IsFinite(bounds.Max) ? $"{bounds.Max} and down (unbounded)"
        : "unbounded";

    /// <summary>The dimensions that the field can be sampled in. One that works in none is bad input.</summary>
    private static string DimensionsOf(Sampler sampler)
    {
        var valid = new List<int>();
        FieldException? refusal = null;
        for (var dimensions = 1; dimensions <= 4; dimensions++)
        {
            try
            {
                sampler.Validate(dimensions);
                valid.Add(dimensions);
            }
            catch (FieldException failure)
            {
                refusal ??= failure;
            }
        }

        return valid.Count == 0 ? throw refusal! : string.Join(", ", valid) + (refusal is null ? "" : $" (otherwise: {refusal.Message})");
    }
}

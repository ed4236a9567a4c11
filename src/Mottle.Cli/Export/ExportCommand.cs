using System.Text;
using Mottle.Export;
using Mottle.Imaging;
using Mottle.Recipes;

namespace Mottle.Cli.Export;

internal sealed class ExportCommand : Verb
{
    private readonly RecipeOptions recipe;
    private readonly Option<ExportTarget> target = Flag.Of("--target", "T", string.Join(", ", TargetNames), ReadTarget);
    private readonly Option<string?> output = Flag.Output("Write to this file (default: standard output)", required: false);
    private readonly ExportFlags flags;

    public ExportCommand()
        : base("export", "Print a field as shader, C# or C source")
    {
        target.Required = true;
        this.AddAll(target, output);
        flags = new ExportFlags(this);
        recipe = new RecipeOptions(this, samples: false);
    }

    public override string[] Examples =>
    [
        "mottle export clouds --target glsl",
        "mottle export \"simplex().fbm()\" --target hlsl --dims 3 --name rock -o rock.hlsl",
        "mottle export marble --target godot --seed 7 -o marble.gdshader",
        "mottle export hills --target unity-urp --lit --displace 2 -o Hills.shader",
        "mottle export hills --target csharp --fills vector -o Hills.cs",
        "mottle export hills --target godot --precision double --origin 6400000,0 -o far.gdshader",
        "mottle export clouds --target wgsl --kernel texture -o clouds.wgsl",
    ];

    private static string[] TargetNames => [.. Targets.All.Select(known => known.Name)];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var loaded = recipe.Read(parsed);
        var language = parsed.GetValue(target);
        var options = flags.Read(parsed, loaded, language);
        var source = loaded.Only is null ? loaded.Document.ExportRecipe(language, options) : loaded.Field.Export(language, options);
        Terminal.Warn(loaded.Sampler.Warnings(options.Dimensions));
        Terminal.Warn(ExportAdvice.For(language, options, loaded.Outputs));
        cancellation.ThrowIfCancellationRequested();
        if (parsed.GetValue(output) is { } path and not "-")
        {
            loaded.CheckOutputs(path);
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(source));
        }
        else
        {
            Terminal.Out.Write(source);
        }
    }

    private static ExportTarget ReadTarget(string text) =>
        Targets.Find(text)?.Target ?? throw new FormatException($"unknown target '{text}'; {Suggestions.NearestOrAll(text, TargetNames)}");
}

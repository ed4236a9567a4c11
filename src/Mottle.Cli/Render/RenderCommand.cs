using System.Diagnostics;
using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;

namespace Mottle.Cli.Render;

/// <summary><c>mottle render</c>: the command line of <see cref="Baker"/>.</summary>
internal sealed class RenderCommand : Verb
{
    private readonly Option<string?> output = Flag.Output(
        "png, apng, gif, exr, tif, raw, r16, f32, npy or glb, by extension; #### in the name numbers frames or slices",
        required: true);

    private readonly RecipeOptions recipe;
    private readonly GridFlags grid;
    private readonly BakeFlags bake;

    public RenderCommand()
        : base("render", "Bake a field into a picture, heightmap, animation or mesh")
    {
        Add(output);
        grid = new GridFlags(this);
        recipe = new RecipeOptions(this);
        bake = new BakeFlags(this);
    }

    public override string[] Examples =>
    [
        "mottle render clouds -o clouds.png",
        "mottle render \"perlin(scale: 200).fbm()\" -o map.png --ramp terrain --relief",
        "mottle render \"perlin(scale: 200).fbm()\" -o height.raw --for unity --size 1025",
        "mottle render \"value().animate(20, loop: 4)\" -o loop.gif --size 256",
        "mottle render \"perlin(scale: 900).fbm()\" -o world.r16 --size 4097 --tiles 4x4",
    ];

    /// <summary>The command that makes a PNG again, from the record in it.</summary>
    public static string CommandFor(string picture, CommandShell shell = CommandShell.Posix)
    {
        var record = BakeRecord.Read(picture)
            ?? throw new BadInputException($"'{picture}' carries no recipe: only a PNG from mottle render does");
        bool named = Path.GetExtension(picture).ToLowerInvariant() is ".png" or ".apng";
        return record.ToCommand(named ? picture : $"{picture}.png", shell);
    }

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        string path = parsed.GetValue(output)!;
        var format = FileFormats.Of(path);
        var loaded = recipe.Read(parsed);
        var options = bake.Read(parsed) with { RecipeText = loaded.Text };
        var samples = grid.Read(parsed, options, EngineRules.DefaultSide(options.For, format));
        var plan = new BakePlan(loaded.Sampler, path, samples, options);
        Limits.CheckDisk(plan);

        // What is known now is said now, not after an hour's bake.
        var said = new HashSet<string>();
        void Say(IEnumerable<string> warnings) => Terminal.Warn(warnings.Where(said.Add));
        Say(plan.Warnings);
        if (grid.CropHint(parsed, samples, options) is { } hint && IsPreset(loaded.Text))
        {
            Terminal.Say($"mottle: hint: {hint}");
        }

        var result = ProgressBar.Show(Path.GetFileName(path), progress => new BakeRun(plan, progress, cancellation).ToFiles(Say));
        Say(result.Warnings);
        Terminal.Say(Summary.Of(plan, result, clock.Elapsed));
    }

    /// <summary>By its text, so that a copy saved from <c>mottle list</c> counts.</summary>
    private static bool IsPreset(string text) => Presets.Names.Any(name => Presets.Text(name) == text);
}

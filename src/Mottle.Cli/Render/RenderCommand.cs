using System.Diagnostics;
using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;

namespace Mottle.Cli.Render;

/// <summary><c>mottle render</c>: the command line of <see cref="Baker"/>.</summary>
internal sealed class RenderCommand : Verb
{
    private readonly Option<string?> output = Flag.Output(
        "png, apng, gif, exr, tif, raw, r16, f32, npy or glb, by extension; "
            + "#### in the name numbers frames or slices, and {output} gives each output a file",
        required: true);

    private readonly Option<bool> seamless =
        new("--seamless") { Description = "Tile the recipe over the grid, so that copies of the picture join" };

    private readonly RecipeOptions recipe;
    private readonly GridFlags grid;
    private readonly SurfaceFlag surface;
    private readonly BakeFlags bake;
    private readonly ReplayFlags replay;

    public RenderCommand()
        : base("render", "Bake a field into a picture, heightmap, animation or mesh")
    {
        Add(output);
        grid = new GridFlags(this);
        Add(seamless);
        recipe = new RecipeOptions(this);
        surface = new SurfaceFlag(this);
        bake = new BakeFlags(this);
        replay = new ReplayFlags(this);
    }

    public override string[] Examples =>
    [
        "mottle render clouds -o clouds.png",
        "mottle render \"perlin(scale: 200).fbm()\" -o map.png --ramp terrain --relief",
        "mottle render \"perlin(scale: 200).fbm()\" -o height.raw --for unity --size 1025",
        "mottle render caves -o chunk.glb --size 65x65x65 --step 2 --level 0.5",
        "mottle render \"value().animate(20, loop: 4)\" -o loop.gif --size 256",
        "mottle render \"perlin(scale: 900).fbm()\" -o world.r16 --size 4097 --tiles 4x4",
        "mottle render \"output height = perlin(); output slope = height.dx()\" -o \"rock_{output}.png\" --seamless --depth height=16",
    ];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        string path = parsed.GetValue(output)!;
        var format = FileFormats.Of(path);
        var loaded = recipe.Read(parsed, texts: replay.Texts(parsed));
        loaded = loaded with { Inputs = [.. loaded.Inputs, .. replay.Inputs(parsed)] };
        replay.CheckImages(parsed, loaded);
        bake.CheckNames(parsed, loaded.Document);
        var options = bake.Read(parsed, output: null);
        var samples = grid.Read(parsed, options, EngineRules.DefaultSide(options.For, format));
        if (surface.IsGiven(parsed))
        {
            loaded.CheckOutputs(path);
            surface.Run(parsed, [seamless, .. bake.Shaping], loaded.SamplerFor("a surface"), path, samples, cancellation);
            return;
        }

        options = format.IsAnimation ? PresetLoop.Limited(options, loaded, format, samples) : options;
        var plans = Plan(parsed, loaded, path, samples, options);
        loaded.CheckOutputs(plans.SelectMany(plan => plan.Files.Select(file => file.Path).Append(plan.Tiling?.ManifestPath)).OfType<string>());
        Limits.CheckDisk(plans);
        Array.ForEach(plans, plan => plan.Sampler.ExpectOnly((double)plan.Grid.Count * plan.Timeline.Frames));

        // What is known now is said now, not after an hour's bake.
        var said = new HashSet<string>();
        void Say(IReadOnlyList<string>[] warnings) => Terminal.Warn(Summary.Warnings(plans, warnings).Where(said.Add));
        Say([.. plans.Select(plan => plan.Warnings)]);
        GiveHints(parsed, loaded, plans[0]);
        var results = ProgressBar.Show(Path.GetFileName(path), progress => new BakeRun(plans, progress, cancellation).ToFiles(Say));
        Say([.. results.Select(result => result.Warnings)]);
        foreach (var (plan, result) in plans.Zip(results))
        {
            Terminal.Say(Summary.Of(plan, result, clock.Elapsed));
        }
    }

    private BakePlan[] Plan(ParseResult parsed, LoadedRecipe loaded, string path, Grid samples, BakeOptions shared)
    {
        bool tiled = parsed.GetValue(seamless);
        var context = loaded.Context with { Seamless = tiled };
        BakeOptions OptionsOf(string? name, string? recorded) =>
            bake.Read(parsed, name) with { Frames = shared.Frames, RecipeText = loaded.Text, Context = context with { Output = recorded } };

        if (tiled && shared.Radius is not null)
        {
            throw new BadInputException("a map by --sphere or --cube has no seam, so --seamless does not apply");
        }

        if (!path.Contains(OutputPlans.Mark))
        {
            string? name = loaded.Outputs.FirstOrDefault(each => each.Field == loaded.Field)?.Name;
            var sampler = tiled ? loaded.Field.Seamless(samples).CompileLike(loaded.Sampler) : loaded.Sampler;
            return [new BakePlan(sampler, path, samples, OptionsOf(name, loaded.Only))];
        }

        var outputs = loaded.Outputs.Count > 0 ? loaded.Outputs
            : throw new BadInputException($"'{path}' has {OutputPlans.Mark} in it, but the recipe has no outputs; name one with 'output NAME = ...'");
        return OutputPlans.For(tiled ? outputs.Transform(field => field.Seamless(samples)) : outputs, loaded.Sampler, path, samples,
            name => OptionsOf(name, name));
    }

    private void GiveHints(ParseResult parsed, LoadedRecipe loaded, BakePlan plan)
    {
        if (grid.CropHint(parsed, plan.Grid, plan.Options) is { } hint && loaded.IsPreset)
        {
            Terminal.Hint(hint);
        }

        if (plan.Output is null && loaded.Outputs is [var first, _, ..] && first.Field == loaded.Field)
        {
            Terminal.Hint($"this is the output '{first.Name}'; put {OutputPlans.Mark} in the file's name for them all, or choose with --only");
        }
    }
}

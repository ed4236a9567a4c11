namespace Mottle.Imaging.Planning;

/// <summary>Plans a file, or a set of files, for each of several named outputs.</summary>
internal static class OutputPlans
{
    /// <summary>Stands for an output's name in a path.</summary>
    public const string Mark = "{output}";

    /// <param name="outputs">At least one.</param>
    /// <param name="settings">Has the seed, time, parameters and precision for them all.</param>
    /// <param name="path">Holds <see cref="Mark"/>.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="optionsOf">An output's options, by its name.</param>
    public static BakePlan[] For(OutputSet outputs, Sampler settings, string path, Grid grid, Func<string, BakeOptions> optionsOf)
    {
        Refuse.If(!path.Contains(Mark), $"'{path}' needs {Mark} in it, to give each output a file of its own");
        BakePlan Plan(string name, Sampler sampler, BakeOptions options)
        {
            try
            {
                return new(sampler, path.Replace(Mark, name), grid, options, name, outputs.Count);
            }
            catch (ArgumentException refusal)
            {
                throw new ArgumentException($"output '{name}': {refusal.Message}", refusal);
            }
        }

        BakePlan[] plans = [.. outputs.Select(output => Plan(output.Name, output.Field.CompileLike(settings), optionsOf(output.Name)))];

        // A heightmap's tiles may share their edges by default, and its textures must cover the same samples.
        if (Array.Exists(plans, plan => plan is { Tiling.SharedEdges: true, Options.SharedEdges: null }))
        {
            plans = Array.ConvertAll(plans, plan => plan is { Tiling.SharedEdges: false, Options.SharedEdges: null }
                ? Plan(plan.Output!, plan.Sampler, plan.Options with { SharedEdges = true })
                : plan);
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var twice = plans.SelectMany(plan => plan.Files).FirstOrDefault(file => !taken.Add(Path.GetFullPath(file.Path)));
        Refuse.If(twice is not null, $"two outputs would both be written to '{twice?.Path}'");
        return plans;
    }
}

using Mottle.Imaging.Planning;

namespace Mottle.Imaging;

/// <summary>Bakes fields into files.</summary>
public static class Baker
{
    /// <summary>
    /// Samples a grid and writes it in bands, on all cores. A file appears whole or not at all, and its bytes do not
    /// depend on the number of threads.
    /// </summary>
    /// <param name="sampler">The field, with its seed, time, parameters and precision.</param>
    /// <param name="path">
    /// The extension picks the format: png, apng, gif, exr, tif, tiff, raw, r16, f32, npy or glb. <c>####</c> or <c>%04d</c>
    /// in the name gives each frame, or each slice of a volume, a file of its own.
    /// </param>
    /// <param name="grid">Where the samples lie. In a picture format a volume becomes a sheet of slices.</param>
    /// <param name="options">Everything else; null for the defaults.</param>
    /// <param name="progress">Told the fraction done, from any thread.</param>
    /// <param name="cancellationToken">Stops the bake. Only tiles that were finished remain.</param>
    /// <exception cref="ArgumentException">
    /// The options do not go together, or the output is more than its format or the free disk space can hold. Nothing was written.
    /// </exception>
    /// <exception cref="IOException">A file could not be written.</exception>
    public static BakeResult Bake(this Sampler sampler, string path, Grid grid, BakeOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sampler);
        ArgumentException.ThrowIfNullOrEmpty(path);
        var plan = new BakePlan(sampler, path, grid, options ?? new());
        Limits.CheckDisk(plan);
        return new BakeRun([plan], progress, cancellationToken).ToFiles()[0];
    }

    /// <summary>
    /// Bakes each named output into files of its own, in one pass that does their common work once. Each has the channels,
    /// range and pixels that a bake of it alone would have.
    /// </summary>
    /// <param name="sampler">The outputs, with their seed, time, parameters and precision.</param>
    /// <param name="path">As for <c>Bake</c>, with <c>{output}</c> where each output's name goes. A missing folder is made.</param>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="options">
    /// Gives an output's options from its name, as in <c>name => new() { Depth = name == "height" ? 16 : 8 }</c>; null for the defaults.
    /// </param>
    /// <param name="progress">Told the fraction done, from any thread.</param>
    /// <param name="cancellationToken">Stops the bake. Only tiles that were finished remain.</param>
    /// <returns>What was written for each output, by its name in any letter case.</returns>
    /// <exception cref="ArgumentException">The path lacks <c>{output}</c>, or <c>Bake</c> would refuse an output. Nothing was written.</exception>
    /// <exception cref="IOException">A file could not be written.</exception>
    public static IReadOnlyDictionary<string, BakeResult> BakeAll(this OutputSampler sampler, string path, Grid grid,
        Func<string, BakeOptions?>? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sampler);
        ArgumentException.ThrowIfNullOrEmpty(path);
        var plans = OutputPlans.For(sampler.Outputs, sampler.Joined, path, grid, name => options?.Invoke(name) ?? new());
        Limits.CheckDisk(plans);
        return plans.Zip(new BakeRun(plans, progress, cancellationToken).ToFiles())
            .ToDictionary(pair => pair.First.Output!, pair => pair.Second, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>
    /// Bakes one file into an empty, seekable stream, in the format of an <paramref name="extension"/> such as <c>.png</c>.
    /// </summary>
    internal static BakeResult Bake(this Sampler sampler, Stream stream, string extension, Grid grid, BakeOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Refuse.If(options?.Tiles is not null, "a stream holds one file, not tiles");
        var plan = new BakePlan(sampler, $"stream.{extension.TrimStart('.')}", grid, options ?? new());
        return new BakeRun([plan], progress: null, cancellationToken).ToStream(stream);
    }
}

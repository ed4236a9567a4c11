using System.Diagnostics;
using Mottle.Imaging;
using Mottle.Imaging.Planning;

namespace Mottle.Cli.Render;

/// <summary><c>render --level</c>: the command line of <see cref="SurfaceBaker"/>.</summary>
internal sealed class SurfaceFlag
{
    private readonly Option<double?> level = Flag.Of<double?>("--level", "L",
        "Write a .glb of the surface where a volume crosses L; above it is solid", text => Numbers.Real(text));

    public SurfaceFlag(Command command) => command.Add(level);

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(level) is not null;

    /// <summary>Refuses any of the options that are only <paramref name="forPictures"/>.</summary>
    public void Run(ParseResult parsed, Option[] forPictures, Sampler sampler, string path, Grid grid, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        if (Array.Find(forPictures, option => parsed.GetResult(option) is { Implicit: false }) is { } other)
        {
            throw new BadInputException($"--level writes one plain surface, so {other.Name} does not apply");
        }

        if (path.Contains(OutputPlans.Mark))
        {
            throw new BadInputException("--level writes one surface; choose its output with --only");
        }

        var (result, mesh) = ProgressBar.Show(Path.GetFileName(path),
            progress => SurfaceBaker.Write(sampler, path, grid, parsed.GetValue(level)!.Value, progress, cancellation));
        Terminal.Warn(result.Warnings);
        Terminal.Say(Summary.OfSurface(grid, mesh, result, clock.Elapsed));
    }
}

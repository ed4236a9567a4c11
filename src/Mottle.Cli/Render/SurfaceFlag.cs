using System.Diagnostics;
using Mottle.Imaging;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;

namespace Mottle.Cli.Render;

/// <summary><c>render --level</c>: the command line of <see cref="SurfaceBaker"/>.</summary>
internal sealed class SurfaceFlag
{
    /// <summary>A surface takes where the samples lie and what the field is, and nothing about pictures.</summary>
    private static readonly string[] Taken =
    [
        "--level", "--output", "--size", "--origin", "--step", "--extent", "--offset", "--dims", "--threads",
        "--seed", "--time", "--set", "--only", "--allow", "--precision", "--engine",
    ];

    private readonly Option<double?> level = Flag.Of<double?>("--level", "L",
        "Write a .glb of the surface where a volume crosses L; above it is solid", text => Numbers.Real(text));

    public SurfaceFlag(Command command) => command.Add(level);

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(level) is not null;

    public void Run(ParseResult parsed, Sampler sampler, string path, Grid grid, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        if (parsed.CommandResult.Command.Options.FirstOrDefault(option => !Taken.Contains(option.Name) && parsed.GetResult(option) is { Implicit: false }) is { } other)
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
        Terminal.Say($"{path}: {grid.Size.X}x{grid.Size.Y}x{grid.Size.Z}, surface of {Words.Count(mesh.Indices.Count / 3)} triangles, "
            + $"{Words.Bytes(result.Bytes)}, {Words.Of(Math.Round(clock.Elapsed.TotalSeconds, 2))} s");
    }
}

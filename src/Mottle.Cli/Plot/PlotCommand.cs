using System.Text;
using Mottle.Imaging;
using Mottle.Imaging.Plotting;

namespace Mottle.Cli.Plot;

internal sealed class PlotCommand : Verb
{
    private const int DefaultExtent = 512, SmallestSide = 128, LargestSide = 8192;

    private readonly RecipeOptions recipe;
    private readonly Option<string?> output = Flag.Output("A .png or .svg file", required: true);

    private readonly Option<(int, int)?> size = Flag.Of<(int, int)?>("--size", "WxH", "In pixels (default: 800x320)", ReadSize);

    private readonly Option<double> origin = Flag.Of("--origin", "X", "Where x starts (default: 0)", Numbers.Real);

    private readonly Option<double?> extent =
        Flag.Of<double?>("--extent", "LENGTH", $"How far x runs (default: {DefaultExtent})", text => Numbers.Positive(text));

    private readonly Option<RangeChoice?> range = Flag.Of<RangeChoice?>("--range", "A..B|auto",
        "The values at the bottom and top (default: the bounds, or the curve's extremes if it fills little of them)",
        text => new(Numbers.IsAuto(text) ? null : Numbers.Range(text)));

    private readonly Option<double?> lineWidth = Flag.Of<double?>("--line-width", "PIXELS", "The same at every slope (default: 2)",
        text => Numbers.Positive(text) is <= 32 and var width ? width : throw new FormatException("the widest line is 32 pixels"));

    public PlotCommand()
        : base("plot", "Draw a field along x as a line, with axes")
    {
        this.AddAll(output, size, origin, extent, range, lineWidth);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples =>
    [
        "mottle plot \"value().fbm()\" -o profile.png",
        "mottle plot \"value(scale: 1, curve: step)\" --origin -4 --extent 8 -o steps.svg",
        "mottle plot hills --size 1200x400 --range -1..1 -o slice.png",
    ];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetValue(output)!;
        var format = Path.GetExtension(path).ToLowerInvariant();
        if (format is not (".png" or ".svg"))
        {
            throw new BadInputException($"cannot tell a format from '{path}'; plot writes .png and .svg");
        }

        var loaded = recipe.Read(parsed);
        loaded.CheckOutputs(path);
        var sampler = loaded.Sampler;
        var (width, height) = parsed.GetValue(size) ?? (800, 320);
        var (from, to) = (parsed.GetValue(origin), parsed.GetValue(origin) + (parsed.GetValue(extent) ?? DefaultExtent));
        if (!Scale.CanSpan(from, to))
        {
            throw new BadInputException("--extent is too small beside --origin, or too large, to mark an axis");
        }

        Resolution.WarnIfCoarse(sampler, [from], [to], (to - from) / width);
        Terminal.Warn(sampler.Warnings(1));
        var trace = new Trace(sampler, from, to, width);
        var (low, high) = parsed.GetValue(range) is { } chosen ? chosen.Ends ?? trace.Extremes() : trace.Framing(sampler.BoundsIn(1));
        if (!Scale.CanSpan(low, high))
        {
            throw new BadInputException("--range is too narrow or too wide to mark an axis");
        }

        var figure = Chart.Draw(trace, low, high, width, height, parsed.GetValue(lineWidth) ?? 2);
        var bytes = format == ".svg"
            ? Encoding.UTF8.GetBytes(Svg.Print(figure))
            : Png.Encode(Raster.Paint(figure, cancellation), width, height, channels: 3);
        cancellation.ThrowIfCancellationRequested();
        AtomicFile.Write(path, bytes);
        if (trace.HasGaps)
        {
            Terminal.Warn("the line has gaps where the field is NaN or infinite");
        }

        Terminal.Say($"{path}: {width}x{height}, x {from}..{to}, range {(float)low}..{(float)high}");
    }

    private static (int, int)? ReadSize(string text) => Numbers.Size(text, mostSides: 2) is var sides
        && sides.All(side => side is >= SmallestSide and <= LargestSide)
            ? (sides[0], sides[^1])
            : throw new FormatException($"a plot's sides run from {SmallestSide} to {LargestSide} pixels");

    /// <summary>No ends stand for <c>auto</c>. The parser cannot hand on a null in place of a value type.</summary>
    private sealed record RangeChoice((double, double)? Ends);
}

namespace Mottle.Cli.Sample;

internal sealed class SampleCommand : Verb
{
    private readonly RecipeOptions recipe;

    private readonly Option<string?> points =
        Flag.Of<string?>("--points", "FILE", "One point a line, with or without a header (default: standard input)", path => path);

    private readonly Option<int?> dimensions = Flag.Dimensions("Sample in this many dimensions; absent coordinates read 0");

    private readonly Option<char?> decimalMark =
        Flag.Choice<char?>("--decimal", "The decimal mark, for a file that leaves it in doubt", ("point", '.'), ("comma", ','));

    public SampleCommand()
        : base("sample", "Print a field's values at the given points")
    {
        this.AddAll(points, dimensions, decimalMark);
        recipe = new RecipeOptions(this);
    }

    public override string[] Examples =>
    [
        "echo 10.5,3 | mottle sample hills",
        "mottle sample \"value(scale: 64).fbm()\" --points trees.csv --seed 7",
        "echo 1e12 0 25 | mottle sample caves --precision double",
    ];

    public override void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var exit = Interruption.EndAtOnce(cancellation);
        var sampler = recipe.Read(parsed).Sampler;
        using var input = parsed.GetValue(points) is { } path and not "-" ? InputFile.Open(path) : Console.OpenStandardInput();
        var batch = new Batch(sampler, Terminal.Out);
        var reader = new PointReader(new LineReader(input, batch.Flush), parsed.GetValue(decimalMark), Terminal.Warn);
        var (wanted, resolution, point) = (parsed.GetValue(dimensions), new Resolution(sampler), new double[4]);
        try
        {
            while (reader.Read(point) is > 0 and var given)
            {
                if (given > wanted)
                {
                    throw new BadInputException($"line {reader.Line}: {given} coordinates, but --dims is {wanted}");
                }

                resolution.Watch(point.AsSpan(0, given), reader.Line);
                batch.Add(point.AsSpan(0, wanted ?? given));
            }
        }
        finally
        {
            // What comes out before a bad line must not depend on how the input happened to be buffered.
            batch.Flush();
        }
    }
}

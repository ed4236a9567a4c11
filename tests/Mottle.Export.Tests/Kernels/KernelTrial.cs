namespace Mottle.Export.Tests;

/// <summary>A recipe's kernel, some grids to fill with it, and what <c>Fill</c> gives for them.</summary>
internal sealed record KernelTrial(string Label, OutputSet Outputs, ExportKernel Kind, params Grid[] Grids)
{
    /// <summary>The floats after a buffer's samples, which must stay 0.</summary>
    public const int Margin = 64;

    private const int Seed = -1234567;

    public KernelTrial(string recipe, ExportKernel kind, params Grid[] grids)
        : this(recipe, RecipeDocument.Parse(recipe) is var document && document.Outputs.Count > 0 ? document.Outputs : Alone(document.Result), kind, grids)
    {
    }

    public double Time { get; init; } = 2.7;

    public Precision Precision { get; init; }

    public bool IsFrozen { get; init; }

    /// <summary>Whether even WGSL must give the very bits.</summary>
    public bool IsExact { get; init; }

    public Pixels[] Images => [.. Sampler.Images.Select(image => image.Pixels)];

    /// <summary>The floats that a sample of each target takes.</summary>
    public int[] Widths => [.. Outputs.Select(output => Kind == ExportKernel.Texture && output.Field.Channels > 1 ? 4 : output.Field.Channels)];

    /// <summary>Every parameter is set away from its default.</summary>
    private OutputSampler Sampler => Outputs.Parameters.Aggregate(Outputs.CompileAll(Precision, Engine.Interpreter).WithSeed(Seed).WithTime(Time),
        (sampler, parameter) => sampler.With(parameter.Name, (float)(parameter.Default * 0.9)));

    public static OutputSet Alone(Field field) => new(("result", field));

    /// <summary>As the manual gives it.</summary>
    public static uint[] Groups(Grid grid)
    {
        int side = grid.Dimensions switch { 1 => 64, 2 => 8, _ => 4 };
        uint Along(int axis) => (uint)((grid.Size[axis] + side - 1) / side);
        return [Along(0), Along(1), Along(2) * (uint)grid.Size.W];
    }

    public string Source(ExportTarget target)
    {
        var options = new ExportOptions { Kernel = Kind, Precision = Precision, Dimensions = Grids[0].Dimensions };
        OutputSampler sampler = Sampler;
        options = !IsFrozen ? options
            : options with { Freeze = true, Seed = Seed, Parameters = Outputs.Parameters.ToDictionary(parameter => parameter.Name, parameter => sampler[parameter.Name]) };
        return Outputs[0].Name == "result" ? Outputs[0].Field.Export(target, options) : Outputs.ExportAll(target, options);
    }

    public byte[][] Arguments() => Array.ConvertAll(Grids, Sampler.KernelArguments);

    /// <summary>For each grid, each target in turn.</summary>
    public float[] Expected()
    {
        OutputSampler sampler = Sampler;
        return [.. Grids.SelectMany(grid =>
        {
            float[][] filled = [.. Outputs.Select(output => new float[grid.Count * output.Field.Channels])];
            sampler.Fill(grid, [.. filled.Select(values => values.AsMemory())]);
            return filled.SelectMany((values, i) => Kind == ExportKernel.Buffer ? values.Concat(new float[Margin])
                : values.Chunk(Outputs[i].Field.Channels).SelectMany(texel => texel.Concat(new float[] { 0, 0, 0, 1 }[texel.Length..]).Take(Widths[i])));
        })];
    }
}

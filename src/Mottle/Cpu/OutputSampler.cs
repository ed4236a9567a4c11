using System.Buffers;
using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle;

/// <summary>
/// A compiled <see cref="OutputSet"/>, which evaluates all its outputs in one pass and does their common work once. Each has
/// the bits that its own <see cref="Sampler"/> would give. It is immutable and safe to share between threads.
/// </summary>
public sealed unsafe class OutputSampler
{
    [ThreadStatic]
    private static Target[]? keptTargets;

    [ThreadStatic]
    private static MemoryHandle[]? keptPins;

    internal OutputSampler(OutputSet outputs, Sampler joined) => (Outputs, Joined) = (outputs, joined);

    /// <summary>What was compiled. Buffers are given in this order.</summary>
    public OutputSet Outputs { get; }

    /// <inheritdoc cref="Sampler.Precision"/>
    public Precision Precision => Joined.Precision;

    /// <inheritdoc cref="Sampler.Engine"/>
    public Engine Engine => Joined.Engine;

    /// <inheritdoc cref="Sampler.Seed"/>
    public int Seed => Joined.Seed;

    /// <inheritdoc cref="Sampler.Time"/>
    public double Time => Joined.Time;

    /// <inheritdoc cref="Sampler.Images"/>
    public IReadOnlyList<FieldImage> Images => Joined.Images;

    /// <summary>A sampler of every output's channels, one after another. It may have more than four.</summary>
    internal Sampler Joined { get; }

    /// <inheritdoc cref="Sampler.this[string]"/>
    public double this[string parameter] => Joined[parameter];

    /// <inheritdoc cref="Sampler.WithSeed(int)"/>
    public OutputSampler WithSeed(int seed) => new(Outputs, Joined.WithSeed(seed));

    /// <inheritdoc cref="Sampler.WithSeed(uint)"/>
    public OutputSampler WithSeed(uint seed) => new(Outputs, Joined.WithSeed(seed));

    /// <inheritdoc cref="Sampler.WithTime"/>
    public OutputSampler WithTime(double time) => new(Outputs, Joined.WithTime(time));

    /// <inheritdoc cref="Sampler.With(string, double)"/>
    public OutputSampler With(string parameter, double value) => new(Outputs, Joined.With(parameter, value));

    /// <inheritdoc cref="Sampler.With(string, float)"/>
    public OutputSampler With(string parameter, float value) => new(Outputs, Joined.With(parameter, value));

    /// <inheritdoc cref="Sampler.With(string, long)"/>
    public OutputSampler With(string parameter, long value) => new(Outputs, Joined.With(parameter, value));

    /// <inheritdoc cref="Sampler.WithColour(string, string)"/>
    public OutputSampler WithColour(string parameter, string hex) => new(Outputs, Joined.WithColour(parameter, hex));

    /// <inheritdoc cref="Sampler.WithImage"/>
    public OutputSampler WithImage(string name, Pixels pixels) => new(Outputs, Joined.WithImage(name, pixels));

    /// <summary>Builds the kernels for grids of this shape now, so that the first fill does not pause.</summary>
    /// <returns>This sampler.</returns>
    /// <exception cref="FieldException">An output cannot be evaluated in the grid's dimension.</exception>
    public OutputSampler PrepareGrid(Grid grid)
    {
        Joined.PrepareGrid(grid);
        return this;
    }

    /// <summary>Evaluates a grid on the calling thread, as in <c>Fill(grid, heights, colours)</c>. Keep an array of the buffers to allocate nothing.</summary>
    /// <param name="grid">Where the samples lie.</param>
    /// <param name="buffers">One for each output, laid out as for <see cref="Sampler.Fill"/>.</param>
    /// <exception cref="ArgumentException">A buffer is missing, has the wrong length or overlaps another. Nothing is written.</exception>
    public void Fill(Grid grid, params Memory<float>[] buffers)
    {
        Request request = Request.For(grid);
        Check(buffers, grid.Count);
        Binding binding = Joined.Bind(request);
        MemoryHandle[] pins = keptPins = keptPins?.Length >= buffers.Length ? keptPins : new MemoryHandle[buffers.Length];
        Target[] targets = keptTargets = keptTargets?.Length >= buffers.Length ? keptTargets : new Target[buffers.Length];
        try
        {
            for (int i = 0; i < buffers.Length; i++)
            {
                pins[i] = buffers[i].Pin();
                targets[i] = Target.Plain((float*)pins[i].Pointer, grid.Size, Outputs[i].Field.Channels);
            }

            fixed (Target* first = targets)
            {
                Tiler.Fill(binding, grid, first, buffers.Length);
            }
        }
        finally
        {
            for (int i = 0; i < buffers.Length; i++)
            {
                pins[i].Dispose();
            }
        }
    }

    /// <summary>One field with all the outputs' channels. Only an engine may see it, since it can have more than four.</summary>
    internal static Field Join(OutputSet outputs)
    {
        Field[] fields = outputs.Map(output => output.Field);
        return fields.Length == 0
            ? throw new ArgumentException("there are no outputs to compile; a recipe names one with 'output NAME = …'", nameof(outputs))
            : new Field(new("outputs", [.. fields]), region => [.. fields.SelectMany(region.Of)], scope => [.. fields.SelectMany(scope.Read)]) { Operands = fields };
    }

    private void Check(Memory<float>[] buffers, long samples)
    {
        if (Arguments.Given(buffers).Length != Outputs.Count)
        {
            throw Arguments.Refuse(nameof(buffers), $"give one buffer for each of the {Outputs.Count} outputs, not {buffers.Length}");
        }

        for (int i = 0; i < buffers.Length; i++)
        {
            (string name, int channels) = (Outputs[i].Name, Outputs[i].Field.Channels);
            if (buffers[i].Length != samples * channels)
            {
                throw Arguments.Refuse(nameof(buffers),
                    $"the buffer for '{name}' holds {buffers[i].Length} floats, but {samples} samples of {channels} channel(s) need exactly {samples * channels}");
            }

            for (int earlier = 0; earlier < i; earlier++)
            {
                if (buffers[earlier].Span.Overlaps(buffers[i].Span))
                {
                    throw Arguments.Refuse(nameof(buffers), $"the buffers for '{Outputs[earlier].Name}' and '{name}' overlap");
                }
            }
        }
    }
}

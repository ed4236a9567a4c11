using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mottle.Export;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Editing;

/// <summary>Asks for a step's thumbnail.</summary>
internal sealed record SketchRequest(Scene Scene, string Step, ViewGrid Grid);

/// <summary>A step's samples, and what the page needs to show them.</summary>
/// <param name="Samples">Bare float32, channels interleaved.</param>
/// <param name="Ranges">For each channel, what the preview shows as black and white; null if it has to be measured.</param>
/// <param name="UsesTime">Whether it has to be drawn again as time passes.</param>
internal sealed record Sketch(ReadOnlyMemory<byte> Samples, double[]?[] Ranges, bool UsesTime);

/// <summary>Draws thumbnails of steps. Their samplers last as long as the recipe is among those that are kept compiled.</summary>
internal sealed class Sketches(Samplers samplers)
{
    private const int LargestSide = 256;

    private readonly ConditionalWeakTable<RecipeDocument, ConcurrentDictionary<(string Step, int Dimensions), Prepared?>> kept = [];

    /// <summary>Null if the recipe has no such step, as happens while the page has a new text's steps and the old text's build.</summary>
    public Sketch? Draw(SketchRequest request)
    {
        var (scene, key, grid) = request;
        grid.Check(LargestSide, "a thumbnail");
        var document = samplers.DocumentOf(scene);
        var steps = kept.GetOrCreateValue(document);
        if (steps.GetOrAdd((key, scene.Dimensions), _ => Prepare(document, key, scene)) is not var (compiled, ranges))
        {
            return null;
        }

        var sampler = scene.Apply(compiled);
        float[] samples = new float[grid.Width * grid.Height * sampler.Channels];
        if (grid.Globe is { } globe)
        {
            for (int row = 0; row < grid.Height; row++)
            {
                globe.FillRow(sampler, grid, row, samples);
            }
        }
        else
        {
            sampler.Fill(samples, grid.ToGrid(scene.Dimensions));
        }

        return new Sketch(MemoryMarshal.AsBytes(samples.AsSpan()).ToArray(), ranges, sampler.Field.UsesTime);
    }

    /// <summary>For so few samples, generating code would take longer than it saves.</summary>
    private static Prepared? Prepare(RecipeDocument document, string key, Scene scene) =>
        RecipeStep.Find(document, key)?.FieldIn(document) is { } field
            ? new(field.Compile(scene.Precision, Engine.Interpreter), Array.ConvertAll(Levels.Of(field, scene.Dimensions), Compiled.Ends))
            : null;

    private sealed record Prepared(Sampler Sampler, double[]?[] Ranges);
}

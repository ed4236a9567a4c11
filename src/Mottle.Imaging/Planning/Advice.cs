using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>Warnings about bakes that will work, but not as the user probably expects.</summary>
internal static class Advice
{
    /// <summary>Positions that round by more than this part of a step make a visibly uneven picture.</summary>
    private const double CoarsestRounding = 0.25;

    public static void AddTo(BakePlan plan)
    {
        var (options, warnings) = (plan.Options, plan.Warnings);
        warnings.AddRange(plan.Sampler.Warnings(plan.FieldDimensions));
        if (Coarseness(plan.Sampler, plan.Grid, plan.FieldDimensions, options.Radius) is { } coarseness)
        {
            warnings.Add(coarseness);
        }

        if (!plan.UsesRange && options.ChoosesRange)
        {
            string reason = plan.IsPainted ? "normals and relief come from slopes" : "this format holds the samples as they are";
            warnings.Add($"--range has no effect: {reason}");
        }

        if (plan.Timeline.Frames > 1 && !plan.Sampler.Field.UsesTime)
        {
            warnings.Add("the field does not change with time, so every frame is the same; add .animate() or use t");
        }

        if (plan is { Format: FileFormat.Gif, Pages: > 1, Timeline.Fps: > GifWriter.HighestFps })
        {
            warnings.Add($"a GIF plays at {GifWriter.HighestFps} frames a second at most, so this will run slow; write .apng");
        }

        if (options.Shard is { Count: > 1 } && plan.MeasuresRange)
        {
            warnings.Add("every shard samples the whole grid to measure the range; give --range to save that");
        }
    }

    /// <summary>With a <paramref name="radius"/>, the samples lie on a sphere about the grid's origin.</summary>
    public static string? Coarseness(Sampler sampler, Grid grid, int dimensions, double? radius)
    {
        for (int axis = 0; axis < dimensions; axis++)
        {
            var (far, step) = radius is { } r
                ? (Math.Abs(grid.Origin[axis]) + r, Math.Tau * r / grid.Size.X)
                : (Math.Max(Math.Abs(grid.Position(axis, 0)), Math.Abs(grid.Position(axis, grid.Size[axis] - 1))),
                    grid.Size[axis] > 1 ? Math.Abs(grid.Step[axis]) : 0);
            if (Coarseness(sampler.Precision, axis, far, step) is { } warning)
            {
                return warning;
            }
        }

        return null;
    }

    /// <summary>The warning for an axis that reaches <paramref name="far"/> from 0; null if its steps are resolved there.</summary>
    public static string? Coarseness(Precision precision, int axis, double far, double step)
    {
        static string Short(double value) => Words.Of(Words.Rounded(value, 3));
        var (type, fractionBits, cure) = precision == Precision.Single ? ("float32", 23, "; add --precision double") : ("float64", 52, "");
        double spacing = Math.ScaleB(1, Math.ILogB(Math.Max(far, 1e-30)) - fractionBits);
        return step > 0 && spacing > step * CoarsestRounding
            ? $"near {"xyzw"[axis]} = {Short(far)}, {type} positions are {Short(spacing)} apart, too coarse for a step of {Short(step)}{cure}"
            : null;
    }
}

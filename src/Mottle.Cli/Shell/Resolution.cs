using Mottle.Imaging.Planning;

namespace Mottle.Cli.Shell;

/// <summary>Warns when float32 coordinates are too coarse for the work.</summary>
internal sealed class Resolution(Sampler sampler)
{
    private const string Cure = "add --precision double";

    /// <summary>How far rounding may move a lone position or time unremarked. It happens from about 260,000 up.</summary>
    private const double Tolerance = 0.01;

    private readonly double[] previous = [double.NaN, double.NaN, double.NaN, double.NaN];
    private bool settled = sampler.Precision == Precision.Double;

    /// <summary>For samples a step apart in a box. One warning covers all its axes.</summary>
    public static void WarnIfCoarse(Sampler sampler, double[] min, double[] max, double step) => Terminal.Warn(min
        .Select((low, axis) => Advice.Coarseness(sampler.Precision, axis, Math.Max(Math.Abs(low), Math.Abs(max[axis])), step))
        .OfType<string>().Take(1));

    public static void WarnIfTimeIsCoarse(Sampler sampler)
    {
        if (sampler.Precision == Precision.Single && sampler.Field.UsesTime && IsMoved(sampler.Time))
        {
            Terminal.Warn($"float32 cannot resolve a time of {sampler.Time}; {Cure}");
        }
    }

    /// <summary>Warns once, at the first point that rounding moves noticeably or merges with the one before.</summary>
    public void Watch(ReadOnlySpan<double> point, long line)
    {
        if (settled)
        {
            return;
        }

        var (moved, differs, merged) = (false, false, true);
        for (var axis = 0; axis < point.Length; axis++)
        {
            moved |= IsMoved(point[axis]);
            differs |= point[axis] != previous[axis];
            merged &= (float)point[axis] == (float)previous[axis];
            previous[axis] = point[axis];
        }

        if (moved || (differs && merged))
        {
            settled = true;
            Terminal.Warn($"line {line}: float32 cannot resolve this point; {Cure}");
        }
    }

    private static bool IsMoved(double value) => Math.Abs((float)value - value) > Tolerance;
}

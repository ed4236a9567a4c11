namespace Mottle.Export.Far;

/// <summary>The controls that an engine's shader gains in double precision. Each is added to a small number without rounding.</summary>
internal sealed class FloatingOrigin
{
    public FloatingOrigin(ExportOptions options, Names names)
    {
        var (x, y, time) = (Whole(options.Origin.X), options.Dimensions > 1 ? Whole(options.Origin.Y) : 0, Whole(options.Time));
        double[] start = [x, y, 0, 0];
        Position = new(names.Take("field_origin"), "Floating origin", ControlKind.Floats, start[..options.Dimensions]);
        Time = new(names.Take("time_origin"), "Time origin", ControlKind.Floats, [time]);
        Rest = options with { Origin = (options.Origin.X - x, options.Origin.Y - y), Time = options.Time - time };
    }

    public Control Position { get; }

    public Control Time { get; }

    public Control[] Controls => [Position, Time];

    /// <summary>The options, less what these controls start at.</summary>
    public ExportOptions Rest { get; }

    /// <summary>A float near a number's whole part, which leaves a rest that is small enough for a float of its own. Adding 0 drops the sign of -0.</summary>
    private static double Whole(double number) => (float)Math.Truncate(number) + 0.0;
}

using System.Numerics;

namespace Mottle.Imaging.Plotting;

/// <summary>Lays a trace out with a grid and labelled axes.</summary>
internal static class Chart
{
    private const int GridColour = 0xE6E9EE, AxisColour = 0x9AA3B0, LineColour = 0x1F5FBF;
    private const int Margin = 14, LabelGap = 8, LabelRow = 20;

    private static readonly int[] ChannelColours = [0xD43B3B, 0x2A9745, 0x2F62D6, 0x555B66];

    public static Figure Draw(Trace trace, double low, double high, int width, int height, double lineWidth)
    {
        // A little room keeps a curve at its bound off the frame.
        var room = (high - low) * 0.04;
        var ys = new Scale(low - room, high + room, height - Margin - LabelRow - 0.5, Margin + 0.5);
        var yTicks = ys.Ticks(gap: Math.Min(36, Math.Abs(ys.End - ys.Start) / 4.4));
        var left = Math.Min(width / 2, Margin + LabelGap + Math.Ceiling(yTicks.Max(tick => Lettering.WidthOf(tick.Text)))) + 0.5;
        var xs = new Scale(trace.From, trace.To, left, width - Margin - LabelRow - 0.5);
        var widest = xs.Ticks(gap: 12).Max(tick => Lettering.WidthOf(tick.Text));

        var figure = new Figure(width, height, [new([], GridColour, 1), new([], AxisColour, 1)], []);
        var (grid, axes) = (figure.Strokes[0].Lines, figure.Strokes[1].Lines);
        foreach (var (value, text) in yTicks)
        {
            var y = Crisp(ys.PixelOf(value));
            (value == 0 ? axes : grid).Add([At(xs.Start, y), At(xs.End, y)]);
            figure.Labels.Add(new Label(text, At(xs.Start - LabelGap - (Lettering.WidthOf(text) / 2), y)));
        }

        foreach (var (value, text) in xs.Ticks(gap: Math.Max(Math.Min(56, (xs.End - xs.Start) / 4), widest + 16)))
        {
            var (x, half) = (Crisp(xs.PixelOf(value)), Lettering.WidthOf(text) / 2);
            grid.Add([At(x, ys.Start), At(x, ys.End)]);
            axes.Add([At(x, ys.Start), At(x, ys.Start + 4)]);
            if (x - half >= 0 && x + half <= width)
            {
                figure.Labels.Add(new Label(text, At(x, ys.Start + LabelRow - 4)));
            }
        }

        axes.Add([At(xs.Start, ys.End), At(xs.Start, ys.Start), At(xs.End, ys.Start)]);
        figure.Labels.Add(new Label("x", At(xs.End + Margin, ys.Start)));
        for (var channel = 0; channel < trace.Channels; channel++)
        {
            var colour = trace.Channels == 1 ? LineColour : ChannelColours[channel];
            figure.Strokes.Add(new Stroke(Curve(trace, channel, xs, ys).ConvertAll(Simplified), colour, (float)lineWidth));
        }

        return figure;
    }

    /// <summary>A channel's line, in pieces: it breaks where the field is not finite, and is cut where it leaves the frame.</summary>
    private static List<List<Vector2>> Curve(Trace trace, int channel, Scale xs, Scale ys)
    {
        var pieces = new List<List<Vector2>>();
        var joined = false;
        for (var i = 1; i < trace.Count; i++)
        {
            var (from, to) = (ys.PixelOf(trace[i - 1, channel]), ys.PixelOf(trace[i, channel]));
            if (!double.IsFinite(from + to) || Math.Min(from, to) > ys.Start || Math.Max(from, to) < ys.End)
            {
                joined = false;
                continue;
            }

            if (!joined)
            {
                pieces.Add([At(xs.PixelOf(trace.PositionOf(i - 1)), Math.Clamp(from, ys.End, ys.Start))]);
            }

            pieces[^1].Add(At(xs.PixelOf(trace.PositionOf(i)), Math.Clamp(to, ys.End, ys.Start)));
            joined = true;
        }

        return pieces;
    }

    /// <summary>Drops each point that the line would pass within a twentieth of a pixel anyway.</summary>
    private static Vector2[] Simplified(List<Vector2> points)
    {
        const float Tolerance = 0.05f;
        List<Vector2> kept = [points[0]];

        // The slopes from the last kept point that pass near enough to every point since.
        var (least, most) = (float.NegativeInfinity, float.PositiveInfinity);
        for (var i = 1; i < points.Count; i++)
        {
            var reach = points[i] - kept[^1];
            if (reach.Y / reach.X < least || reach.Y / reach.X > most)
            {
                kept.Add(points[i - 1]);
                (reach, least, most) = (points[i] - kept[^1], float.NegativeInfinity, float.PositiveInfinity);
            }

            (least, most) = (Math.Max(least, (reach.Y - Tolerance) / reach.X), Math.Min(most, (reach.Y + Tolerance) / reach.X));
        }

        return [.. kept, points[^1]];
    }

    /// <summary>The middle of a pixel, where a thin line is sharp.</summary>
    private static double Crisp(double pixel) => Math.Floor(pixel) + 0.5;

    private static Vector2 At(double x, double y) => new((float)x, (float)y);
}

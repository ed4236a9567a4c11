using System.Numerics;

namespace Mottle.Imaging.Plotting;

/// <summary>Paints a figure. A pixel's cover comes from its distance to the nearest segment, so a line is as wide at any slope.</summary>
internal static class Raster
{
    /// <summary>8-bit RGB, from the top row down.</summary>
    public static byte[] Paint(Figure figure, CancellationToken cancellation)
    {
        var pixels = new byte[figure.Width * figure.Height * 3];
        var cover = new byte[figure.Width * figure.Height];
        Array.Fill(pixels, byte.MaxValue);
        foreach (var stroke in figure.Strokes.Append(Lettering.Write(figure.Labels)))
        {
            Array.Clear(cover);
            foreach (var line in stroke.Lines)
            {
                for (var i = 1; i < line.Length; i++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Cover(cover, figure, line[i - 1], line[i], stroke.Width);
                }
            }

            Blend(pixels, cover, stroke.Colour);
        }

        return pixels;
    }

    private static void Cover(byte[] cover, Figure figure, Vector2 from, Vector2 to, float width)
    {
        var (reach, along) = ((width + 1) / 2, to - from);
        var first = Vector2.Max(Vector2.Min(from, to) - new Vector2(reach), Vector2.Zero);
        var last = Vector2.Min(Vector2.Max(from, to) + new Vector2(reach), new Vector2(figure.Width - 1, figure.Height - 1));
        var inverse = along == Vector2.Zero ? 0 : 1 / along.LengthSquared();
        for (var y = (int)first.Y; y <= last.Y; y++)
        {
            for (var x = (int)first.X; x <= last.X; x++)
            {
                ref var pixel = ref cover[(y * figure.Width) + x];
                if (pixel < byte.MaxValue)
                {
                    var offset = new Vector2(x + 0.5f, y + 0.5f) - from;
                    var distance = (offset - (along * Math.Clamp(Vector2.Dot(offset, along) * inverse, 0, 1))).Length();
                    pixel = Math.Max(pixel, (byte)MathF.Round(255 * Math.Clamp(reach - distance, 0, Math.Min(1, width))));
                }
            }
        }
    }

    private static void Blend(byte[] pixels, byte[] cover, int colour)
    {
        for (var i = 0; i < cover.Length; i++)
        {
            for (var channel = 0; channel < 3 && cover[i] > 0; channel++)
            {
                ref var value = ref pixels[(3 * i) + channel];
                value = (byte)(((value * (255 - cover[i])) + ((byte)(colour >> (16 - (8 * channel))) * cover[i]) + 127) / 255);
            }
        }
    }
}

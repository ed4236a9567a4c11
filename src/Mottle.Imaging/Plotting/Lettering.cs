using System.Numerics;

namespace Mottle.Imaging.Plotting;

/// <summary>The few characters that label an axis, as pen strokes, so that a PNG needs no font. A digit is 5 by 9 pixels.</summary>
internal static class Lettering
{
    private const float PenWidth = 1.2f, Height = 9;

    public static float WidthOf(string text) => text.Sum(AdvanceOf);

    public static Stroke Write(IEnumerable<Label> labels)
    {
        var lines = new List<Vector2[]>();
        foreach (var (text, centre) in labels)
        {
            // Uprights and bars fall on the middles of pixels.
            var pen = new Vector2(MathF.Floor(centre.X - (WidthOf(text) / 2) + 1.5f), MathF.Floor(centre.Y - (Height / 2)));
            foreach (var character in text)
            {
                lines.AddRange(Glyph(character).Select(line => Array.ConvertAll(line, point => point + pen + new Vector2(0.5f))));
                pen.X += AdvanceOf(character);
            }
        }

        return new Stroke(lines, Label.Colour, PenWidth);
    }

    private static float AdvanceOf(char character) => character switch { '.' => 4, '-' => 7, _ => 8 };

    private static Vector2[][] Glyph(char character) => character switch
    {
        '0' => [[.. Arc(2.5f, 3, 2.5f, 3, 0, 180), .. Arc(2.5f, 6, 2.5f, 3, 180, 360), new(5, 3)]],
        '1' => [[new(0.8f, 1.8f), new(3, 0), new(3, 9)]],
        '2' => [[.. Arc(2.5f, 2.4f, 2.4f, 2.4f, 165, -35), new(0, 9), new(5, 9)]],
        '3' => [[.. Arc(2.4f, 2.1f, 2.3f, 2.1f, 155, -100), .. Arc(2.4f, 6.6f, 2.6f, 2.4f, 100, -155)]],
        '4' => [[new(4, 9), new(4, 0), new(-0.3f, 6), new(5.4f, 6)]],
        '5' => [[new(4.6f, 0), new(0.8f, 0), .. Arc(2.3f, 6.2f, 2.7f, 2.8f, 135, -150)]],
        '6' => [[.. Arc(3.4f, 5, 3.4f, 5, 75, 180), .. Arc(2.5f, 6.3f, 2.5f, 2.7f, 180, 540)]],
        '7' => [[new(0, 0), new(5, 0), new(1.5f, 9)]],
        '8' => [Arc(2.5f, 2.1f, 2.2f, 2.1f, 0, 360), Arc(2.5f, 6.6f, 2.5f, 2.4f, 0, 360)],
        '9' => [[.. Glyph('6')[0].Select(point => new Vector2(5, 9) - point)]],
        '-' => [[new(0, 5), new(4, 5)]],
        '.' => [Arc(0.5f, 8.6f, 0.3f, 0.3f, 0, 360)],
        'e' => [[new(0, 6), .. Arc(2.5f, 6, 2.5f, 3, 0, 320)]],
        _ => [[new(0, 2), new(5, 8)], [new(5, 2), new(0, 8)]],
    };

    /// <summary>Part of an ellipse, between angles in degrees anticlockwise from the right.</summary>
    private static Vector2[] Arc(float x, float y, float width, float height, float from, float to) =>
    [
        .. Enumerable.Range(0, 17).Select(i => float.SinCosPi(float.Lerp(from, to, i / 16f) / 180))
            .Select(angle => new Vector2(x + (width * angle.CosPi), y - (height * angle.SinPi))),
    ];
}

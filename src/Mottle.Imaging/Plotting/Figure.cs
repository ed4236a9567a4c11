using System.Numerics;

namespace Mottle.Imaging.Plotting;

/// <summary>A drawing on white, in pixels from the top left, that <see cref="Raster"/> and <see cref="Svg"/> both show.</summary>
internal sealed record Figure(int Width, int Height, List<Stroke> Strokes, List<Label> Labels);

/// <summary>Lines with round ends and joins, in one colour (0xRRGGBB) and width.</summary>
internal sealed record Stroke(List<Vector2[]> Lines, int Colour, float Width);

/// <summary>Text whose middle is at <paramref name="Centre"/>.</summary>
internal sealed record Label(string Text, Vector2 Centre)
{
    public const int Colour = 0x4A5260;
}

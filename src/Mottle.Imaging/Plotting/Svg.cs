using System.Globalization;
using System.Text;

namespace Mottle.Imaging.Plotting;

internal static class Svg
{
    public static string Print(Figure figure)
    {
        var (svg, invariant, w, h) = (new StringBuilder(), CultureInfo.InvariantCulture, figure.Width, figure.Height);
        svg.Append(invariant, $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{w}" height="{h}" viewBox="0 0 {w} {h}">
            <rect width="{w}" height="{h}" fill="#ffffff" stroke="none"/>
            <g fill="none" stroke-linecap="round" stroke-linejoin="round">

            """);
        foreach (var (lines, colour, width) in figure.Strokes)
        {
            var path = lines.Select(line => "M" + string.Join("L", line.Select(p => string.Create(invariant, $"{p.X:0.##} {p.Y:0.##}"))));
            svg.Append(invariant, $"<path stroke=\"#{colour:x6}\" stroke-width=\"{width}\" d=\"{string.Concat(path)}\"/>\n");
        }

        svg.Append("</g>\n");
        svg.Append(invariant, $"<g fill=\"#{Label.Colour:x6}\" stroke=\"none\" font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n");
        foreach (var (text, centre) in figure.Labels)
        {
            // The baseline of 12-pixel digits lies 4 pixels under their middle.
            svg.Append(invariant, $"<text x=\"{centre.X:0.##}\" y=\"{centre.Y + 4:0.##}\">{text}</text>\n");
        }

        return svg.Append("</g>\n</svg>\n").ToString();
    }
}

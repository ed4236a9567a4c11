namespace Mottle.Cli.Sample;

/// <summary>How a point file's rows are laid out, as its header or its first point shows.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Columns">The column of each axis, or -1 for an axis that the header leaves out.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Line">The line that showed it.</param>
/// <param name="IsNamed">Whether that line is a header.</param>
internal sealed record RowLayout(char Separator, int[] Columns, int Width, long Line, bool IsNamed)
{
    public const string Axes = "xyzw";

    /// <summary>A semicolon or tab outranks a comma, which may then be a decimal mark.</summary>
    private const string Separators = ";\t, ";

    private int WidthWithEmpties { get; init; }

    /// <summary>The layout of a row that names at least one axis and holds no number; otherwise null.</summary>
    public static RowLayout? OfHeader(string row, long line)
    {
        foreach (var separator in Separators.Where(separator => separator == Cells.Spaces || row.Contains(separator)))
        {
            var cells = Cells.Split(row, separator);
            var axes = cells.ConvertAll(AxisNamedBy);
            if (axes.Max() < 0 || (separator == Cells.Spaces && cells.Exists(NumberStyle.IsNumber)))
            {
                continue;
            }

            if (axes.FirstOrDefault(axis => axis >= 0 && axes.IndexOf(axis) != axes.LastIndexOf(axis), -1) is >= 0 and var twice)
            {
                return separator == Cells.Spaces && axes.Contains(-1)
                    ? null
                    : throw new FormatException($"the header has two columns named {Axes[twice]}");
            }

            int[] columns = [.. Enumerable.Range(0, axes.Max() + 1).Select(axis => axes.IndexOf(axis))];
            return new RowLayout(separator, columns, Cells.Filled(cells), line, IsNamed: true) { WidthWithEmpties = cells.Count };
        }

        return null;
    }

    /// <summary>The layout of a row that holds only numbers; otherwise null.</summary>
    public static RowLayout? OfNumbers(string row, long line, bool commaIsDecimal)
    {
        foreach (var separator in Separators)
        {
            var cells = Cells.Split(row, separator);
            var width = Cells.Filled(cells);
            var applies = separator == Cells.Spaces || (cells.Count > 1 && !(separator == ',' && commaIsDecimal && !row.Contains('"')));
            if (applies && cells.Take(width).All(NumberStyle.IsNumber))
            {
                return width <= Axes.Length
                    ? new RowLayout(separator, [.. Enumerable.Range(0, width)], width, line, IsNamed: false)
                    : throw new FormatException($"{width} numbers, but a point has 1 to 4; a header can name the columns x, y, z and w");
            }
        }

        return null;
    }

    /// <summary>Whether each cell of a row can be told to its column.</summary>
    public bool Fits(List<string> cells)
    {
        var filled = Cells.Filled(cells);
        if (!IsNamed || Separator == Cells.Spaces)
        {
            return filled == Width;
        }

        // Spare empty cells are harmless, unless a decimal comma may have pushed a number into an ignored column.
        var mayHaveSlipped = cells.Count > WidthWithEmpties && Separator == ',' && !Columns.Contains(Width - 1);
        return filled <= Width && cells.Count > Columns.Max() && !mayHaveSlipped;
    }

    /// <summary>The axis of a heading such as <c>X</c> or <c>x (m)</c>, or -1.</summary>
    private static int AxisNamedBy(string heading) =>
        heading.Split('(', '[')[0].Trim().Trim('\'') is [var letter] ? Axes.IndexOf(char.ToLowerInvariant(letter)) : -1;
}

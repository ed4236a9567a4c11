namespace Mottle.Cli.Sample;

/// <summary>Streams the points of a file as people and spreadsheets save it. What it cannot be sure of, it refuses by line.</summary>
internal sealed class PointReader(LineReader lines, char? decimalMark, Action<string> warn)
{
    private const int MostLinesInACell = 100;

    private static readonly string[] TotalsLabels = ["total", "totals", "grand total", "subtotal", "sum"];

    private readonly Preamble preamble = new(decimalMark == ',', warn);
    private readonly NumberStyle numbers = new(decimalMark);
    private readonly string[] coordinates = new string[4];
    private RowLayout? layout;

    /// <summary>The line on which the last point began.</summary>
    public long Line { get; private set; }

    /// <summary>Reads the next point and gives its number of coordinates, which never changes, or 0 at the end.</summary>
    public int Read(Span<double> point)
    {
        try
        {
            while (lines.Read() is { } row)
            {
                Line = lines.Number;
                if (!Cells.IsBlank(row) && (layout ??= preamble.Take(row, Line)) is { } known && Pick(row, known))
                {
                    numbers.Read(coordinates.AsSpan(0, known.Columns.Length), known.Separator, point);
                    return known.Columns.Length;
                }
            }
        }
        catch (FormatException failure)
        {
            throw new BadInputException($"line {Line}: {failure.Message}");
        }

        if (layout is null)
        {
            preamble.End();
        }

        return 0;
    }

    /// <summary>Picks a row's coordinates out of its cells; false for a comment or a repeat of the header.</summary>
    private bool Pick(string row, RowLayout columns)
    {
        var cells = Cells.Split(row, columns.Separator, out var quoteIsOpen);

        // Under a header whose first column is ignored, "#12" may as well be a name.
        var mayBeNamed = columns.IsNamed && !columns.Columns.Contains(0) && columns.Fits(cells) && row is ['#', not ' ', ..];
        if (Preamble.IsComment(row) && !mayBeNamed)
        {
            return false;
        }

        while (quoteIsOpen)
        {
            row += " " + (lines.Number - Line < MostLinesInACell && lines.Read() is { } more
                ? more
                : throw new FormatException("a quote is never closed"));
            cells = Cells.Split(row, columns.Separator, out quoteIsOpen);
        }

        if (!columns.Fits(cells))
        {
            var count = cells.Count > columns.Width ? cells.Count : Cells.Filled(cells);
            throw new FormatException($"{Cells.Quote(row)} has {count} {(count == 1 ? "column" : "columns")} "
                + $"between {Cells.NameOf(columns.Separator)}, but line {columns.Line} has {columns.Width}");
        }

        if (columns.IsNamed && TotalsLabels.Contains(cells[0].TrimEnd(':'), StringComparer.OrdinalIgnoreCase))
        {
            throw new FormatException($"{Cells.Quote(row)} looks like a row of totals, not a point; remove it or rename it");
        }

        for (var axis = 0; axis < columns.Columns.Length; axis++)
        {
            coordinates[axis] = columns.Columns[axis] < 0 ? "0" : cells[columns.Columns[axis]];
        }

        var repeatsHeader = columns.IsNamed && coordinates[columns.Columns.Length - 1] is [>= 'A', ..]
            && RowLayout.OfHeader(row, Line)?.Columns.SequenceEqual(columns.Columns) == true;
        return !repeatsHeader;
    }
}

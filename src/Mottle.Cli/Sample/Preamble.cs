using System.Text.RegularExpressions;

namespace Mottle.Cli.Sample;

/// <summary>Sorts the lines above a file's first point into titles and a header, and refuses any that could be a spoilt point.</summary>
internal sealed partial class Preamble(bool commaIsDecimal, Action<string> warn)
{
    private const int MostTitles = 50;

    private readonly List<(long Line, string Text)> titles = [];
    private RowLayout? header;
    private RowLayout? commentedHeader;

    /// <summary>Whether a line starts with #, // or a Markdown fence, but not with a spreadsheet's error such as #N/A.</summary>
    public static bool IsComment(string row) =>
        row.AsSpan().TrimStart() is ['/', '/', ..] or ['#', ..] or ['`', '`', '`', ..] && !CellError().IsMatch(row);

    /// <summary>Takes the next line, and gives the file's layout if that line is its first point.</summary>
    public RowLayout? Take(string row, long line)
    {
        if (IsComment(row))
        {
            // NumPy writes its header as a comment. Prose that mentions an axis is not one.
            var found = RowLayout.OfHeader(row.TrimStart().TrimStart('#', '/'), line);
            if (found is not null && found.Columns.Count(column => column >= 0) >= Math.Min(2, found.Width))
            {
                commentedHeader = found;
            }

            return null;
        }

        var isPoint = header is not null && Cells.Split(row, header.Separator) is var cells
            && header.Columns.Any(column => column >= 0 && column < cells.Count && NumberStyle.IsNumber(cells[column]));
        if (!isPoint && RowLayout.OfHeader(row, line) is { } named)
        {
            header = named;
            return null;
        }

        if (header is not null)
        {
            return Checked(header);
        }

        if (commentedHeader is not null && Cells.Filled(Cells.Split(row, commentedHeader.Separator)) == commentedHeader.Width
            && Cells.Split(row, commentedHeader.Separator).Exists(NumberStyle.IsNumber))
        {
            return Checked(commentedHeader);
        }

        if (RowLayout.OfNumbers(row, line, commaIsDecimal) is { } plain)
        {
            titles.ForEach(title => CheckTitle(title.Line, title.Text, plain));
            return plain;
        }

        titles.Add((line, row));
        var startsAsPoint = ";\t,".Any(separator => Cells.Split(row, separator) is [var first, _, ..] && NumberStyle.IsNumber(first));
        return startsAsPoint ? throw NotAPoint(line, row)
            : titles.Count > MostTitles ? throw NotAPoint(titles[0].Line, titles[0].Text)
            : null;
    }

    /// <summary>Called when the file ends without a point.</summary>
    public void End()
    {
        if (header is null && titles is [var (line, text), ..])
        {
            throw NotAPoint(line, text);
        }

        warn("there are no points");
    }

    private RowLayout Checked(RowLayout named)
    {
        var absent = Array.IndexOf(named.Columns, -1);
        if (absent == 0 && named.Columns.Count(column => column >= 0) < named.Width)
        {
            throw new BadInputException($"line {named.Line}: the header names no column x");
        }

        if (absent >= 0)
        {
            warn($"line {named.Line}: the header names no column {RowLayout.Axes[absent]}, so it reads 0");
        }

        return named;
    }

    private void CheckTitle(long line, string text, RowLayout points)
    {
        var cells = Cells.Split(text, points.Separator);
        var sameShape = Cells.Filled(cells) == points.Width;
        if (cells.Count(cell => Numeric().IsMatch(cell)) >= (sameShape ? 1 : 2))
        {
            throw NotAPoint(line, text);
        }

        if (sameShape && points.Width > 1)
        {
            var doubt = $"line {line}: {Cells.Quote(text)} names no column x, y, z or w";
            if (points.Separator != Cells.Spaces)
            {
                throw new BadInputException($"{doubt}; rename its columns, or put # before it to read them in order");
            }

            warn($"{doubt}, so it is taken as a title");
        }
    }

    private static BadInputException NotAPoint(long line, string text) => new(
        $"line {line}: {Cells.Quote(text)} is neither a point (1 to 4 finite numbers) nor a header that names x, y, z or w");

    [GeneratedRegex(@"^\s*#(N/A|[A-Z/0]+[!?])")]
    private static partial Regex CellError();

    /// <summary>A number, or something that was meant as one.</summary>
    [GeneratedRegex(@"^\W*([0-9]|(nan|inf|infinity|n/?a|null)$)|^#", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Numeric();
}

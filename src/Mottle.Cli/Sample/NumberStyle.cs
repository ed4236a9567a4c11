using System.Text.RegularExpressions;

namespace Mottle.Cli.Sample;

/// <summary>
/// Reads a file's numbers, and holds it to one decimal mark: the one that the user named, else the first that the file
/// shows beyond doubt. A <see cref="FormatException"/> names the cell and the cause.
/// </summary>
internal sealed partial class NumberStyle(char? namedMark)
{
    private readonly bool isNamed = namedMark is not null;
    private char? mark = namedMark;

    /// <summary>Whether a cell is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) => TryRead(cell, '.', out _) || TryRead(cell, ',', out _);

    /// <summary>Reads the coordinates of one row together, since any of them may settle the mark for the rest.</summary>
    public void Read(ReadOnlySpan<string> cells, char separator, Span<double> values)
    {
        mark ??= MarkShownBy(cells, separator);
        for (var i = 0; i < cells.Length; i++)
        {
            // A lone 1,234 is read as thousands only on the user's word: files that mix decimal marks are as common.
            var guessed = !isNamed && IsGroupOrFraction(cells[i], mark == ',' ? '.' : ',');
            if (guessed || !TryRead(cells[i], mark ?? '.', out values[i]))
            {
                throw new FormatException(Complaint(cells[i]));
            }
        }
    }

    private static char? MarkShownBy(ReadOnlySpan<string> cells, char separator)
    {
        char? likely = null;
        foreach (var cell in cells)
        {
            var (point, comma) = (TryRead(cell, '.', out var withPoint), TryRead(cell, ',', out var withComma));
            if (point != comma)
            {
                return point ? '.'
                    : separator != Cells.Spaces ? ','
                    : throw new FormatException(
                        $"the comma in {Cells.Quote(cell)} could be a separator or a decimal mark; for the latter pass --decimal comma");
            }

            if (point && withPoint != withComma)
            {
                likely ??= cell.Contains('.') ? '.' : separator == ';' ? ',' : null;
            }
        }

        return likely;
    }

    private string Complaint(string cell) => cell switch
    {
        "" => "a coordinate is empty",
        _ when !IsNumber(cell) => $"{Cells.Quote(cell)} is not a finite number",
        _ when !isNamed && (IsGroupOrFraction(cell, ',') || IsGroupOrFraction(cell, '.')) =>
            $"{Cells.Quote(cell)} could be a fraction or thousands; pass --decimal point or --decimal comma",
        _ => $"{Cells.Quote(cell)} does not have the decimal {(mark == ',' ? "comma" : "point")} that "
            + (isNamed ? "--decimal names" : "the numbers before it have"),
    };

    private static bool IsGroupOrFraction(string cell, char sign) =>
        cell.Contains(sign) && TryRead(cell, '.', out _) && TryRead(cell, ',', out _);

    private static bool TryRead(string cell, char decimalMark, out double value)
    {
        if (decimalMark == '.' && Numbers.TryReal(cell, out value))
        {
            return true;
        }

        var at = cell.IndexOf(decimalMark);
        var (whole, fraction) = at < 0 ? (cell, "") : (cell[..at], cell[(at + 1)..]);
        if (Grouped().Match(whole) is { Success: true } grouped)
        {
            whole = whole.Replace(grouped.Groups[1].Value, "");
        }

        value = 0;
        return !whole.Contains('.') && (at < 0 || fraction is [>= '0' and <= '9', ..])
            && Numbers.TryReal(at < 0 ? whole : $"{whole}.{fraction}", out value);
    }

    /// <summary>A whole number in groups of three digits, and the mark between them.</summary>
    [GeneratedRegex(@"^[-+\u2212\u2013]?[1-9][0-9]{0,2}([,.'\u2019\s])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}

using System.Text;
using Mottle.Recipes;

namespace Mottle;

/// <summary>A stretch of one line of a recipe.</summary>
public sealed class RecipeLocation
{
    /// <summary>How many characters of a long line are shown on either side of the caret.</summary>
    private const int Context = 80;

    private readonly Extent place;
    private readonly int lineStart, lineEnd;

    internal RecipeLocation(Source source, Extent place)
    {
        (Source, this.place, Line) = (source, place, 1);
        string text = source.Text;
        for (int i = 0; i < place.Start; i++)
        {
            bool halfOfPair = text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n';
            if (Characters.EndsLine(text[i]) && !halfOfPair)
            {
                (Line, lineStart) = (Line + 1, i + 1);
            }
        }

        lineEnd = place.Start;
        while (lineEnd < text.Length && !Characters.EndsLine(text[lineEnd]))
        {
            lineEnd++;
        }
    }

    /// <summary>The path, from the recipe's folder, of a file that <c>use</c> or <c>recipe</c> brought in; null in the recipe itself.</summary>
    public string? File => Source.IsMain ? null : Source.Name;

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column at which it starts, from 1, in UTF-16 characters.</summary>
    public int Column => place.Start - lineStart + 1;

    /// <summary>How many characters of that line it covers; at least 1.</summary>
    public int Length => Math.Max(1, Math.Min(place.End, lineEnd) - place.Start);

    internal Source Source { get; }

    /// <summary>The place as a message gives it: <c>shapes.mottle, line 2, column 7</c>.</summary>
    public override string ToString() => Describe(named: !Source.IsMain);

    internal string Describe(bool named) =>
        FormattableString.Invariant($"{(named && Source.Name is { } name ? name + ", " : "")}line {Line}, column {Column}");

    /// <summary>The line and a caret under the place, each after a line break.</summary>
    internal string Excerpt()
    {
        if (lineStart == lineEnd)
        {
            return "";
        }

        int from = Math.Max(lineStart, place.Start - Context), to = Math.Min(lineEnd, place.Start + Context);
        var shown = new StringBuilder(from > lineStart ? "  ..." : "  ");
        int indent = shown.Length + place.Start - from;
        for (int i = from; i < to; i++)
        {
            // A tab would move the caret, and an escape character would talk to the terminal.
            shown.Append(char.IsControl(Source.Text[i]) ? ' ' : Source.Text[i]);
        }

        shown.Append(to < lineEnd ? "..." : "");
        return $"\n{shown}\n{new string(' ', indent)}{new string('^', Math.Max(1, Math.Min(place.End, to) - place.Start))}";
    }
}

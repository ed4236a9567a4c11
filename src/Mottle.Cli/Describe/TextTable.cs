namespace Mottle.Cli.Describe;

internal static class TextTable
{
    /// <summary>Prints rows of equal length with their columns lined up.</summary>
    public static void Print(string indent, IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        foreach (var row in all)
        {
            var padded = row.Select((cell, column) => cell.PadRight(all.Max(other => other[column].Length)));
            Terminal.Out.WriteLine((indent + string.Join("  ", padded)).TrimEnd());
        }
    }
}

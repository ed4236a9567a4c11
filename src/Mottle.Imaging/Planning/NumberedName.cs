using System.Globalization;

namespace Mottle.Imaging.Planning;

/// <summary>A path whose file name has room for a number: two or more <c>#</c>, or printf's <c>%d</c> or <c>%04d</c>.</summary>
internal sealed record NumberedName(string Before, int Digits, string After)
{
    public static NumberedName? Find(string path)
    {
        for (int i = path.Length - Path.GetFileName(path).Length; i < path.Length; i++)
        {
            var (length, digits) = path.AsSpan(i) switch
            {
                ['#', '#', ..] rest => (rest.IndexOfAnyExcept('#'), rest.IndexOfAnyExcept('#')),
                ['%', 'd', ..] => (2, 1),
                ['%', '0', >= '1' and <= '9' and var width, 'd', ..] => (4, width - '0'),
                _ => (0, 0),
            };
            if (length > 0)
            {
                return new(path[..i], digits, path[(i + length)..]);
            }
        }

        return null;
    }

    /// <summary>Whether a file's name is this one's with some number.</summary>
    public bool Matches(string name)
    {
        string before = Path.GetFileName(Before);
        int digits = name.Length - before.Length - After.Length;
        return digits > 0 && int.TryParse(name.AsSpan(before.Length, digits), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && name == Path.GetFileName(With(number));
    }

    public string With(int number) => Before + number.ToString(CultureInfo.InvariantCulture).PadLeft(Digits, '0') + After;
}

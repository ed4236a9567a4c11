using System.Globalization;

namespace Mottle.Recipes;

/// <summary>Cuts a recipe into tokens, one at a time, so that the first mistake in the text is the one reported.</summary>
internal sealed class Lexer(Trail trail)
{
    // Longest first. Those that recipes lack are here too, so that the parser can say what to write instead.
    private static readonly string[] Symbols =
    [
        "...", "..", "<=", ">=", "==", "!=", "&&", "||", "**", "+=", "-=", "*=", "/=", "%=",
        "(", ")", ",", ".", ":", ";", "=", "+", "-", "*", "/", "%", "<", ">", "?", "^", "!", "&", "|", "[", "]", "{", "}",
    ];

    private static readonly string[][] SymbolsByStart = Ir.Values.Times(128, start => Array.FindAll(Symbols, symbol => symbol[0] == start));

    private readonly string text = trail.Source.Text;

    /// <summary>The tree keeps every word, so equal ones share a string.</summary>
    private readonly Dictionary<string, string> words = new(StringComparer.Ordinal);
    private int position;
    private bool startsLine = true;

    public Token Next()
    {
        int previousEnd = position;
        SkipBlanksAndComments();
        int start = position;
        char first = At(start);
        Token token =
            start == text.Length ? new Token(TokenKind.End, "", new Extent(previousEnd, previousEnd), StartsLine: true)
            : Characters.IsDigit(first) || (first == '.' && Characters.IsDigit(At(start + 1))) ? ReadNumber()
            : Characters.StartsName(first) ? ReadWord(TokenKind.Name)
            : first == '#' ? ReadColour()
            : first == '"' ? ReadQuoted()
            : ReadSymbol();
        startsLine = false;
        return token;
    }

    private char At(int index) => index < text.Length ? Characters.Plain(text[index]) : '\0';

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }

    private void SkipBlanksAndComments()
    {
        int start = position;
        while (true)
        {
            SkipWhile(Characters.IsBlank);
            if (At(position) == '/' && At(position + 1) == '/')
            {
                SkipWhile(c => !Characters.EndsLine(c));
            }
            else if (At(position) == '/' && At(position + 1) == '*')
            {
                int close = text.IndexOf("*/", position + 2, StringComparison.Ordinal);
                position = close >= 0 ? close + 2 : throw Error(position, position + 2, "this comment is never closed; add */");
            }
            else
            {
                break;
            }
        }

        for (int i = start; i < position; i++)
        {
            startsLine |= Characters.EndsLine(text[i]);
        }
    }

    private Token ReadWord(TokenKind kind)
    {
        int start = position++;
        SkipWhile(Characters.ContinuesName);
        string word = text[start..position];
        word = words.TryGetValue(word, out string? earlier) ? earlier : words[word] = word;
        return new Token(kind, word, new Extent(start, position), startsLine);
    }

    private Token ReadColour()
    {
        Token token = ReadWord(TokenKind.Colour);
        return token.Text.Length is 4 or 5 or 7 or 9 && token.Text.Skip(1).All(Uri.IsHexDigit)
            ? token
            : throw trail.Error(token.Place, Suggestions.ForDirective(token, RestOfLine())
                ?? $"{token} is not a colour; write #rgb, #rrggbb or #rrggbbaa (a comment starts with //)");
    }

    private string RestOfLine()
    {
        int start = position;
        SkipWhile(c => !Characters.EndsLine(c));
        return text[start..position];
    }

    /// <summary>A path may hold an apostrophe, so only its own kind of mark closes it. Any mark closes a one-word argument.</summary>
    private Token ReadQuoted()
    {
        int start = position++;
        SkipWhile(Characters.ContinuesName);
        if (At(position) != '"' || !EndsArgument(position + 1))
        {
            bool isSingle = Characters.IsApostrophe(text[start]);
            SkipWhile(c => !Characters.EndsLine(c) && !(Characters.Plain(c) == '"' && Characters.IsApostrophe(c) == isSingle));
        }

        return At(position++) == '"'
            ? new Token(TokenKind.Quoted, text[(start + 1)..(position - 1)], new Extent(start, position), startsLine)
            : throw Error(start, start + 1, "this quotation mark is never closed");
    }

    private bool EndsArgument(int index)
    {
        while (index < text.Length && Characters.IsBlank(text[index]))
        {
            index++;
        }

        return At(index) is ',' or ')' || (At(index) == '/' && At(index + 1) is '/' or '*');
    }

    private Token ReadSymbol()
    {
        int start = position;
        foreach (string symbol in At(start) < SymbolsByStart.Length ? SymbolsByStart[At(start)] : [])
        {
            int matched = 0;
            while (matched < symbol.Length && At(start + matched) == symbol[matched])
            {
                matched++;
            }

            if (matched == symbol.Length)
            {
                position += matched;
                return new Token(TokenKind.Symbol, symbol, new Extent(start, position), startsLine);
            }
        }

        char c = text[start];
        string code = "U+" + ((int)c).ToString("X4", CultureInfo.InvariantCulture);
        throw Error(start, start + 1, char.IsControl(c) ? $"unexpected control character {code}; is this a text file?"
            : char.IsSurrogate(c) ? "unexpected symbol; outside comments, write only names, numbers and operators"
            : $"unexpected character '{c}' ({code})");
    }

    private Token ReadNumber()
    {
        int start = position;
        double value = At(start) == '0' && At(start + 1) is 'x' or 'X' && Uri.IsHexDigit(At(start + 2)) ? ReadHex() : ReadDecimal();
        int end = position;
        SkipWhile(Characters.ContinuesName);
        if (position > end)
        {
            string hint = Characters.StartsName(text[end])
                ? $"; to multiply, write {Brief(start, end)} * {Brief(end, position)}"
                : "";
            throw Error(start, position, $"'{Brief(start, position)}' is not a number{hint}");
        }

        return double.IsFinite(value)
            ? new Token(TokenKind.Number, text[start..end], new Extent(start, end), startsLine, value)
            : throw Error(start, end, "this number is too large");
    }

    private double ReadHex()
    {
        double value = 0;
        for (position += 2; Uri.IsHexDigit(At(position)); position++)
        {
            value = (value * 16) + Uri.FromHex(text[position]);
        }

        return value;
    }

    private double ReadDecimal()
    {
        int start = position;
        SkipWhile(Characters.IsDigit);

        // The point belongs to the number in 1.5, 1., 1.f and 1.e3, but not in 1..5 or 1.abs().
        int next = position + 1;
        if (At(position) == '.' && At(next) != '.' && (!Characters.StartsName(At(next)) || IsSuffix(next) || IsExponent(next)))
        {
            position++;
            SkipWhile(Characters.IsDigit);
        }

        if (IsExponent(position))
        {
            position += 2;
            SkipWhile(Characters.IsDigit);
        }

        string digits = text[start..position];
        digits = digits.Any(c => c > 127) ? string.Concat(digits.Select(Characters.Plain)) : digits;
        position += IsSuffix(position) ? 1 : 0;

        // Older runtimes fail on overflow where newer ones give infinity.
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.PositiveInfinity;
    }

    private bool IsSuffix(int index) => At(index) is 'f' or 'F' && !Characters.ContinuesName(At(index + 1));

    private bool IsExponent(int index) =>
        At(index) is 'e' or 'E' && Characters.IsDigit(At(index + (At(index + 1) is '+' or '-' ? 2 : 1)));

    private string Brief(int start, int end) => Suggestions.Brief(text[start..end]);

    private RecipeException Error(int start, int end, string reason) => trail.Error(new Extent(start, end), reason);
}

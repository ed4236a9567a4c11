namespace Mottle.Recipes;

/// <summary>The characters of a recipe from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public Extent To(Extent last) => new(Start, last.End);
}

internal enum TokenKind
{
    End,
    Number,
    Name,
    Colour,
    Quoted,
    Symbol,
}

/// <summary>A word of a recipe. Line breaks are not tokens: a token only knows whether it is the first on its line.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Extent Place, bool StartsLine, double Number = 0)
{
    /// <summary>A token of a tree that was made from a field, and so has no place.</summary>
    public static Token Made(string text, TokenKind kind = TokenKind.Name) => new(kind, text, default, StartsLine: false);

    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;

    public bool IsWord(string word) => Kind == TokenKind.Name && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>The token as a message mentions it.</summary>
    public override string ToString() => Kind == TokenKind.End ? "the end of the recipe" : $"'{Suggestions.Brief(Text)}'";
}

namespace Mottle.Recipes;

/// <summary>The parser's place in a recipe, with one token of lookahead.</summary>
internal sealed class Tokens
{
    private readonly Trail trail;
    private readonly Lexer lexer;
    private Token? following;

    public Tokens(Trail trail)
    {
        this.trail = trail;
        lexer = new Lexer(trail);
        Current = lexer.Next();
    }

    public Token Previous { get; private set; }

    public Token Current { get; private set; }

    public Token Following => following ??= Current.Kind == TokenKind.End ? Current : lexer.Next();

    public Token Take()
    {
        (Previous, Current, following) = (Current, Following, null);
        return Previous;
    }

    public bool TryTake(string symbol)
    {
        bool found = Current.Is(symbol);
        if (found)
        {
            Take();
        }

        return found;
    }

    /// <summary>Everything from a place to the last token taken.</summary>
    public Extent Since(Extent start) => start.To(Previous.Place);

    public RecipeException Error(Extent place, string reason) => trail.Error(place, reason);

    /// <summary>The current token does not fit here. A symbol from another language gets its own advice.</summary>
    public RecipeException Expected(string what) =>
        Error(Current.Place, Suggestions.ForSymbol(Current) ?? $"expected {what}, but found {Current}");
}

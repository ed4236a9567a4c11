namespace Mottle.Recipes;

/// <summary>The parser's place in a recipe, with one token of lookahead.</summary>
internal sealed class Tokens
{
    private readonly string text;
    private readonly Lexer lexer;
    private Token? following;

    public Tokens(string text)
    {
        this.text = text;
        lexer = new Lexer(text);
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

    public RecipeException Error(Extent place, string reason) => new(text, place, reason);

    /// <summary>The current token does not fit here. A symbol from another language gets its own advice.</summary>
    public RecipeException Expected(string what) =>
        Error(Current.Place, Suggestions.ForSymbol(Current) ?? $"expected {what}, but found {Current}");

    /// <summary>A field's value, if it is one constant number. Working it out can pass the limit on instructions.</summary>
    public double? Constant(Field field, Extent place) =>
        Build(() => field.TryGetConstant(out double value) ? value : (double?)null, _ => place);

    /// <summary>Calls on the core. A refusal is reported where <paramref name="blame"/> puts the argument that it names.</summary>
    public T Build<T>(Func<T> build, Func<string?, Extent> blame)
    {
        try
        {
            return build();
        }
        catch (ArgumentException refusal)
        {
            // The runtime appends the argument's name in its own words; the caret does that job here.
            string appended = new ArgumentException("", refusal.ParamName).Message;
            int cut = appended.Length == 0 ? -1 : refusal.Message.LastIndexOf(appended, StringComparison.Ordinal);
            throw new RecipeException(text, blame(refusal.ParamName), cut < 0 ? refusal.Message : refusal.Message[..cut], refusal);
        }
        catch (FieldException refusal)
        {
            throw new RecipeException(text, blame(null), refusal.Message, refusal);
        }
    }
}

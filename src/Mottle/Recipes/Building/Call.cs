using System.Globalization;
using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>
/// One call in a recipe. The builder matches values to the function's arguments, and the catalogue then takes them out
/// by position, as the types that the C# method wants.
/// </summary>
internal sealed class Call(RecipeFunction function, Extent namePlace, Trail trail, ImageLoader images)
{
    public static readonly IReadOnlyList<Curve> Curves =
    [
        Mottle.Curve.Linear, Mottle.Curve.Smooth, Mottle.Curve.Quintic, Mottle.Curve.Cosine,
        Mottle.Curve.EaseIn, Mottle.Curve.EaseOut, Mottle.Curve.Step, Mottle.Curve.Cubic,
    ];

    private readonly List<Given> given = [];
    private int positions;
    private int? lastNamed;

    /// <summary>A required field.</summary>
    public Field this[int slot] => Find(slot)!.Value!;

    /// <summary>The slot of the next value that has no name.</summary>
    public int NextPosition(Extent place)
    {
        int count = function.Arguments.Count;
        if (lastNamed is { } slot)
        {
            // A list is named once, at its first value.
            return function.Arguments[slot].Repeats ? slot : throw trail.Error(place, Suggestions.UnnamedAfterNamed);
        }

        return positions < function.ListSlot ? positions++
            : function.ListSlot < count ? function.ListSlot
            : throw trail.Error(place, $"too many arguments; write {function.Signature}");
    }

    /// <summary>The slot of the argument with this name.</summary>
    public int Named(Token name)
    {
        for (int slot = 0; slot < function.Arguments.Count; slot++)
        {
            if (name.IsWord(function.Arguments[slot].Name))
            {
                lastNamed = slot;
                return Find(slot) is null ? slot : throw trail.Error(name.Place, $"{name} is given twice in {function.Signature}");
            }
        }

        throw trail.Error(name.Place, Suggestions.UnknownArgument(name, function));
    }

    /// <summary>Takes a value. <paramref name="withRest"/> runs on over the unnamed ones after it, which a shader means as y and z.</summary>
    public void Give(int slot, Field value, Extent place, Func<Extent> withRest)
    {
        Argument argument = function.Arguments[slot];
        if (argument.Type == ArgumentType.Choice)
        {
            throw trail.Error(place, $"{argument.Name} takes a word; choose from {string.Join(", ", argument.Choices)}");
        }

        if (argument.Name == "scale" && value.Has(Traits.Position))
        {
            throw trail.Error(place, "scale cannot vary with position; a noise is not handed its position, so to read it "
                + $"at one of your own, write {function.Name}(1).at({Written(withRest())})");
        }

        bool isSeed = argument.Name == "seed";
        double number = argument.Kind != ArgumentKind.Constant ? 0 : trail.Constant(value, place) ?? throw trail.Error(place,
            $"{argument.Name} must be a constant number, free of position, time and parameters"
            + (isSeed ? "; to vary it, set the seed when sampling" : ""));

        // A seed is any 32 bits, so it may be written signed or unsigned.
        double largest = isSeed ? uint.MaxValue : int.MaxValue;
        if (argument.Type == ArgumentType.Integer && (number != Math.Floor(number) || number < int.MinValue || number > largest))
        {
            string size = number == Math.Floor(number) ? " that fits in 32 bits" : "";
            throw trail.Error(place, $"{argument.Name} must be a whole number{size}");
        }

        given.Add(new Given(slot, place, value, number, Word: null));
    }

    public void Choose(int slot, Token word)
    {
        Argument argument = function.Arguments[slot];
        string choice = argument.Choices.FirstOrDefault(known => known.Equals(word.Text, StringComparison.OrdinalIgnoreCase))
            ?? throw trail.Error(word.Place, $"unknown {argument.Name} {word}; {Suggestions.NearestOrAll(word.Text, argument.Choices)}");
        given.Add(new Given(slot, word.Place, Value: null, Number: 0, choice));
    }

    /// <summary>Takes a path as it was written, or null for a value that is none.</summary>
    public void GivePath(int slot, string? path, Extent place) => given.Add(new Given(slot, place, Value: null, Number: 0,
        path ?? throw trail.Error(place, $"{function.Name} needs a file's path in quotation marks, as in {function.Example}")));

    /// <summary>What is allowed in this call but is probably a habit from shaders, if anything is.</summary>
    public (Extent Place, string Reason)? Doubt() =>
        function.Group == "fractals" && Find(0) is { Value: { } source, Place: var place } && Positions.IsPosition(source)
            ? (place, $"{function.Name} sums octaves of a field, and this one is a position, which gives a gradient; "
                + $"for noise at that position, write value(1).{function.Name}().at({Written(place)})")
            : null;

    public Field Build()
    {
        if (function.Arguments.Where((argument, slot) => !argument.IsOptional && Find(slot) is null).FirstOrDefault() is { } missing)
        {
            throw trail.Error(namePlace, $"{function.Name} needs its argument '{missing.Name}', as in {function.Example}");
        }

        return trail.Guard(() => function.Build(this), Blame);
    }

    /// <summary>An optional field: null leaves the default to the C# method.</summary>
    public Field? Maybe(int slot) => Find(slot)?.Value;

    public int Integer(int slot) =>
        Find(slot) is { } value ? unchecked((int)(long)value.Number) : int.Parse(Word(slot), CultureInfo.InvariantCulture);

    public FieldImage Image(int slot, int channels) => images.Load(Word(slot), channels, Find(slot)!.Place, trail);

    public bool Flag(int slot) => Word(slot) == "true";

    public T Choice<T>(int slot)
        where T : struct, Enum => Enum.Parse<T>(Word(slot), ignoreCase: true);

    public Curve? Curve(int slot) =>
        Maybe(slot) is { } custom ? custom : Curves.FirstOrDefault(curve => curve.Name == Find(slot)?.Word);

    public Field[] Fields(int slot) => [.. given.Where(value => value.Slot == slot).Select(value => value.Value!)];

    public double[] Numbers(int slot) => [.. given.Where(value => value.Slot == slot).Select(value => value.Number)];

    /// <summary>An argument's own text, if it is short enough for a message.</summary>
    private string Written(Extent place) =>
        place.End - place.Start is > 0 and <= 40 && trail.Source.Text[place.Start..place.End] is var text && !text.Any(char.IsControl) ? text : "p";

    private string Word(int slot) => Find(slot)?.Word ?? function.Arguments[slot].Default!;

    private Given? Find(int slot) => given.Find(value => value.Slot == slot);

    private Extent Blame(string? name)
    {
        Given[] values = [.. given.Where(value => function.Arguments[value.Slot].Name == name)];
        return values.Length == 0 ? namePlace : values[0].Place.To(values[^1].Place);
    }

    private sealed record Given(int Slot, Extent Place, Field? Value, double Number, string? Word);
}

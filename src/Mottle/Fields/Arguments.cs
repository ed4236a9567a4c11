using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Mottle.Fields;

/// <summary>Checks arguments as a field is built, and refuses a bad one by its name.</summary>
internal static class Arguments
{
    public static ArgumentException Refuse(string name, FormattableString reason) => new(FormattableString.Invariant(reason), name);

    public static T Given<T>(T? argument, [CallerArgumentExpression(nameof(argument))] string name = "")
        where T : class => argument ?? throw new ArgumentNullException(name);

    /// <summary>Any field but a number that is NaN or infinite.</summary>
    public static Field Any(Field? field, [CallerArgumentExpression(nameof(field))] string name = "") =>
        Given(field, name).Spelling.Written is { Name: "number", Arguments: [double number] } && !float.IsFinite((float)number)
            ? throw Refuse(name, $"{name} must be a finite number, not {number}")
            : field!;

    /// <summary>The same for a setting, where numbers that work out as NaN or infinite are a mistake too.</summary>
    public static Field Finite(Field? field, [CallerArgumentExpression(nameof(field))] string name = "") =>
        Any(field, name).IsConstant ? Within(field, -float.MaxValue, float.MaxValue, perAxis: true, name)! : field!;

    public static Field Single(Field? field, [CallerArgumentExpression(nameof(field))] string name = "") =>
        Any(field, name).Channels == 1 ? field! : throw Refuse(name, $"{name} must have one channel, not {field!.Channels}; pick one with .r");

    public static int Count(int count, int most, [CallerArgumentExpression(nameof(count))] string name = "") =>
        count < 1 ? throw Refuse(name, $"{name} must be from 1 to {most}, not {count}")
        : count > most ? throw Refuse(name, $"{name} is {count}, past the limit of {most}")
        : count;

    public static void CheckName(string text, string what, string name)
    {
        if (string.IsNullOrEmpty(text) || char.IsDigit(text[0]) || !text.All(c => char.IsLetterOrDigit(c) || c == '_'))
        {
            throw Refuse(name, $"'{text}' cannot name {what}: use letters, digits and '_', and start with a letter");
        }
    }

    public static T Choice<T>(T choice, [CallerArgumentExpression(nameof(choice))] string name = "")
        where T : struct, Enum =>
#if NET
        Enum.IsDefined(choice)
#else
        Enum.IsDefined(typeof(T), choice)
#endif
            ? choice : throw Refuse(name, $"{choice} is not one of the choices for {name}");

    /// <summary>A length or a factor: positive, and such that no position up to 1e15 overflows when divided by it.</summary>
    [return: NotNullIfNotNull(nameof(field))]
    public static Field? Size(Field? field, bool perAxis = false, [CallerArgumentExpression(nameof(field))] string name = "") =>
        PerCall(field, 1e-9, 1e15, perAxis, name);

    /// <summary>An argument that is the same at every position.</summary>
    [return: NotNullIfNotNull(nameof(field))]
    public static Field? PerCall(Field? field, double min = -1e30, double max = 1e30, bool perAxis = false,
        [CallerArgumentExpression(nameof(field))] string name = "") => field?.Has(Traits.Position) == true
            ? throw Refuse(name, $"{name} cannot vary with position: use numbers, parameters and t")
            : Within(field, min, max, perAxis, name);

    /// <summary>
    /// An argument with a range. Numbers are checked now and parameters when they are set; what varies with time or
    /// position, or is handed to a shader, cannot be checked and is clamped.
    /// </summary>
    [return: NotNullIfNotNull(nameof(field))]
    public static Field? Within(Field? field, double min, double max, bool perAxis = false,
        [CallerArgumentExpression(nameof(field))] string name = "")
    {
        if (field is null)
        {
            return null;
        }

        var allowed = new Interval(min, max);
        bool proven = Array.TrueForAll((perAxis ? Any(field, name) : Single(field, name)).Ranges, range => range.IsWithin(allowed.Low, allowed.High));
        Requirement? requirement = proven || field.Has(Traits.Position | Traits.Time) ? null : new Requirement(name, field, allowed);
        requirement?.CheckDefaults();

        // Limits as wide as the defaults only keep out NaN and infinity, which is not worth a clamp. Bounds have no say in
        // this: a clamp that they prove idle still changes the sign of a zero, and no value may depend on them.
        bool clamped = (min > -1e30 || max < 1e30) && !IsNumberWithin(field, min, max);
        Field kept = clamped ? Clamped(field, min, max) : field;
        return requirement is null && !clamped ? field
            : new Field(field.Spelling, region => region.Of(kept), scope => scope.Read(kept), field.Traits) { Operands = [kept], Requirement = requirement };
    }

    private static bool IsNumberWithin(Field field, double min, double max) =>
        field.Spelling is { Name: "number", Arguments: [double number] } && number >= min && number <= max && !(number == 0 && double.IsNegative(number));

    private static Field Clamped(Field field, double min, double max) =>
        Channelwise.Of(field.Spelling, [field], v => v[0].Max(min).Min(max), v => v[0].Max(min).Min(max));
}

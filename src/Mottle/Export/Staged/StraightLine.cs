using System.Globalization;
using System.Text.RegularExpressions;
using Mottle.Ir;

namespace Mottle.Export.Staged;

/// <summary>
/// Prints instructions that hold no call. A value that is read once, soon after it is made, is nested in the expression
/// that reads it, since the .NET JIT stops inlining in a method of 512 locals. C# must be put in an unchecked context.
/// </summary>
internal sealed class StraightLine
{
    /// <summary>A value that waited longer than this for its reader would keep its operands in registers meanwhile.</summary>
    private const int Nearby = 6;

    private const int LongestNested = 72;

    private static readonly Regex Placeholder = new(@"\{(\d)(\.low|\.high)?\}");

    private readonly HelperSet helpers;
    private readonly Func<Value, int, string?> outside;
    private readonly Dictionary<(Value Value, int Part), string> spelt = [];
    private readonly List<string> constants = [];
    private readonly List<string> statements = [];
    private int locals;

    /// <param name="helpers">Gives the dialect, and gathers the helpers that are called.</param>
    /// <param name="body">The instructions, in order. Their locals are v0, v1 and so on, and those of constants k0, k1 and so on.</param>
    /// <param name="outside">Spells a part of an operand that is not in the body. For a constant it may give null, and leave it to the dialect.</param>
    /// <param name="results">The values that the caller will <see cref="Spell"/>.</param>
    /// <param name="after">Gives the statements that follow an instruction at once, such as the store of a result, which frees its register.</param>
    public StraightLine(HelperSet helpers, Value[] body, Func<Value, int, string?> outside, IEnumerable<Value> results,
        Func<StraightLine, Value, IEnumerable<string>>? after = null)
    {
        (this.helpers, this.outside) = (helpers, outside);
        HashSet<Value> wanted = [.. results];
        var readers = Readers.PlacesIn(body);
        for (int place = 0; place < body.Length; place++)
        {
            Value value = body[place];
            bool nests = !wanted.Contains(value) && readers[value].ToArray() is [int only] && only - place <= Nearby
                && Dialect.PartsOf(body[only].Kind) <= Dialect.PartsOf(value.Kind);
            for (int part = 0; part < Dialect.PartsOf(value.Kind); part++)
            {
                string code = Express(value, part);
                spelt[(value, part)] = nests && code.Length <= LongestNested ? code : Declare(statements, $"v{locals++}", value.Kind, code);
            }

            if (after is not null)
            {
                statements.AddRange(after(this, value).ToArray());
            }
        }

        foreach (Value constant in wanted.Where(value => value.IsConstant))
        {
            Spell(constant);
        }
    }

    /// <summary>Declarations that go before the statements, and outside any loop. Only a vector dialect has them.</summary>
    public IReadOnlyList<string> Constants => constants;

    public IReadOnlyList<string> Statements => statements;

    private Dialect Dialect => helpers.Dialect;

    /// <summary>The code for a result, once the statements have run. Part 1 is the upper half of a vector of Doubles.</summary>
    public string Spell(Value value, int part = 0)
    {
        if (spelt.TryGetValue((value, part), out string? known))
        {
            return known;
        }

        if (outside(value, part) is { } given)
        {
            return helpers.Resolve(given);
        }

        string literal = value.IsConstant
            ? helpers.Resolve(Dialect.Literal(value.Kind, value.Data))
            : throw new InvalidOperationException($"nothing spells the {value.Op} numbered {value.Id}");
        return spelt[(value, 0)] = spelt[(value, 1)] = Dialect.IsVector ? Declare(constants, $"k{constants.Count}", value.Kind, literal) : literal;
    }

    /// <summary>From here on, a value of the body is spelt by the caller, who has stored it.</summary>
    public void Forget(Value value)
    {
        spelt.Remove((value, 0));
        spelt.Remove((value, 1));
    }

    /// <summary>Whether code stays whole beside any operator: it has no space outside its brackets, and no sign.</summary>
    private static bool IsTerm(string code)
    {
        int depth = 0;
        foreach (char c in code.StartsWith("new ", StringComparison.Ordinal) ? code[4..] : code)
        {
            depth += c is '(' or '[' ? 1 : c is ')' or ']' ? -1 : 0;
            if (depth == 0 && c == ' ')
            {
                return false;
            }
        }

        return code[0] != '-';
    }

    private string Declare(List<string> list, string name, Kind kind, string code)
    {
        list.Add($"{Dialect.Types[kind]} {name} = {code};");
        return name;
    }

    private string Express(Value value, int part)
    {
        string pattern = helpers.Resolve(Dialect.PatternOf(value).Replace("{half}", part == 0 ? "Lower" : "Upper"));
        return Placeholder.Replace(pattern, match =>
        {
            int index = match.Groups[1].Value[0] - '0', end = match.Index + match.Length;
            Value operand = value.Operands[index];
            if (index == 1 && value.Op is Op.ShiftLeft or Op.ShiftRight)
            {
                return operand.Data.ToString(CultureInfo.InvariantCulture);
            }

            int half = match.Groups[2].Value switch { ".low" => 0, ".high" => 1, _ => part % Dialect.PartsOf(operand.Kind) };
            string code = Spell(operand, half), before = pattern[..match.Index].TrimEnd();
            bool isArgument = before.Length > 0 && before[^1] is '(' or ',' && end < pattern.Length && pattern[end] is ')' or ',';
            return code.Parenthesised(!isArgument && !IsTerm(code));
        });
    }
}

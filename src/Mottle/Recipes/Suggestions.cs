namespace Mottle.Recipes;

/// <summary>What to write instead: the nearest spelling, or the recipe's way to say a habit from shaders and other languages.</summary>
internal static class Suggestions
{
    private const int LongestQuoted = 40;

    private static readonly (string Words, string Hint)[] FunctionHabits =
    [
        ("vec2 vec3 vec4 float2 float3 float4 half2 half3 half4 vec2f vec3f vec4f vector2 vector3 vector4", "write vec(...)"),
        ("mod fmod", "write a % b, which takes the divisor's sign as GLSL's mod does"),
        ("lerp", "write mix(a, b, amount)"),
        ("frac", "write fract(...)"),
        ("atan", "write atan2(y, x), or atan2(a, 1) for one argument"),
        ("tan", "write sin(a) / cos(a)"),
        ("round", "write floor(a + 0.5)"),
        ("sign", "write (a > 0) - (a < 0)"),
        ("normalize", "write v / length(v)"),
        ("radians", "write degrees * pi / 180"),
        ("exp2", "write pow(2, a)"),
        ("log2", "write log(a) / log(2)"),
        ("inversesqrt rsqrt", "write 1 / sqrt(a)"),
        ("float int", "every value is a float already; floor(a) rounds down"),
        ("dfdx ddx dfdy ddy fwidth", "dx(a), dy(a) and slope(a) give exact slopes per world unit"),
        ("noise snoise cnoise", "choose value(), perlin(), simplex() or cellular()"),
        ("rand random hash", "white() gives a random value for each cell"),
        ("voronoi worley", "write cellular()"),
        ("opensimplex opensimplex2", "write simplex() or supersimplex()"),
        ("turbulence", "write billow(...)"),
        ("rgba color colour", "write rgb(r, g, b, a) or #rrggbb"),
        ("scale", "write zoom(factor), or give a noise its scale: as in value(scale: 32)"),
        ("mat2 float2x2", "write rotate(angle) to turn a field, or fbm(rotate: angle) to turn each octave"),
        ("if", "write select(condition, yes, no)"),
        ("for while", "recipes have no loops; fbm(octaves: n) sums octaves"),
    ];

    private static readonly (string Words, string Hint)[] NameHabits =
    [
        ("p st uv pos position fragcoord gl_fragcoord", "the position is x, y, z and w, or vec(x, y) as one value"),
        ("time itime u_time _time", "the time in seconds is t"),
        ("iresolution u_resolution resolution", "a field has no resolution; x and y are in world units"),
        ("true false", "write 1 or 0"),
        ("tau", "write 2 * pi"),
        ("seed", "the seed is given when sampling; write seed: on a noise, or reseed(n), to vary a part"),
    ];

    private static readonly (string Words, string Hint)[] ArgumentHabits =
    [
        ("frequency freq", "scale"), ("size", "scale"), ("persistence roughness", "gain"), ("interpolation", "curve"),
        ("strength amplitude", "amount"), ("center", "centre"), ("period", "loop"),
    ];

    private static readonly (string Words, string Hint)[] SymbolHabits =
    [
        ("?", "recipes have no ?: operator; write select(condition, yes, no)"),
        ("^ **", "recipes have no power operator; write pow(a, b)"),
        ("&& &", "recipes have no logical operators; multiply comparisons, as in (a > 0) * (b > 0)"),
        ("|| |", "recipes have no logical operators; write max(a > 0, b > 0)"),
        ("!", "recipes have no logical operators; write a == 0"),
        ("+= -= *= /=", "recipes have no compound assignment; write it out, as in a = a + b"),
        ("[ ]", "recipes have no arrays; write vec(a, b) to join channels and .r .g .b .a to pick one"),
        ("{ }", "recipes have no blocks; write one name = value on each line, then the result"),
        ("...", "a range has two dots, as in 0..1"),
    ];

    private static readonly (string Words, string Hint)[] KeywordHabits =
    [
        ("float double half int vec2 vec3 vec4 float2 float3 float4 var let const field", "names need no type; write name = value"),
        ("uniform parameter", "write param name = value, with an optional range such as in 0..1"),
        ("return", "the last expression is the result; remove 'return'"),
    ];

    /// <summary>Shortens a word of the user's, which may be a megabyte long, for a message.</summary>
    public static string Brief(string word) => word.Length <= LongestQuoted ? word : word[..LongestQuoted] + "...";

    public static string? ForSymbol(Token symbol) => symbol.Kind == TokenKind.Symbol ? Find(SymbolHabits, symbol.Text) : null;

    public static string? ForKeyword(Token word) => Find(KeywordHabits, word.Text);

    public static string UnknownFunction(Token name) => $"unknown function {name}; " + (Find(FunctionHabits, name.Text)
        ?? DidYouMean(name.Text, Catalogue.Functions.Select(function => function.Name))
        ?? "'mottle list' shows them all");

    public static string UnknownName(Token name, IEnumerable<string> known)
    {
        if (Catalogue.Find(name.Text) is { } function)
        {
            return $"{name} is a function; call it, as in {function.Example}";
        }

        bool isPreset = Presets.Names.Contains(name.Text, StringComparer.OrdinalIgnoreCase);
        return $"unknown name {name}; " + (Find(NameHabits, name.Text)
            ?? (isPreset ? "a preset is a whole recipe, so copy its text to build on it" : null)
            ?? DidYouMean(name.Text, known)
            ?? DidYouMean(name.Text, Catalogue.Functions.Select(candidate => candidate.Name), "()")
            ?? $"define it first, as in {Brief(name.Text)} = 1");
    }

    public static string UnknownMember(Token name)
    {
        string word = name.Text.ToLowerInvariant();
        if (word.Length <= 4 && (word.All("xyzw".Contains) || word.All("rgba".Contains)) && Catalogue.Find(word) is null)
        {
            string[] channels = [.. word.Select(c => "." + "rgba"["xyzwrgba".IndexOf(c) % 4])];
            string instead = channels.Length == 1 ? channels[0] : $"vec({string.Join(", ", channels.Select(c => "v" + c))})";
            return $"channels are picked one at a time with .r .g .b .a; write {instead}";
        }

        return Catalogue.Find(word) is null ? UnknownFunction(name) : $"{name} is a function; write .{word}()";
    }

    public static string UnknownArgument(Token name, RecipeFunction function)
    {
        string[] known = [.. function.Arguments.Select(argument => argument.Name)];
        string? usual = Find(ArgumentHabits, name.Text);
        string hint = usual == "scale" && known.Contains(usual) ? "write scale:, the size of a cell, which is 1 / frequency"
            : known.Contains(usual) ? $"did you mean '{usual}'?"
            : name.IsWord("octaves") ? "follow it with .fbm(octaves: n)"
            : NearestOrAll(name.Text, known);
        return $"{function.Name} has no argument {name}; {hint}";
    }

    public static string NearestOrAll(string word, IReadOnlyList<string> known) =>
        DidYouMean(word, known) ?? $"choose from {string.Join(", ", known)}";

    /// <summary>Suggests the known word with the fewest slips from this one, if about one letter in three or fewer is wrong.</summary>
    public static string? DidYouMean(string word, IEnumerable<string> known, string suffix = "")
    {
        string? best = null;
        int fewest = word.Length > LongestQuoted ? 0 : Math.Min((word.Length + 1) / 3, 3) + 1;
        foreach (string candidate in known)
        {
            if (Math.Abs(candidate.Length - word.Length) < fewest && Slips(word, candidate) is int slips && slips < fewest)
            {
                (best, fewest) = (candidate, slips);
            }
        }

        return best is null ? null : $"did you mean '{best}{suffix}'?";
    }

    private static string? Find((string Words, string Hint)[] habits, string word) =>
        habits.FirstOrDefault(habit => habit.Words.Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase)).Hint;

    /// <summary>Edit distance, in which swapping two neighbours counts as one slip.</summary>
    private static int Slips(string typed, string meant)
    {
        string a = typed.ToUpperInvariant(), b = meant.ToUpperInvariant();
        int[] older = new int[b.Length + 1], previous = new int[b.Length + 1], row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(previous[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[b.Length];
    }
}

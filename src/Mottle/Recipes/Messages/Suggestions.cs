namespace Mottle.Recipes;

/// <summary>What to write instead: the nearest spelling, or the recipe's way to say a habit from shaders and other languages.</summary>
internal static class Suggestions
{
    public const string UnnamedAfterNamed = "an argument after a named one needs its name too; write name: value";

    public const string Discarding = "no pixel is discarded; put the test in the alpha channel, as in vec4(colour, a >= 0)";

    private const int LongestQuoted = 40;
    private const string Loops = "this is a loop, which recipes do not have; to sum octaves, write value(1).fbm(octaves: 5).at(p)";
    private const string StrayElse = "this 'else' follows no 'if'";
    private const string Matrices = "a value has at most four channels, so the only matrices are mat2 and float2x2; "
        + "write vec3(dot(row1, p), dot(row2, p), dot(row3, p))";

    private const string Textures = "a texture is a field here; write image(\"file.png\", channels: 4).at(p), with p in pixels";

    private const string MatrixTypes = "mat3 mat4 float3x3 float4x4 half3x3 half4x4";

    private static readonly (string Words, string Hint)[] FunctionHabits =
    [
        ("vec2f vec3f vec4f vector2 vector3 vector4", "write vec(...)"),
        ("dfdx ddx dfdy ddy fwidth", "dx(a), dy(a) and slope(a) give exact slopes per world unit"),
        ("noise snoise cnoise", "choose value(), perlin(), simplex() or cellular()"),
        ("rand random hash", "white() gives a random value for each cell"),
        ("voronoi worley", "write cellular()"),
        ("opensimplex opensimplex2", "write simplex() or supersimplex()"),
        ("turbulence", "write billow(...)"),
        ("rgba color colour", "write rgb(r, g, b, a) or #rrggbb"),
        ("scale", "write zoom(factor), or give a noise its scale: as in value(scale: 32)"),
        ("asin", "write atan2(a, sqrt(1 - a * a))"),
        ("acos", "write atan2(sqrt(1 - a * a), a)"),
        ("clip", Discarding),
        ("tex2d tex2dlod texture texture2d texturelod texelfetch sample_texture2d", Textures),
        (MatrixTypes, Matrices),
        ("if", "if is a statement; to pick a value, write condition ? yes : no"),
        ("for while", Loops),
    ];

    private static readonly (string Words, string Hint)[] NameHabits =
    [
        ("p st uv pos position fragcoord gl_fragcoord", "the position is x, y, z and w, or vec(x, y) as one value"),
        ("time itime u_time _time", "the time in seconds is t"),
        ("iresolution u_resolution resolution", "a field has no resolution; x and y are in world units"),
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
        ("^ **", "recipes have no power operator; write pow(a, b)"),
        ("& |", "recipes have no bitwise operators; for logic, write && or ||"),
        ("+= -= *= /= %=", "an assignment is a statement of its own; put it on a new line"),
        ("[ ]", "recipes have no arrays; write vec(a, b) to join channels and .x .y .z .w to pick one"),
        ("{", "only a function or a branch has a block, as in fn f(a) { b = a * 2; b + 1 }"),
        ("...", "a range has two dots, as in 0..1"),
    ];

    /// <summary>For a statement that starts with one of these words and then another word.</summary>
    private static readonly (string Words, string Hint)[] DeclarationHabits =
    [
        ("var let field auto", "a name needs no keyword; write name = value"),
        ("uniform parameter", "write param name = value, with an optional range such as in 0..1"),
        ("void", "this is a shader's entry point or a function with no result; write its body as the recipe's own lines, "
            + "with vec2(x, y) for the position and t for the time, and end with the colour"),
        ("out inout", "a function has one result and changes none of its arguments; return a vec"),
        ("varying attribute", "this is a shader's input; the position is vec2(x, y), in world units"),
        ("sampler2d texture2d", Textures),
        ("struct", "this is a structure, which recipes do not have; a vec holds up to four channels"),
        ("uint ivec2 ivec3 ivec4 uvec2 uvec3 uvec4 int2 int3 int4 uint2 uint3 uint4",
            "this is an integer type, and every value is a float; write float or vec2 with floor, and white() for an integer hash"),
        ("def func function", "write fn name(a, b) = expression"),
        ("use import include", "write use and the file's path in quotation marks, as in use \"shapes.mottle\""),
        ("else", StrayElse),
        (MatrixTypes, Matrices),
    ];

    /// <summary>For a statement that starts with one of these words and then a bracket.</summary>
    private static readonly (string Words, string Hint)[] ControlHabits =
        [("for while do", Loops), ("else", StrayElse), ("switch", "recipes have no switch; write if and else")];

    /// <summary>Shortens a word of the user's, which may be a megabyte long, for a message.</summary>
    public static string Brief(string word) => word.Length <= LongestQuoted ? word : word[..LongestQuoted] + "...";

    public static string? ForSymbol(Token symbol) => symbol.Kind == TokenKind.Symbol ? Find(SymbolHabits, symbol.Text) : null;

    public static string? ForStatement(Token first, Token second) => second switch
    {
        { Kind: TokenKind.Name } => Find(DeclarationHabits, first.Text),
        { Kind: TokenKind.Symbol, Text: "(" or "{" } when first.Text.Length <= 6 => Find(ControlHabits, first.Text),
        _ => null,
    };

    /// <summary>For a word after <c>#</c> that is no colour, given the rest of its line.</summary>
    public static string? ForDirective(Token word, string rest)
    {
        string what = $"{word} is a line for a shader's preprocessor";
        return word.Text[1..] switch
        {
            "define" => $"{what}; write {AsDefinition(rest.Trim())}",
            "include" => $"{what}; write use \"file.mottle\" to bring in a file's functions",
            "version" or "pragma" or "extension" or "undef" => $"{what}; remove it",
            "if" or "ifdef" or "ifndef" or "else" or "elif" or "endif" => $"{what}; remove it, and keep only the lines that you want",
            _ => null,
        };
    }

    public static string Channels(int count) => count == 1 ? "one channel" : $"{"01234"[count]} channels";

    public static string MissingFile(string path) => Presets.Names.Contains(path, StringComparer.OrdinalIgnoreCase)
        ? $"there is no such file, and a preset's text may change; save a copy with 'mottle list {path} > {path}.mottle'"
        : "there is no such file";

    public static string UnknownType(Token word) => Find(DeclarationHabits, word.Text) ?? $"unknown type {word}; write float, vec2 to vec4, or no type";

    public static string UnknownFunction(Token name, IEnumerable<string> own) => $"unknown function {name}; " + (Find(FunctionHabits, name.Text)
        ?? DidYouMean(name.Text, own.Concat(Catalogue.Functions.Select(function => function.Name)))
        ?? "'mottle list' shows them all");

    public static string UnknownName(Token name, IEnumerable<string> known, Script script)
    {
        if (Defines(script, name))
        {
            return $"{name} is a function; call it, as in {Brief(name.Text)}(...)";
        }

        if (known.Contains(name.Text, StringComparer.OrdinalIgnoreCase))
        {
            return $"{name} is defined below; a function sees only the names above it";
        }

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

    public static string UnknownMember(Token name, Script script)
    {
        string word = name.Text.ToLowerInvariant();
        if (Catalogue.Find(word) is not null || Defines(script, name))
        {
            return $"{name} is a function; write .{Brief(word)}()";
        }

        return word.All("xyzwrgba".Contains)
            ? $"{name} picks no channels; write one to four letters, all from xyzw or all from rgba"
            : UnknownFunction(name, []);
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

    public static string NearestOrNone(string word, IReadOnlyList<string> known) => known.Count == 0 ? "it has none" : NearestOrAll(word, known);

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

    private static bool Defines(Script script, Token name) =>
        script.Statements.Any(statement => statement is FunctionDefinition function && name.IsWord(function.Name.Text));

    /// <summary><c>N 6</c> as <c>N = 6</c>, and <c>S(a) a * a</c> as <c>fn S(a) = a * a</c>.</summary>
    private static string AsDefinition(string macro)
    {
        int name = macro.TakeWhile(Characters.ContinuesName).Count();
        bool isFunction = macro[name..] is ['(', ..];
        int head = isFunction ? macro.IndexOf(')') + 1 : name;
        return head == 0 || head == macro.Length || macro.Length > 2 * LongestQuoted || macro.Replace('\t', ' ').Any(char.IsControl)
            ? "name = value, or fn name(a) = expression"
            : $"{(isFunction ? "fn " : "")}{macro[..head]} = {macro[head..].TrimStart()}";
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

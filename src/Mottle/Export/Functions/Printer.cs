using System.Text.RegularExpressions;
using Mottle.Export.Far;
using Mottle.Export.Loops;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>What a function returns: one value, or a vector, struct or tuple of them.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Outputs">Those of the function's outputs that something reads.</param>
/// <param name="Members">The member that holds each; empty for a single value.</param>
/// <param name="IsStruct">Whether the type is one that the export declares.</param>
/// <param name="Widths">For named outputs, how many of the values each member holds.</param>
internal sealed record Returned(string Type, Value[] Outputs, string[] Members, bool IsStruct = false, int[]? Widths = null)
{
    /// <summary>The values that make up each member of a struct or tuple, or else the one vector or scalar.</summary>
    public Value[][] Groups =>
        Widths is { } widths ? widths.Map((width, i) => Outputs.Skip(widths.Take(i).Sum()).Take(width).ToArray())
        : FitVector(Outputs) ? [Outputs]
        : Outputs.Map(output => new[] { output });

    public static bool FitVector(Value[] values) => values.Length <= 4 && Array.TrueForAll(values, value => value.Kind == Kind.Float);
}

/// <summary>Prints a field's function, after each function and helper that it needs.</summary>
internal sealed class Printer
{
    /// <summary>The most instructions in a C# method that is marked for inlining. Mono runs larger ones more slowly inlined than called.</summary>
    private const int LargestInlined = 150;

    private readonly List<string> small = [];
    private readonly List<string> definitions = [];
    private readonly Dictionary<Function, (string Name, Returned Returned)> functions = [];
    private readonly HashSet<string> helpers = [];

    private Printer(Value[] results, Language language, string name)
    {
        (Language, Name) = (language, name);
        Live = new Slice(results, [], _ => true);
        Pinned = Pinning.Find(Live, language);
    }

    public Language Language { get; }

    public string Name { get; }

    public Slice Live { get; }

    public HashSet<Value> Pinned { get; }

    private bool IsFrozen { get; init; }

    private string? Inline => Language.HasMethods ? "[MethodImpl(MethodImplOptions.AggressiveInlining)]" : null;

    /// <param name="main">Its inputs are the coordinates, the seed, the time, the parameters and then the images.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="language">What to print it in.</param>
    /// <param name="name">Its name and the prefix of all else.</param>
    /// <param name="outputs">A second function to print, with the same inputs.</param>
    /// <param name="frozen">Whether the seed and the parameters are unused, and no arguments.</param>
    public static string Print(Function main, int dimensions, Language language, string name, JointOutputs? outputs = null, bool frozen = false)
    {
        // C# inlines a small noise into each octave, and a loop would keep it from folding their constants.
        var roller = new Roller(noises => !language.HasMethods || Array.Exists(noises, noise => noise.Size > LargestInlined));
        main = roller.Roll(main);
        Function? joint = outputs is null ? null : roller.Roll(outputs.Function);
        var printer = new Printer([.. main.Outputs, .. joint?.Outputs ?? []], language, name) { IsFrozen = frozen };
        printer.DefineMain(name, main, dimensions, printer.Describe(main.Outputs, name));
        if (outputs is not null)
        {
            printer.DefineMain(outputs.Name, joint!, dimensions, printer.Describe(outputs, joint!));
        }

        return Layout.Paragraphs([.. printer.small, .. printer.definitions]);
    }

    /// <summary>A function's name and result. The first use defines it.</summary>
    public (string Name, Returned Returned) Use(Function function)
    {
        if (functions.TryGetValue(function, out var known))
        {
            return known;
        }

        string name = $"{Name}_{function.Name}";
        Returned returned = Describe([.. function.Outputs.Where(Live.Contains).Distinct()], name);
        var names = new Names(Name);
        Dictionary<Value, string> inputs =
            function.Inputs.Where(Live.Contains).ToDictionary(input => input, input => names.Take(input.Name!));
        string[] parameters =
            function.Inputs.Where(Live.Contains).Map(input => Language.Typed(TypeOf(input, function), inputs[input]));
        var body = new BodyPrinter(this, function, inputs, names, returned, branches: function.Repetition is not null);
        Define("private", name, parameters, function, body.Print(), returned);
        return functions[function] = (name, returned);
    }

    /// <summary>Replaces each $name in some code with that helper's full name. The first use defines it.</summary>
    public string Resolve(string code) => !code.Contains('$') ? code : Regex.Replace(code, @"\$(\w+)", match =>
    {
        string helper = match.Groups[1].Value;
        if (helpers.Add(helper))
        {
            string? whole = helper == "Union" ? Helpers.Union : Textures.Helpers.GetValueOrDefault(helper) ?? CSharpDoubles.Helpers.GetValueOrDefault(helper);
            small.Add(whole is not null ? Resolve(whole) : Print(Helpers.Find(helper, Language), $"{Name}_{helper}"));
        }

        return $"{Name}_{helper}";
    });

    /// <summary>The same for a helper on operands of these widths. For vectors, it is another that calls it on each component.</summary>
    public string Resolve(string helper, int[] widths)
    {
        string scalar = Resolve(helper);
        if (Array.TrueForAll(widths, width => width == 1))
        {
            return scalar;
        }

        string name = helper[1..] + string.Concat(widths.Distinct().Count() == 1 ? widths.Take(1) : widths);
        if (helpers.Add(name))
        {
            string[] parameters = Helpers.Find(helper[1..], Language).Parameters.Map(parameter => parameter.Name);
            string Component(char axis) =>
                $"{scalar}({string.Join(", ", parameters.Select((parameter, i) => widths[i] > 1 ? $"{parameter}.{axis}" : parameter))})";
            string type = Language.Vector(widths.Max());
            small.Add(Print(type, $"{Name}_{name}", parameters.Map((parameter, i) => Language.Typed(Language.Floats(widths[i]), parameter)),
                $"{type}({string.Join(", ", "xyzw".Take(widths.Max()).Select(Component))})"));
        }

        return $"{Name}_{name}";
    }

    /// <summary>A loop may be passed an image. How it reads that tells a picture from a volume.</summary>
    private string TypeOf(Value input, Function function)
    {
        static int Axes(Value table, Function within) => within.Body.First(reader => reader.Operands.Contains(table)) is var read && read.Callee is { } callee
            ? Axes(callee.Inputs[Array.IndexOf(read.Operands, table)], callee)
            : read.Operands.Length - 2;

        return !ImageArgument.IsTable(input) ? Language.TypeOf(input.Kind) : Language.Textures?.Type(Axes(input, function)) ?? "float[]";
    }

    private void DefineMain(string name, Function main, int dimensions, Returned returned)
    {
        string[] far = FarSignature.NamesIn(main);
        var names = new Names(Name, ["p", "seed", "t", .. far]);
        string[] extra = main.Inputs.Skip(dimensions + 2).Map(input => FarSignature.Spelling(input) ?? names.Take(input.Name!));
        string[] inputs = [.. Values.Times(dimensions, axis => dimensions == 1 ? "p" : "p." + "xyzw"[axis]), "seed", "t", .. extra];
        ImageArgument[] images = ImageArgument.Among(main.Inputs, input => inputs[input.Data]);
        string position = Language.Floats(dimensions).Replace(Language.Float, Language.TypeOf(main.Inputs[0].Kind));
        string[] parameters =
        [
            .. far.Take(1).Select(origin => Language.Typed(position, origin)),
            Language.Typed(position, "p"),
            .. main.Inputs.Skip(dimensions).TakeWhile(input => !ImageArgument.IsTable(input)).Where(input => FarSignature.Spelling(input) is null)
                .Where((_, i) => !IsFrozen || i == 1)
                .Select(input => Language.Typed(Language.TypeOf(input.Kind), inputs[input.Data])),
            .. images.SelectMany(image => Language.Textures is { } textures
                ? [Language.Typed(textures.Type(image.Sizes.Length), image.Name)]
                : image.AsArray("float[] ")),
        ];
        string[] measures = [.. images.SelectMany(image => Measure(image, inputs))];
        var body = new BodyPrinter(this, main, main.Inputs.ToDictionary(input => input, input => inputs[input.Data]), names, returned, branches: true);
        List<string> statements = [.. measures, .. body.Print()];
        if (far.Contains(FarSignature.Epoch))
        {
            (string[] withEpoch, string call) = FarSignature.Forwarding(name, parameters, Language);
            Define("public", FarSignature.Late(name), withEpoch, main, statements, returned);
            statements = [$"return {call};"];
        }

        Define("public", name, parameters, main, statements, returned);
    }

    /// <summary>The statements that find a texture's sizes. An array's are whole arguments, which the body is given cast.</summary>
    private List<string> Measure(ImageArgument image, string[] inputs)
    {
        var statements = new List<string>();
        for (int axis = 0; axis < image.Sizes.Length; axis++)
        {
            string size = image.SizeNames[axis];
            if (Language.Textures is not { } textures)
            {
                inputs[image.Sizes[axis].Data] = $"({Language.TypeOf(image.Sizes[axis].Kind)}){size}";
            }
            else if (Live.Contains(image.Sizes[axis]))
            {
                string sizes = Resolve(textures.Size(image.Name, image.Sizes.Length));
                statements.Add(Language.Define(Language.Float, size, $"{Language.Float}({sizes}.{"xyz"[axis]})"));
            }
        }

        return statements;
    }

    /// <summary>C# has no tuple of one member, so it gets a struct too.</summary>
    private Returned Describe(JointOutputs outputs, Function function)
    {
        string[] typed = outputs.TypedMembers(Language);
        definitions.Add(Language.Struct is { } declare
            ? Layout.Wrap(declare(outputs.Type, typed), Layout.Width)
            : Block($"public struct {outputs.Type}", Layout.Lines(typed.Select(member => $"public {member};"))));
        return new Returned(outputs.Type, function.Outputs, outputs.Members, IsStruct: true, outputs.Widths);
    }

    private Returned Describe(Value[] outputs, string function)
    {
        if (outputs.Length == 1)
        {
            return new Returned(Language.TypeOf(outputs[0].Kind), outputs, []);
        }

        if (Returned.FitVector(outputs))
        {
            return new Returned(Language.Vector(outputs.Length), outputs, outputs.Map((_, i) => "xyzw"[i].ToString()));
        }

        var names = new Names(Name);
        string[] members = outputs.Map(output => names.Take(output.Name ?? "part"));
        string[] typed = outputs.Map((output, i) => Language.Typed(Language.TypeOf(output.Kind), members[i]));
        if (Language.Struct is null)
        {
            return new Returned($"({string.Join(", ", typed)})", outputs, members);
        }

        definitions.Add(Layout.Wrap(Language.Struct(function + "_Result", typed), Layout.Width));
        return new Returned(function + "_Result", outputs, members, IsStruct: true);
    }

    private void Define(string access, string name, string[] parameters, Function function, List<string> statements, Returned returned)
    {
        bool wraps = Language.HasMethods && function.Body.Any(value => Live.Contains(value)
            && (value.Op == Op.ToFloat || (value.Kind == Kind.Int && value.Op is Op.Add or Op.Subtract or Op.Multiply)));
        int depth = 1 + (Language.HasMethods ? 1 : 0) + (wraps ? 1 : 0);
        string body = Layout.Nested(statements, Layout.Width - 4 * depth);
        string code = Block(Signature(access, returned.Type, name, parameters), wraps ? Block("unchecked", body) : body);
        definitions.Add(Layout.Lines([function.Size <= LargestInlined ? Inline : null, code]));
    }

    private string Print(Helper helper, string name) => Layout.Lines(
    [
        helper.Comment is null ? null : $"// {helper.Comment}", Inline,
        Print(Language.TypeOf(helper.Result), name, helper.Parameters.Map(p => Language.Typed(Language.TypeOf(p.Kind), p.Name)), Resolve(helper.Expression)),
    ]);

    /// <summary>A function of one expression.</summary>
    private string Print(string type, string name, string[] parameters, string expression)
    {
        string signature = Signature("private", type, name, parameters);
        string line = Language.HasMethods ? $"{signature} => {expression};" : $"{signature} {{ return {expression}; }}";
        return line.Length <= Layout.Width - 4 ? line : Block(signature, Layout.Wrap($"return {expression};", Layout.Width - 4));
    }

    private string Signature(string access, string type, string name, string[] parameters) => Layout.Wrap(
        (Language.HasMethods ? access + " static " : "") + Language.Signature(type, name, string.Join(", ", parameters)),
        Layout.Width - 4);

    private string Block(string head, string body) => $"{head}{(Language.HasMethods ? "\n" : " ")}{{\n{Layout.Indent(body)}\n}}";
}

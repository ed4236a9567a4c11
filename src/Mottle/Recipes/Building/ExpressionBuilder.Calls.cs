namespace Mottle.Recipes;

/// <summary>Calls: of the recipe's own functions, of other files, and of the catalogue.</summary>
internal sealed partial class ExpressionBuilder
{
    public static bool IsBuiltIn(Token name) =>
        Catalogue.Find(name.Text) is not null || name.IsWord("recipe") || name.IsWord("mul") || ShaderType.Find(name) is not null;

    /// <summary>Whether a call's receiver may be a choice or a path, and so must not be read as a field beforehand.</summary>
    private static bool TakesWord(Node node) => node is CallNode { Head: TextNode or NameNode };

    private Field Call(CallNode call, Field? receiver)
    {
        IReadOnlyList<CallArgument> arguments = call.AllArguments;
        Field ValueOf(int i) => i == 0 && receiver is not null ? receiver : Evaluate(arguments[i].Value);

        UserFunction[] overloads = names.Overloads(call.Name.Text);
        UserFunction[] fitting = overloads.Length == 0 ? [] : Array.FindAll(overloads, function => function.Match(call, out _) is null);
        if (fitting.Length > 0)
        {
            return CallOwn(call, fitting, [.. arguments.Select((argument, i) => Passed(argument.Value) ?? new Meaning("", ValueOf(i)))]);
        }

        // As in a shader, float max(vec3 v) leaves max(a, b) callable.
        if (overloads.Length > 0 && !IsBuiltIn(call.Name) && overloads[0].Match(call, out _) is var (place, reason))
        {
            throw trail.Error(place, reason);
        }

        if (Catalogue.Find(call.Name.Text) is { } function)
        {
            return CallBuiltIn(call, arguments, function.For(arguments.Count), ValueOf);
        }

        return call.Name.IsWord("recipe") ? CallFile(call) : CallType(call, arguments, ValueOf);
    }

    /// <summary>A cast, a matrix, or HLSL's product with one. These are no functions of fields, which have no types.</summary>
    private Field CallType(CallNode call, IReadOnlyList<CallArgument> arguments, Func<int, Field> valueOf)
    {
        ShaderType? type = call.Name.IsWord("mul") ? null : ShaderType.Find(call.Name) ?? throw Unknown(call);
        Field[] values = [.. arguments.Select((argument, i) =>
            argument.Label is { } label ? throw trail.Error(label.Place, $"{call.Name} takes its values by position") : valueOf(i))];
        Matrices matrices = file.Whole.Matrices;
        return trail.Guard(() => (type, values) switch
        {
            (null, [var a, var b]) => matrices.Product(a, b),
            (null, _) => throw new ArgumentException("write mul(a, b), with two values"),
            ({ Layout: not MatrixLayout.None }, _) => matrices.Make(type.Layout, values),
            (_, [var value]) => Converted(value, type),
            _ => throw new ArgumentException($"write {type.Name}(a), with one value"),
        }, call.Name.Place);
    }

    private Field CallBuiltIn(CallNode node, IReadOnlyList<CallArgument> arguments, RecipeFunction function, Func<int, Field> valueOf)
    {
        var call = new Call(function, node.Name.Place, trail, file.Script.Images);
        for (int i = 0; i < arguments.Count; i++)
        {
            var (label, value) = arguments[i];
            int slot = label is { } name ? call.Named(name) : call.NextPosition(value.Place);
            if (function.Arguments[slot].Type == ArgumentType.Path)
            {
                call.GivePath(slot, Passed(value) is { Field: null } text ? text.Word : null, value.Place);
            }
            else if (ChoiceIn(value, function.Arguments[slot]) is { } word)
            {
                call.Choose(slot, word);
            }
            else
            {
                call.Give(slot, valueOf(i), value.Place, () => WithUnnamedAfter(node, arguments, i));
            }
        }

        if (call.Doubt() is var (place, reason))
        {
            Warn(place, reason);
        }

        return call.Build();
    }

    /// <summary>The text from an argument to the last unnamed one after it. A value before the dot stands alone.</summary>
    private static Extent WithUnnamedAfter(CallNode node, IReadOnlyList<CallArgument> arguments, int index)
    {
        Extent first = arguments[index].Value.Place;
        CallArgument? last = arguments.Skip(index).TakeWhile(argument => argument.Label is null).LastOrDefault();
        return last is null || first.Start < node.Name.Place.Start ? first : first.To(last.Value.Place);
    }

    /// <summary>The choice that a value is. A user's name can hide one only where a field may stand too.</summary>
    private Token? ChoiceIn(Node value, Argument argument)
    {
        if (argument.Choices.Count == 0 || value is not NameNode { Name: var word })
        {
            return argument.Choices.Count == 0 ? null : (value as TextNode)?.Token;
        }

        Meaning? meaning = names.Value(word.Text);
        return argument.Type == ArgumentType.Curve && meaning?.Field is not null ? null : word with { Text = meaning?.Word ?? word.Text };
    }

    /// <summary>What a function is handed for a word that the body may use as a choice; null for any other value.</summary>
    private Meaning? Passed(Node value) => value switch
    {
        TextNode text => new Meaning("", Field: null, text.Token.Text),
        NameNode name when names.Value(name.Name.Text) is { Word: not null } passed => passed,
        NameNode { Name.Text: var word } when Catalogue.IsChoice(word) => new Meaning("", names.Value(word)?.Field, word),
        _ => null,
    };

    private Field CallOwn(CallNode call, UserFunction[] fitting, Meaning[] values)
    {
        bool TakesAsTheyAre(UserFunction candidate) => candidate.Match(call, out int[] slots) is null && slots
            .Select((slot, i) => candidate.Definition.Formals[slot].Type is not { } type || type.Channels == values[i].Field?.Channels)
            .All(fits => fits);
        UserFunction function = (fitting.Length > 1 ? Array.Find(fitting, TakesAsTheyAre) : null) ?? fitting[0];
        function.Match(call, out int[] slots);

        var locals = new Vocabulary(function.Captured);
        IReadOnlyList<CallArgument> arguments = call.AllArguments;
        for (int i = 0; i < values.Length; i++)
        {
            locals.Give(Bound(function.Definition.Formals[slots[i]], values[i], arguments[i].Value.Place));
        }

        Trail inner = trail.Enter(function.File.Script.Source, call.Name.Place, "called");
        return new ExpressionBuilder(function.File, inner, locals, function).Run(function.Definition);
    }

    private Meaning Bound(Formal formal, Meaning value, Extent place) =>
        new(formal.Name.Text, value.Field is null ? null : Stored(value.Field, formal.Type, place), value.Word, formal.Type);

    private Field Run(FunctionDefinition function)
    {
        foreach (Formal formal in function.Formals)
        {
            if (names.Own(formal.Name.Text) is null && formal.Default is { } fallback)
            {
                names.Give(Bound(formal, Passed(fallback) ?? new Meaning("", Evaluate(fallback)), fallback.Place));
            }
        }

        var results = new List<Outcome>();
        Run(function.Body, where: null, results);
        Field result = Stored(results[^1].Value, function.Type, results[^1].Place);
        for (int i = results.Count - 2; i >= 0; i--)
        {
            result = Pick(results[i].Where!, Stored(results[i].Value, function.Type, results[i].Place), result, results[i].Place);
        }

        return result;
    }

    private Field CallFile(CallNode call)
    {
        TextNode path = Loader.PathIn(call)
            ?? throw trail.Error(call.Name.Place, "recipe needs a file's path in quotation marks first, as in recipe(\"rock.mottle\", size: 60)");
        Script script = file.Script.Files[path.Token.Text];
        string[] declared = [.. script.Statements.OfType<ParameterDefinition>().Select(parameter => parameter.Name.Text)];
        var bound = new Dictionary<string, (Field Value, Extent Place)>(StringComparer.OrdinalIgnoreCase);
        Token? output = null;
        foreach (var (label, value) in call.AllArguments.Skip(1))
        {
            Token name = label ?? throw trail.Error(value.Place, "a recipe's parameters go by name; write name: value");
            if (declared.Contains(name.Text, StringComparer.OrdinalIgnoreCase))
            {
                bound[name.Text] = bound.ContainsKey(name.Text)
                    ? throw trail.Error(name.Place, $"{name} is given twice")
                    : (Evaluate(value), value.Place);
            }
            else if (name.IsWord("output") && output is null)
            {
                output = (value as NameNode)?.Name ?? (value as TextNode)?.Token ?? throw trail.Error(value.Place, "output takes a name");
            }
            else
            {
                throw trail.Error(name.Place, $"{path.Token} has no parameter {name}; {Suggestions.NearestOrNone(name.Text, declared)}");
            }
        }

        Field Supply(Declared parameter) => bound.TryGetValue(parameter.Name, out var given)
            ? trail.Guard(() => parameter.Accept(given.Value), given.Place)
            : parameter.AsConstant();
        var inner = new FileBuilder(file.Whole, script, trail.Enter(script.Source, call.Name.Place, "called"), Supply);
        inner.Build();
        return output is not { } wanted
            ? inner.Result()
            : inner.Outputs.FirstOrDefault(each => wanted.Text.Equals(each.Name, StringComparison.OrdinalIgnoreCase))?.Field
                ?? throw trail.Error(wanted.Place,
                    $"{path.Token} has no output {wanted}; {Suggestions.NearestOrNone(wanted.Text, [.. inner.Outputs.Select(each => each.Name)])}");
    }

    private string UnknownFunction(Token name)
    {
        if (inside is not null && name.IsWord(inside.Name))
        {
            return $"{name} cannot call itself; recipes have no recursion, and fbm(octaves: n) sums octaves";
        }

        FunctionDefinition[] defined = [.. file.Script.Statements.OfType<FunctionDefinition>()];
        if (Array.Exists(defined, function => name.IsWord(function.Name.Text)))
        {
            return $"{name} is defined below; a line sees only the functions above it, so that none can call itself";
        }

        return names.Value(name.Text) is null
            ? Suggestions.UnknownFunction(name, file.Names.Functions.Select(function => function.Name))
            : $"{name} is a value, not a function; to read it at another position, write {Suggestions.Brief(name.Text)}.at(...)";
    }
}

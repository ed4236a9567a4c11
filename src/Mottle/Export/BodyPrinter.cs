using Mottle.Export.Loops;
using Mottle.Export.Vectors;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// Prints one function's statements. A value gets a variable if it has a name, is read twice or would make a line too
/// long; any other is folded into the expression that reads it.
/// </summary>
internal sealed class BodyPrinter
{
    /// <summary>The most characters that an expression's operands may add up to. It also bounds how deeply brackets nest.</summary>
    private const int LongestOperands = 90;

    private readonly Printer printer;
    private readonly Language language;
    private readonly Dictionary<Value, string> inputs;
    private readonly Returned returned;
    private readonly bool branches;
    private readonly Listing listing;
    private readonly Value[] body;
    private readonly LoopText? loop;
    private readonly (Value Entry, ulong[] Bits)[] tables;
    private readonly (Value Variable, Value First, Value Next)[] carried;
    private readonly Expression[] printed;
    private readonly int[] reads;
    private readonly Variables variables;

    /// <summary>The inner half of a clamp is printed by the outer half.</summary>
    private readonly HashSet<Value> absorbed;

    /// <summary>With <paramref name="branches"/>, a costly side of a select goes inside an <c>if</c>.</summary>
    public BodyPrinter(Printer printer, Function function, Dictionary<Value, string> inputs, Names names, Returned returned, bool branches)
    {
        (this.printer, language, this.inputs, this.returned, this.branches) = (printer, printer.Language, inputs, returned, branches);
        tables = Array.FindAll(function.Repetition?.Tables ?? [], table => printer.Live.Contains(table.Entry));
        carried = Array.FindAll(function.Repetition?.Carried ?? [], each => printer.Live.Contains(each.Variable));
        listing = new Listing(printer, function, function.Repetition is null ? returned.Groups : carried.Map(each => new[] { each.Next }), branches);
        (body, carried) = ([.. listing.Body], carried.Map((each, i) => each with { Next = listing.Results[i] }));
        if (function.Repetition is { } repetition)
        {
            loop = new LoopText(printer, function, names);
            inputs[repetition.Index] = loop.Index;
        }

        (printed, reads) = (new Expression[listing.Count], new int[listing.Count]);
        foreach (Value read in body.SelectMany(LiveOperands).Concat(listing.Results))
        {
            reads[read.Id]++;
        }

        // A component has no variable of its own, so each read of it is one of its vector.
        foreach (Value component in body.Where(value => value is { Op: Op.Result, Operands: [{ Callee: null }] }))
        {
            reads[component.Operands[0].Id] += reads[component.Id] - 1;
        }

        variables = new Variables(language, names, LiveOperands, reads);
        absorbed = [.. body.Where(IsClamp).Select(clamp => clamp.Operands[1])];
    }

    private bool IsPrecise => language.Rounding == Rounding.Precise;

    /// <summary>The variables that a loop leaves its results in.</summary>
    private string[] Finals => returned.Outputs.Map(output => inputs[output]);

    /// <summary>The statements, not yet indented.</summary>
    public List<string> Print()
    {
        OpenLoop();
        Print(branches ? Branches.Arrange(body, listing.Results, LiveOperands) : Branches.Straight(body));
        CloseLoop();
        return [.. Return()];
    }

    private void OpenLoop()
    {
        if (loop is null)
        {
            return;
        }

        var entries = tables.Map(table => loop.Table(table.Entry, table.Bits));
        variables.Statements.AddRange(entries.Select(entry => entry.Declaration).OfType<string>());
        foreach (var (variable, first, _) in carried)
        {
            inputs[variable] = variables.Start(language.TypeOf(variable.Kind), listing.HintOf(variable), Express(first).Text, IsPrecise && variable.Kind == Kind.Float);
        }

        variables.Statements.AddRange(loop.Head);
        foreach (var (entry, (declaration, code)) in tables.Zip(entries, (table, text) => (table.Entry, text)))
        {
            inputs[entry] = declaration is null ? variables.Start(language.TypeOf(entry.Kind), listing.HintOf(entry), code, precise: false) : code;
        }
    }

    /// <summary>Sets each carried variable once no other's new value needs its old one.</summary>
    private void CloseLoop()
    {
        var unset = carried.ToList();
        while (unset.Count > 0)
        {
            int free = unset.FindIndex(each => !unset.Exists(other => other != each && variables.Mentions(other.Next, each.Variable)));
            if (free < 0)
            {
                Store(unset.Find(each => !variables.Holds(each.Next)).Next);
                continue;
            }

            variables.Statements.Add($"{inputs[unset[free].Variable]} = {printed[unset[free].Next.Id].Text};");
            unset.RemoveAt(free);
        }

        variables.Statements.AddRange(loop is null ? [] : ["}"]);
    }

    private void Print(Block block)
    {
        foreach (var (value, branch) in block.Where(step => !absorbed.Contains(step.Value)))
        {
            if (branch is not null)
            {
                Print(branch);
                continue;
            }

            printed[value.Id] = Express(value);
            if (NeedsVariable(value))
            {
                Store(value);
            }
        }
    }

    private void Print(Branch branch)
    {
        string[] targets = branch.Selects.Map(select =>
            variables.Declare(select, TypeOf(select), listing.HintOf(select), IsPrecise && select.Kind == Kind.Float));
        void Side(Block block, int operand)
        {
            Print(block);
            variables.Statements.AddRange(branch.Selects.Select((select, i) => $"{targets[i]} = {Widened(select.Operands[operand], select).Text};"));
        }

        string test = $"{language.BranchMark}if ({printed[branch.Condition.Id].Text})";
        variables.Statements.AddRange(language.HasMethods ? [test, "{"] : [test + " {"]);
        Side(branch.Yes, 1);
        variables.Statements.AddRange(language.HasMethods ? ["}", "else", "{"] : ["} else {"]);
        Side(branch.No, 2);
        variables.Statements.Add("}");
        for (int i = 0; i < targets.Length; i++)
        {
            variables.Assigned(branch.Selects[i]);
            printed[branch.Selects[i].Id] = new Expression(targets[i]);
        }
    }

    private IEnumerable<Value> LiveOperands(Value value) =>
        HiddenZero(value) is >= 0 and var zero ? [value.Operands[1 - zero], value.Operands[1 - zero]] : value.Operands;

    private string TypeOf(Value value) => listing.WidthOf(value) > 1 ? language.Vector(listing.WidthOf(value)) : language.TypeOf(value.Kind);

    /// <summary>An operand's expression, with a scalar made a vector if its reader is one.</summary>
    private Expression Widened(Value operand, Value reader) => listing.WidthOf(operand) == listing.WidthOf(reader) ? printed[operand.Id]
        : language.HasConstructors ? new Expression($"{TypeOf(reader)}({printed[operand.Id].Text})", Roundings: printed[operand.Id].Roundings)
        : new Expression($"({TypeOf(reader)}){printed[operand.Id].Within(Tightness.Term)}", Tightness.Unary, printed[operand.Id].Roundings);

    /// <summary>A helper's name, or that of its form for these operands if some are vectors.</summary>
    private string Helper(string name, params Value[] operands) => printer.Resolve(name, operands.Map(listing.WidthOf));

    /// <summary>Which operand is a zero that must be worked out from the other one, or -1.</summary>
    private int HiddenZero(Value value) =>
        IsPrecise && value is { Kind: Kind.Float, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide }
        ? Array.FindIndex(value.Operands, operand => operand.IsConstant && operand.Number == 0)
        : -1;

    private bool IsClamp(Value value) => value is { Op: Op.Min, Kind: Kind.Float, Operands: [{ IsConstant: true }, { Op: Op.Max } inner] }
        && inner.Operands[0].IsConstant && reads[inner.Id] == 1;

    private bool NeedsVariable(Value value) => value.Op switch
    {
        Op.Constant or Op.Input => false,
        Op.Call => reads[value.Id] > 1,
        Op.Result when variables.Holds(value.Operands[0]) => false,
        _ => reads[value.Id] > 1 || (!listing.Results.Contains(value)
            && ((value.Label ?? value.Name) is not null || (value.Op == Op.Result && Hints.IsNoise(value.Operands[0])))),
    };

    private void Store(Value value)
    {
        string type = value.Callee is { } callee ? printer.Use(callee).Returned.Type : TypeOf(value);
        bool precise = IsPrecise && value.Kind == Kind.Float && value.Op is not (Op.Call or Op.Result);
        printed[value.Id] = new Expression(variables.Store(value, type, listing.HintOf(value), printed[value.Id].Text, precise));
    }

    /// <summary>
    /// The expressions for some values, having moved into variables any that round more often than allowed or are too long.
    /// </summary>
    private Expression[] Read(Value[] values, int roundings = int.MaxValue)
    {
        foreach (Value value in values.Where(value => IsPrecise && printed[value.Id].Roundings > roundings))
        {
            Store(value);
        }

        while (values.Sum(value => printed[value.Id].Text.Length) > LongestOperands
            && values.Where(value => printed[value.Id].Text.Contains(' '))
                .OrderByDescending(value => printed[value.Id].Text.Length).FirstOrDefault() is { } longest)
        {
            Store(longest);
        }

        return values.Map(value => printed[value.Id]);
    }

    private IEnumerable<string> Return()
    {
        string result;
        if (returned.IsStruct)
        {
            string list = string.Join(", ", (loop is null ? Read(listing.Results, roundings: 0).Map(part => part.Text) : Finals)
                .Select((part, i) => language.HasMethods ? $"{returned.Members[i]} = {part}" : part));
            result = !language.HasConstructors ? variables.StoreResult(returned.Type, $"{{ {list} }}", precise: false)
                : language.HasMethods ? $"new {returned.Type} {{ {list} }}"
                : Construct(returned.Type, list);
        }
        else if (loop is null && listing.Results is [var only])
        {
            Expression value = printed[only.Id];
            result = IsPrecise && value.Roundings > 0 ? variables.StoreResult(returned.Type, value.Text, precise: true) : value.Text;
        }
        else
        {
            string[] parts = loop is null ? Read(listing.Results).Map(part => part.Text) : Finals;
            result = parts.Length == 1 ? parts[0] : Construct(returned.Type, string.Join(", ", parts));
        }

        return variables.Statements.Append($"return {result};");
    }

    private string Construct(string type, string list) => $"{(language.HasMethods ? "" : type)}({list})";

    private Expression Express(Value value) => value.Op switch
    {
        _ when Far.CSharpDoubles.Express(value, () => Read(value.Operands), printer.Resolve) is { } onDoubles => onDoubles,
        Op.Constant => Constant(value),
        Op.Input => new Expression(inputs[value]),
        Op.Call => Call(printer.Use(value.Callee!).Name, value.Operands),
        Listing.Gather => Gather(value),
        Op.Result when value.Operands[0].Callee is null => new Expression($"{printed[value.Operands[0].Id].Text}.{"xyzw"[(int)value.Data]}"),
        Op.Result => Result(value, value.Operands[0]),
        Op.Divide when listing.IsPinned(value) => Call("$divide", value.Operands) with { Roundings = 2 },
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide => Arithmetic(value),
        Op.Negate => Prefix("-", value),
        Op.Not => Prefix("!", value),
        Op.Min when IsClamp(value) => Call("$clamp", [value.Operands[1].Operands[1], value.Operands[1].Operands[0], value.Operands[0]]),
        Op.Min => Call("$min", value.Operands),
        Op.Max => Call("$max", value.Operands),
        Op.ToInt => Call("$toInt", value.Operands),
        Op.CompassX => Call("$compassX", value.Operands),
        Op.CompassY => Call("$compassY", value.Operands),
        Op.Read or Op.Texel => Pixel(value),
        Op.Less => Compare(value, "<"),
        Op.LessOrEqual => Compare(value, "<="),
        Op.Equal => Compare(value, "=="),
        Op.Select => Select(value),
        Op.And => Bitwise(value, "&", "&&"),
        Op.Or => Bitwise(value, "|", "||"),
        Op.Xor => Bitwise(value, "^", "!="),
        Op.ShiftLeft => Shift(value, "<<"),
        Op.ShiftRight => Shift(value, ">>"),
        Op.Abs => Builtin(language.Abs, value),
        Op.Sqrt => Builtin(language.Sqrt, value),
        Op.Floor => Builtin(language.Floor, value),
        Op.ToFloat => Builtin(language.ToFloat, value),
        Op.Bits => Builtin(language.Bits, value),
        Op.FromBits => Builtin(language.FromBits, value),
        _ => throw new InvalidOperationException($"{value.Op} has no place in a printed function"),
    };

    private Expression Constant(Value value) => value.Kind switch
    {
        Kind.Int => new Expression(Literals.Int((uint)value.Data)),
        Kind.Bool => new Expression(value.Data != 0 ? "true" : "false"),
        _ when !language.HasLiteral(value.Number) => new Expression(printer.Resolve($"$fromBits({Literals.Int((uint)value.Data)})")),
        _ => Number((float)value.Number),
    };

    private Expression Number(float number) =>
        new(Literals.Float(number) + language.FloatSuffix, float.IsNegative(number) ? Tightness.Unary : Tightness.Term);

    /// <summary>
    /// Mesa does not carry <c>precise</c> back into a call's arguments. One operation there is safe, having nothing to fuse with.
    /// A comparison is bracketed because C# and WGSL would take f(a &lt; b, c >> d) for a generic.
    /// </summary>
    private Expression Call(string name, Value[] arguments)
    {
        Expression[] parts = Read(arguments, roundings: 1);
        string list = string.Join(", ", parts.Select(part => part.Text.Parenthesised(part.Tightness == Tightness.Comparison)));

        // FXC fuses even that one with a precise operand, unless the helper's result goes on to a precise variable.
        bool rounds = language.DistrustsPrecise && name[0] == '$' && Array.Exists(parts, part => part.Roundings > 0);
        return new Expression($"{Helper(name, arguments)}({list})", Roundings: rounds ? 1 : 0);
    }

    /// <summary>A swizzle, if the parts are all of one vector: the position, a pack or what a call returned.</summary>
    private Expression Gather(Value value)
    {
        Expression[] parts = Read(value.Operands);
        bool IsComponent(Value part, int i) => parts[i].Text is [.., '.', 'x' or 'y' or 'z' or 'w'] && parts[i].Text[..^1] == parts[0].Text[..^1]
            && (part.Op == Op.Input || (part.Op == Op.Result && (part.Operands[0].Callee is not { } callee || !printer.Use(callee).Returned.IsStruct)));
        if (language.HasMethods || !value.Operands.Select(IsComponent).All(yes => yes))
        {
            return new Expression(Construct(TypeOf(value), string.Join(", ", parts.Select(part => part.Text))), Roundings: parts.Sum(part => part.Roundings));
        }

        string vector = parts[0].Text[..^2], letters = string.Concat(parts.Select(part => part.Text[^1]));
        string all = string.Concat(value.Operands[0] is { Operands: [{ Callee: { } from }] } ? printer.Use(from).Returned.Members
            : inputs.Values.Where(input => input[..^1] == vector + ".").Select(input => input[^1..]));
        return new Expression(letters == all ? vector : $"{vector}.{letters}");
    }

    private Expression Pixel(Value value)
    {
        string image = inputs[value.Operands[0]];
        string[] place = Read([.. value.Operands.Skip(value.Op == Op.Read ? 1 : 2)]).Map(part => part.Text);
        return new Expression(language.Textures is { } textures
            ? $"{textures.Fetch(image, place)}.{"xyzw"[(int)value.Operands[1].Data]}"
            : $"{image}[{place[0]}]");
    }

    private Expression Result(Value result, Value call)
    {
        Returned from = printer.Use(call.Callee!).Returned;
        return from.Members.Length == 0 ? printed[call.Id]
            : new Expression($"{printed[call.Id].Text}.{from.Members[Array.IndexOf(from.Outputs, call.Callee!.Outputs[result.Data])]}");
    }

    private Expression Arithmetic(Value value)
    {
        Expression[] x = Read(value.Operands);
        Op op = value.Op;
        if (op is Op.Add or Op.Subtract && value.Operands[1] is { IsConstant: true } constant && Opposite(constant) is { } opposite)
        {
            (op, x[1]) = (op == Op.Add ? Op.Subtract : Op.Add, opposite);
        }

        if (HiddenZero(value) is >= 0 and var zero)
        {
            string hidden = $"{Helper("$zero", value.Operands[1 - zero])}({x[1 - zero].Text})";
            x[zero] = value.Operands[zero].Data == 0 ? new Expression(hidden) : new Expression("-" + hidden, Tightness.Unary);
        }

        string symbol = op switch { Op.Add => "+", Op.Subtract => "-", Op.Multiply => "*", _ => "/" };
        Expression result = Expression.Binary(x[0], symbol, x[1], op is Op.Add or Op.Subtract ? Tightness.Sum : Tightness.Product);
        return value.Kind != Kind.Float ? result
            : language.Rounding == Rounding.Cast ? new Expression($"(float)({result.Text})", Tightness.Unary)
            : listing.IsPinned(value) ? new Expression($"{Helper("$pin", value)}({result.Text})", Roundings: result.Roundings + 1)
            : result with { Roundings = result.Roundings + (op == Op.Divide ? 2 : 1) };
    }

    /// <summary>For a negative constant, the positive one: a - 1 reads better than a + -1, and has the same bits.</summary>
    private Expression? Opposite(Value constant) => constant.Kind == Kind.Int
        ? (int)constant.Data is < 0 and > -1024 ? new Expression(Literals.Int((uint)-(int)constant.Data)) : null
        : constant.Number < 0 && language.HasLiteral(constant.Number) ? Number((float)-constant.Number) : null;

    private Expression Prefix(string symbol, Value value)
    {
        Expression x = Read(value.Operands)[0];
        return new Expression(symbol + x.Within(x.Text[0] == '-' ? Tightness.Term : Tightness.Unary), Tightness.Unary, x.Roundings);
    }

    /// <summary>Only a float variable can be precise, so arithmetic on its way to a Bool or an Int goes through one.</summary>
    private Expression Compare(Value value, string symbol)
    {
        Expression[] x = Read(value.Operands, roundings: 0);
        return value.Operands[0].IsConstant
            ? Expression.Binary(x[1], symbol.Replace('<', '>'), x[0], Tightness.Comparison)
            : Expression.Binary(x[0], symbol, x[1], Tightness.Comparison);
    }

    private Expression Select(Value value)
    {
        Expression[] x = Read(value.Operands);
        (x[1], x[2]) = (Widened(value.Operands[1], value), Widened(value.Operands[2], value));
        int roundings = x[1].Roundings + x[2].Roundings + (value.Kind == Kind.Float ? 2 : 0);
        return language.Select is { } select
            ? new Expression(select(x[0].Text, x[1].Text, x[2].Text))
            : new Expression(language.Choose(x[0].Within(Tightness.Bitwise), x[1].Within(Tightness.Sum), x[2].Within(Tightness.Sum)),
                Tightness.Conditional, roundings);
    }

    private Expression Bitwise(Value value, string onInts, string onBools)
    {
        Expression[] x = Read(value.Operands);
        return Expression.Binary(x[0], value.Kind == Kind.Bool ? onBools : onInts, x[1], Tightness.Bitwise);
    }

    private Expression Shift(Value value, string symbol) =>
        Expression.Binary(Read(value.Operands)[0], symbol, new Expression(value.Operands[1].Data + language.ShiftSuffix),
            Tightness.Bitwise);

    private Expression Builtin(string pattern, Value value)
    {
        Expression x = Read(value.Operands, value.Kind == Kind.Float ? int.MaxValue : 0)[0];
        string text = printer.Resolve(pattern).Replace("{0}", x.Text).Replace("{1}", x.Within(Tightness.Term));
        return new Expression(text, text[0] == '(' ? Tightness.Unary : Tightness.Term, x.Roundings + (value.Op == Op.Sqrt ? 2 : 0));
    }
}

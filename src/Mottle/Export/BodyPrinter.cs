using Mottle.Export.Loops;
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
    private readonly Value[] body;
    private readonly LoopText? loop;
    private readonly (Value Entry, ulong[] Bits)[] tables;
    private readonly (Value Variable, Value First, Value Next)[] carried;

    /// <summary>What is returned, or in a loop handed to the next turn.</summary>
    private readonly Value[] results;
    private readonly string[] hints;
    private readonly Expression[] printed;
    private readonly int[] reads;
    private readonly Variables variables;

    /// <summary>The inner half of a clamp is printed by the outer half.</summary>
    private readonly HashSet<Value> absorbed;

    public BodyPrinter(Printer printer, Function function, Dictionary<Value, string> inputs, Names names, Returned returned)
    {
        (this.printer, language, this.inputs, this.returned) = (printer, printer.Language, inputs, returned);
        body = [.. function.Body.Where(printer.Live.Contains)];
        tables = Array.FindAll(function.Repetition?.Tables ?? [], table => printer.Live.Contains(table.Entry));
        carried = Array.FindAll(function.Repetition?.Carried ?? [], each => printer.Live.Contains(each.Variable));
        results = function.Repetition is null ? returned.Outputs : carried.Map(each => each.Next);
        if (function.Repetition is { } repetition)
        {
            loop = new LoopText(printer, function, names);
            inputs[repetition.Index] = loop.Index;
        }

        hints = Hints.For(function);
        printed = new Expression[function.Body.Length];
        reads = new int[function.Body.Length];
        foreach (Value read in body.SelectMany(LiveOperands).Concat(results))
        {
            reads[read.Id]++;
        }

        variables = new Variables(language, names, LiveOperands, reads);
        absorbed = [.. body.Where(IsClamp).Select(clamp => clamp.Operands[1])];
    }

    private bool IsPrecise => language.Rounding == Rounding.Precise;

    /// <summary>The statements, not yet indented. With <paramref name="branches"/>, a costly side of a select goes inside an <c>if</c>.</summary>
    public List<string> Print(bool branches)
    {
        OpenLoop();
        Print(branches ? Branches.Arrange(body, results, LiveOperands) : Branches.Straight(body));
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
            inputs[variable] = variables.Start(language.TypeOf(variable.Kind), hints[variable.Id], Express(first).Text, IsPrecise && variable.Kind == Kind.Float);
        }

        variables.Statements.AddRange(loop.Head);
        foreach (var (entry, (declaration, code)) in tables.Zip(entries, (table, text) => (table.Entry, text)))
        {
            inputs[entry] = declaration is null ? variables.Start(language.TypeOf(entry.Kind), hints[entry.Id], code, precise: false) : code;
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
        Array.ForEach(carried, each => printed[each.Variable.Id] = Express(each.Variable));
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
            variables.Declare(select, language.TypeOf(select.Kind), hints[select.Id], IsPrecise && select.Kind == Kind.Float));
        void Side(Block block, int operand)
        {
            Print(block);
            variables.Statements.AddRange(branch.Selects.Select((select, i) => $"{targets[i]} = {printed[select.Operands[operand].Id].Text};"));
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
        value.Callee is { } callee ? value.Operands.Where((_, i) => printer.Live.Contains(callee.Inputs[i]))
        : HiddenZero(value) is >= 0 and var zero ? [value.Operands[1 - zero], value.Operands[1 - zero]]
        : value.Operands;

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
        _ => reads[value.Id] > 1 || (!results.Contains(value)
            && ((value.Label ?? value.Name) is not null || (value.Op == Op.Result && Hints.IsNoise(value.Operands[0])))),
    };

    private void Store(Value value)
    {
        string type = value.Callee is { } callee ? printer.Use(callee).Returned.Type : language.TypeOf(value.Kind);
        bool precise = IsPrecise && value.Kind == Kind.Float && value.Op is not (Op.Call or Op.Result);
        printed[value.Id] = new Expression(variables.Store(value, type, hints[value.Id], printed[value.Id].Text, precise));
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
        if (returned is { Outputs: [var only], Widths: null })
        {
            Expression value = printed[only.Id];
            result = IsPrecise && value.Roundings > 0 ? variables.StoreResult(returned.Type, value.Text, precise: true) : value.Text;
        }
        else
        {
            string list = string.Join(", ", Members(Read(returned.Outputs, roundings: 0).Map(part => part.Text)));
            result = returned.IsStruct && !language.HasConstructors
                ? variables.StoreResult(returned.Type, $"{{ {list} }}", precise: false)
                : language.HasMethods && returned.IsStruct ? $"new {returned.Type} {{ {list} }}"
                : Construct(returned.Type, list);
        }

        return variables.Statements.Append($"return {result};");
    }

    /// <summary>Named outputs gather their channels into a member each.</summary>
    private string[] Members(string[] parts)
    {
        int at = 0;
        return returned.Widths?.Map((width, i) => (language.HasMethods ? returned.Members[i] + " = " : "")
            + (width == 1 ? parts[at++] : Construct(language.Vector(width), string.Join(", ", parts[at..(at += width)])))) ?? parts;
    }

    private string Construct(string type, string list) => $"{(language.HasMethods ? "" : type)}({list})";

    private Expression Express(Value value) => value.Op switch
    {
        _ when Far.CSharpDoubles.Express(value, () => Read(value.Operands), printer.Resolve) is { } onDoubles => onDoubles,
        Op.Constant => Constant(value),
        Op.Input => new Expression(inputs[value]),
        Op.Call => Call(printer.Use(value.Callee!).Name, [.. LiveOperands(value)]),
        Op.Result => Result(value, value.Operands[0]),
        Op.Divide when printer.Pinned.Contains(value) => Call("$divide", value.Operands) with { Roundings = 2 },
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
        return new Expression($"{printer.Resolve(name)}({list})");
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
            string hidden = $"{printer.Resolve("$zero")}({x[1 - zero].Text})";
            x[zero] = value.Operands[zero].Data == 0 ? new Expression(hidden) : new Expression("-" + hidden, Tightness.Unary);
        }

        string symbol = op switch { Op.Add => "+", Op.Subtract => "-", Op.Multiply => "*", _ => "/" };
        Expression result = Expression.Binary(x[0], symbol, x[1], op is Op.Add or Op.Subtract ? Tightness.Sum : Tightness.Product);
        return value.Kind != Kind.Float ? result
            : language.Rounding == Rounding.Cast ? new Expression($"(float)({result.Text})", Tightness.Unary)
            : printer.Pinned.Contains(value) ? new Expression($"{printer.Resolve("$pin")}({result.Text})", Roundings: result.Roundings + 1)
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

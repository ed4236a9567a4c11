using Mottle.Export.Vectors;
using Mottle.Ir;

namespace Mottle.Export;

// The expression for each instruction, from those of its operands.
internal sealed partial class BodyPrinter
{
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
        new(language.Literal(number), float.IsNegative(number) ? Tightness.Unary : Tightness.Term);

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
        // This is not counted as a read of a hidden zero, which may therefore stand in a branch that is yet to be printed.
        int zero = HiddenZero(value);
        if (zero >= 0)
        {
            printed[value.Operands[zero].Id] = Constant(value.Operands[zero]);
        }

        Expression[] x = Read(value.Operands);
        Op op = value.Op;
        if (op is Op.Add or Op.Subtract && value.Operands[1] is { IsConstant: true } constant && Opposite(constant) is { } opposite)
        {
            (op, x[1]) = (op == Op.Add ? Op.Subtract : Op.Add, opposite);
        }

        if (zero >= 0)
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

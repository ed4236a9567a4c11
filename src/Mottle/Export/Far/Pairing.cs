using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>Copies a double-precision function into instructions that have no Double: each becomes a <see cref="Wide"/>, or else one Float.</summary>
internal sealed class Pairing
{
    /// <summary>A Double's exponent is biased by this much more than a Float's, and its upper word has 20 bits of fraction to a Float's 23.</summary>
    private const int ExtraBias = 1023 - 127, UpperFraction = 20, FloatFraction = 23;

    private readonly Graph graph;
    private readonly Callees callees;
    private readonly Demand? demand;
    private readonly HashSet<Value> snapped;

    /// <summary>By <see cref="Value.Id"/>. What is not a Double has no low part.</summary>
    private readonly Wide[] copies;

    private readonly Dictionary<Value, Wide[]> results = [];

    /// <summary>The constants that each value is multiplied by.</summary>
    private readonly ILookup<Value, double> factors;

    private Pairing(Graph graph, Function function, Callees callees, Demand? demand, HashSet<Value> snapped)
    {
        (this.graph, this.callees, this.demand, this.snapped, copies) = (graph, callees, demand, snapped, new Wide[function.Body.Length]);
        factors = function.Body.Where(value => value is { Op: Op.Multiply, Kind: Kind.Double } && value.Operands.Any(operand => operand.IsConstant))
            .ToLookup(product => product.Operands.First(x => !x.IsConstant), product => product.Operands.First(x => x.IsConstant).Number);
    }

    /// <summary>Records a field's function, whose outputs are Floats, on some arguments.</summary>
    /// <param name="function">In double precision.</param>
    /// <param name="arguments">One for each input.</param>
    /// <param name="sizeOf">The most that an input's size can be.</param>
    /// <param name="callees">Shared by the functions of one export.</param>
    public static Value[] Record(Function function, Wide[] arguments, Func<Value, double> sizeOf, Callees callees)
    {
        HashSet<Value> snapped = [.. function.Body.SelectMany(reader => reader.Operands.Where(value => MeetsBorders(reader, value)))];
        var pairing = new Pairing(arguments[0].High.Graph, function, callees, new Demand(function, sizeOf), snapped);
        return pairing.Copy(function, arguments).Map(output => output.High);
    }

    /// <summary>Whether a quotient or product is about to be rounded to a whole number. A noise of flat cells is given a quotient.</summary>
    private static bool MeetsBorders(Value reader, Value value) => (reader.Op, value) switch
    {
        (Op.Call, { Op: Op.Divide }) or (Op.Floor, { Op: Op.Divide or Op.Multiply }) => true,
        (Op.Floor, { Op: Op.Add, Operands: [{ Op: Op.Divide or Op.Multiply }, { IsConstant: true }] }) => true,
        _ => false,
    };

    private Wide[] Copy(Function function, Wide[] arguments)
    {
        foreach (Value value in function.Body)
        {
            Wide[] x = value.Operands.Map(operand => copies[operand.Id]);
            if (value.Callee is { } callee)
            {
                results[value] = Call(value, callee, x);
                continue;
            }

            copies[value.Id] = value.Op switch
            {
                Op.Input => arguments[value.Data],
                Op.Result => results[value.Operands[0]][value.Data],
                Op.Constant when value.Kind == Kind.Double => Wide.Of(value.Number, graph),
                Op.Widen or Op.Narrow => new Wide(x[0].High),
                _ when value.Kind != Kind.Double && value.Operands is not [{ Kind: Kind.Double }, ..] || value.Op == Op.Texel =>
                    new Wide(graph.Repeat(value, x.Map(operand => operand.High))),
                _ when demand?.IsWide(value) == true && value.Op != Op.FromBits => InTwoFloats(value, x),
                _ => new Wide(InOneFloat(value, x)),
            };
            copies[value.Id].High.NamedAs(value);
            copies[value.Id].Named(value.Hint ?? Role(value.Op));
        }

        graph.Series?.AddRange(function.Series.Select(series => series.Split(value => [copies[value.Id].High, copies[value.Id].Low])));
        return function.Outputs.Map(output => copies[output.Id]);
    }

    private Wide InTwoFloats(Value value, Wide[] x)
    {
        Wide result = value.Op switch
        {
            Op.Add => x[0] + x[1],
            Op.Subtract => x[0] - x[1],
            Op.Multiply when Array.FindIndex(value.Operands, operand => operand.IsConstant) is >= 0 and var i =>
                Times(x[1 - i], value.Operands[i].Number, [.. factors[value.Operands[1 - i]]]),
            Op.Multiply => x[0] * x[1],
            Op.Divide when value.Operands[1] is { IsConstant: true, Number: var by } && Math.Abs(by) is > 1e-30 and < 1e30 => x[0].Times(1 / by),
            Op.Divide => x[0] / x[1],
            Op.Negate => -x[0],
            Op.Abs => x[0].Abs(),
            Op.Sqrt => x[0].Sqrt(),
            Op.Floor => x[0].Floor(),
            Op.Min => x[0].Min(x[1]),
            Op.Max => x[0].Max(x[1]),
            Op.Select => Wide.Select(x[0].High, x[1], x[2]),
            Op.Less => new(x[0] < x[1]),
            Op.LessOrEqual => new(x[0].AtMost(x[1])),
            Op.Equal => new(x[0].EqualTo(x[1])),
            _ => throw new InvalidOperationException($"{value.Op} has no wide form"),
        };
        return snapped.Contains(value) ? result.Snapped() : result;
    }

    /// <summary>Factors of 2 and 3 count octaves, as those of a turn's angle do. A shortcut for some of them would break the loop.</summary>
    private static Wide Times(Wide x, double factor, double[] all)
    {
        static ulong Digits(double number) => Semantics.BitsOf(number) << (32 - UpperFraction);
        bool counts = all.Contains(2) && all.Contains(3);
        return !counts && (Digits(factor) == 0 || all.Count(other => Digits(other) == Digits(factor)) > 1) ? x.TimesInSteps(factor) : x.Times(factor);
    }

    private static string Role(Op op) => op switch
    {
        Op.Add => "sum",
        Op.Subtract => "difference",
        Op.Multiply => "product",
        Op.Divide => "quotient",
        Op.Floor => "whole",
        Op.Min or Op.Max => "limited",
        _ => "wide",
    };

    private Value InOneFloat(Value value, Wide[] x) => value.Op switch
    {
        Op.Subtract when demand is not null && Demand.IsFraction(value) => x[0].Split().Fraction,

        // A lattice takes a whole number's low bits by adding a constant first, which 48 bits have no room for.
        Op.LowBits when value.Operands[0] is { Op: Op.Add, Operands: [var whole, { IsConstant: true }] } =>
            (whole.Op == Op.Floor ? copies[whole.Operands[0].Id].Split().Cell : copies[whole.Id]).Wrapped(),

        // A logarithm reads the exponent of a positive number, and it and the exponential make powers of two.
        Op.Bits => (graph.Apply(Op.Bits, x[0].High) >>> (FloatFraction - UpperFraction)) + (ExtraBias << UpperFraction),
        Op.FromBits => graph.Apply(Op.FromBits, ((x[0].High >>> UpperFraction).ToFloat() - ExtraBias).Clamp(0, 255).ToInt() << FloatFraction),
        _ => graph.Apply(value.Op, x.Map(operand => operand.High)),
    };

    private Wide[] Call(Value call, Function callee, Wide[] x)
    {
        if (!Array.Exists(callee.Inputs, input => input.Kind == Kind.Double))
        {
            return graph.Call(callee, x.Map(argument => argument.High)).Map(result => new Wide(result));
        }

        if (demand?.IsWide(call) != true)
        {
            bool reduces = Demand.IsPeriodic(callee) && demand?.IsLarge(call.Operands[0]) == true;
            return graph.Call(callees.Narrow(callee), x.Map(argument => reduces ? Angles.Reduced(argument) : argument.High))
                .Map(result => new Wide(result));
        }

        return callee.Name switch
        {
            "sin_double" => [Angles.Sin(x[0])],
            "cos_double" => [Angles.Cos(x[0])],
            _ => Gathered(callee.Outputs, graph.Call(callees.Paired(callee), Spread(callee.Inputs, x))),
        };
    }

    /// <summary>The Floats for some values: two for each Double.</summary>
    private static Value[] Spread(Value[] originals, Wide[] values) =>
        [.. values.SelectMany((value, i) => originals[i].Kind == Kind.Double ? value.Parts : [value.High])];

    private static Wide[] Gathered(Value[] originals, Value[] floats)
    {
        int next = 0;
        return originals.Map(original => new Wide(floats[next++], original.Kind == Kind.Double ? floats[next++] : null));
    }

    /// <summary>The copies of the functions that one export calls, each made once.</summary>
    internal sealed class Callees
    {
        private readonly Dictionary<(Function, bool IsPaired), Function> made = [];

        /// <summary>It takes and returns two Floats for each Double.</summary>
        public Function Paired(Function callee) => Find(callee, isPaired: true);

        /// <summary>It has one Float for each Double throughout.</summary>
        public Function Narrow(Function callee) => Find(callee, isPaired: false);

        private Function Find(Function callee, bool isPaired)
        {
            if (made.TryGetValue((callee, isPaired), out Function? known))
            {
                return known;
            }

            var graph = new Graph(limited: false);
            Wide[] inputs = callee.Inputs.Map(input => input.Kind != Kind.Double ? new Wide(graph.Input(input.Kind, input.Name))
                : new Wide(graph.Input(Kind.Float, input.Name), isPaired ? graph.Input(Kind.Float, input.Name + "Low") : null));
            Wide[] outputs = new Pairing(graph, callee, this, isPaired ? new Demand(callee, _ => double.PositiveInfinity) : null, []).Copy(callee, inputs);
            return made[(callee, isPaired)] = Rewriting.Finish(callee.Name.Replace("_double", "") + (isPaired ? "_far" : "_near"), graph,
                isPaired ? Spread(callee.Outputs, outputs) : outputs.Map(output => output.High), isLastUse: true);
        }
    }
}

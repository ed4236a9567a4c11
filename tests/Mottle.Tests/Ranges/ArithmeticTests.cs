using Mottle.Ir;
using Mottle.Ranges;

namespace Mottle.Tests.Ranges;

public class ArithmeticTests
{
    private static readonly Dictionary<string, Func<Value[], Value>> Formulas = new()
    {
        ["square"] = x => x[0] * x[0],
        ["is a number"] = x => x[0].EqualTo(x[0]),
        ["fraction"] = x => x[0] - x[0].Floor(),
        ["smooth"] = x => Mottle.Noises.Easing.Smooth(x[0]),
        ["mix"] = x => x[0] * (1 - x[2]) + x[1] * x[2],
        ["lerp"] = x => x[0].Lerp(x[1], x[2]),
        ["sin"] = x => Elementary.Sin(x[0]),
        ["cos"] = x => Elementary.Cos(x[0]),
        ["exp"] = x => Elementary.Exp(x[0]),
        ["log"] = x => Elementary.Log(x[0]),
        ["pow"] = x => Elementary.Pow(x[0], x[1]),
        ["atan2"] = x => Elementary.Atan2(x[0], x[1]),
    };

    public static TheoryData<string> Operations => [.. OpTable.Cases.Select(entry => entry.Name)];

    public static TheoryData<string> FormulaNames => [.. Formulas.Keys];

    [Theory, MemberData(nameof(Operations))]
    public void AnOperationStaysInItsEnclosureOnAwkwardValues(string name)
    {
        OpCase entry = OpTable.Named(name);
        new Trial(entry.Operands, entry.Apply).Check(1500, Awkward);
    }

    [Theory, MemberData(nameof(Operations))]
    public void AnOperationOnSingleValuesIsExact(string name)
    {
        OpCase entry = OpTable.Named(name);
        var trial = new Trial(entry.Operands, entry.Apply);
        foreach (ulong[] row in entry.Rows)
        {
            Enclosure[] operands = row.Map((bits, i) => Enclosure.OfBits(bits, entry.Operands[i]));
            Enclosure expected = Enclosure.OfBits(entry.Expected(row), entry.Result);
            if (expected.IsSingle && operands.All(operand => operand.IsSingle))
            {
                Assert.Equal(expected.ToString(), trial.Over(operands).ToString());
            }
        }
    }

    [Theory, MemberData(nameof(FormulaNames))]
    public void AFormulaStaysInItsEnclosure(string name) => Assert.All([Kind.Float, Kind.Double], kind =>
    {
        var trial = new Trial([kind, kind, kind], Formulas[name]);
        trial.Check(1500, Awkward);
        trial.Check(3000, Neighbouring);
    });

    [Theory]
    [InlineData("square", -2, 3, 0, 9)]
    [InlineData("fraction", -7.5, 20, 0, 1)]
    [InlineData("fraction", 3.25, 3.5, 0.25, 0.5)]
    [InlineData("smooth", 0.25, 0.75, 0.15625, 0.84375)]
    [InlineData("mix", 0, 1, 0, 1)]
    [InlineData("lerp", 0, 1, 0, 1)]
    [InlineData("sin", 1, 2, 0.841471, 1)]
    [InlineData("cos", 2, 4, -1, -0.416147)]
    [InlineData("exp", 0, 1, 1, Math.E)]
    [InlineData("log", 1, Math.E, 0, 1)]
    [InlineData("pow", 1, 2, 1, 4)]
    [InlineData("atan2", 1, 2, 0.463648, 1.107149)]
    public void AFormulaGetsItsTrueRange(string name, double from, double to, double low, double high)
    {
        var range = new Enclosure((float)from, (float)to);
        Enclosure found = new Trial([Kind.Float, Kind.Float, Kind.Float], Formulas[name]).Over([range, range, range]);
        Assert.Equal(low, found.Low, 1e-4);
        Assert.Equal(high, found.High, 1e-4);
        Assert.False(found.MayBeNaN);
    }

    private static ulong[] Awkward(Random random, Kind kind) => random.GetItems(OpTable.Values(kind), random.Next(1, 4));

    /// <summary>Values from a few roundings to a few units apart, where slack for rounding matters most.</summary>
    private static ulong[] Neighbouring(Random random, Kind kind)
    {
        double size = random.GetItems([1, 1, 1, 4, 90, 720, 1e5, 1e11, -1, -4, -90, -720], 1)[0], start = random.NextDouble() * size;
        double width = Math.Pow(10, 1 - random.NextDouble() * (kind == Kind.Double ? 17 : 9));
        return Values.Times(3, _ => Semantics.BitsOf(start + random.NextDouble() * width, kind));
    }

    /// <summary>A formula, which is enclosed with its inputs as coordinates, and worked out exactly with them as parameters.</summary>
    private sealed class Trial
    {
        private readonly Kind[] kinds;
        private readonly Function function;
        private readonly RangeBinding varying;
        private readonly RangeProgram exact;
        private readonly RangeQuery query = new();

        public Trial(Kind[] kinds, Func<Value[], Value> formula)
        {
            var graph = new Graph();
            this.kinds = kinds;
            function = Rewriting.Finish("trial", graph, [formula(kinds.Map(kind => graph.Input(kind, null)))]);
            (varying, exact) = (new RangeProgram(function, kinds.Length).Bind([]), new RangeProgram(function, 0));
        }

        public Enclosure Over(Enclosure[] operands)
        {
            Box box = default;
            for (int i = 0; i < operands.Length; i++)
            {
                box[i] = operands[i];
            }

            query.Begin(varying, box, close: true);
            return query.Of(function.Outputs[0]);
        }

        /// <summary>Draws a few values for each operand, encloses them, and tries combinations of them and of any zeros between.</summary>
        public void Check(int count, Func<Random, Kind, ulong[]> draw)
        {
            var random = new Random(1);
            for (int trial = 0; trial < count * Probe.Soak; trial++)
            {
                ulong[][] choices = kinds.Map(kind => draw(random, kind));
                Enclosure[] operands = choices.Map((all, i) => all.Select(bits => Enclosure.OfBits(bits, kinds[i])).Aggregate((a, b) => a.Hull(b)));
                Enclosure found = Over(operands);
                choices = choices.Map((all, i) => all.Concat(ZerosIn(operands[i], kinds[i])).ToArray());
                for (int pick = 0; pick < 8; pick++)
                {
                    ulong[] row = choices.Map(all => all[random.Next(all.Length)]);
                    query.Begin(exact.Bind(row), default, close: false);
                    Enclosure result = query.Of(function.Outputs[0]);
                    if (!found.Holds(result.IsOnlyNaN ? double.NaN : result.Low))
                    {
                        Assert.Fail($"{string.Join(", ", operands)} gave {found}, which lacks {result}");
                    }
                }
            }
        }

        private static IEnumerable<ulong> ZerosIn(Enclosure range, Kind kind) =>
            new[] { 0.0, -0.0 }.Where(range.Holds).Select(zero => Enclosure.Exactly(zero).BitsAs(kind));
    }
}

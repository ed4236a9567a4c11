using Mottle.Fields;
using Mottle.Ir;
using Mottle.Ranges;

namespace Mottle.Tests.Ranges;

public class QueryTests
{
    [Fact]
    public void EveryValueOfARandomGraphStaysInItsEnclosure() => RandomCase.Check(150, c =>
    {
        Function function = Lowering.Lower(c.Field, c.Dims, c.Precision);
        Kind real = function.Inputs[0].Kind;
        var random = new Random(c.Graph);
        ulong[] arguments = [c.Seed, Semantics.BitsOf(c.Time, real), .. c.Field.Parameters.Select(p => Semantics.BitsOf(p.Default, real))];
        (RangeBinding binding, RangeProgram exact) = (new RangeProgram(function, c.Dims).Bind(arguments), new RangeProgram(function, 0));
        RangeQuery query = new(), point = new();
        for (int trial = 0; trial < 8; trial++)
        {
            double far = random.GetItems([1, 100, 100, 100, 1e5, 1e9, 1e38, 1e39], 1)[0], width = random.GetItems([0, 0.01, 1, 3, 10, 100], 1)[0];
            double[] low = Values.Times(c.Dims, _ => (random.NextDouble() * 2 - 1) * far);
            ulong Along(int axis, double share) => Semantics.BitsOf(low[axis] + share * width, real);
            Box box = default;
            for (int axis = 0; axis < c.Dims; axis++)
            {
                box.Set(axis, Enclosure.OfBits(Along(axis, 0), real).Low, Enclosure.OfBits(Along(axis, 1), real).Low);
            }

            query.Begin(binding, box, close: trial > 1);
            for (int sample = 0; sample < 8; sample++)
            {
                point.Begin(exact.Bind([.. low.Select((_, axis) => Along(axis, Math.Clamp(random.NextDouble() * 2 - 0.5, 0, 1))), .. arguments]), default, false);
                if (function.Body.FirstOrDefault(value => !query.Of(value).Holds(NumberOf(point.Of(value)))) is { } wrong)
                {
                    Assert.Fail($"{wrong.Op} {wrong.Callee?.Name} of {string.Join(", ", wrong.Operands.Select(query.Of))} gave {query.Of(wrong)}, not {point.Of(wrong)}");
                }
            }
        }
    });

    [Fact]
    public void PlateausAreExactDownToTheSignOfZero()
    {
        Field noise = Noise.Perlin();
        Assert.Equal("[0, 0]", Over(Maths.SmoothStep(2, 3, noise)));
        Assert.Equal("[1, 1]", Over(Maths.SmoothStep(-3, -2, noise)));
        Assert.Equal("[-0, 0]", Over(Maths.SmoothStep(2, 3, noise) * noise));
        Assert.Equal("[-1, -1]", Over((noise * 30 - Field.X - 40).Clamp(-1, 1)));
        Assert.Equal("[1, 1]", Over((Field.X / 100).Floor().Abs().Cos()));
    }

    [Fact]
    public void ANoiseMayBeNaNOnlyWhereItsPositionMayNotBeFinite()
    {
        Assert.Equal("[-1, 1]", Over(Noise.Perlin(1), 1e30));
        Assert.All([3e38, double.PositiveInfinity, double.NaN], end => Assert.EndsWith("or NaN", Over(Noise.Simplex(0.5), end)));
    }

    [Fact]
    public void KnowingAValueRevisesWhatFollowedFromIt()
    {
        var (query, v) = Begin(x => [x * 2, x * 2 + 1, (x * 2 < 5).Select(x.Like(7), x + 100), x + 3]);
        Assert.Equal(["[2, 20]", "[3, 21]", "[7, 110]", "[4, 13]"], v.Map(value => query.Of(value).ToString()));
        query.Know(v[0], new Enclosure(3, 4));
        Assert.Equal(["[3, 4]", "[4, 5]", "[7, 7]", "[4, 13]"], v.Map(value => query.Of(value).ToString()));
        query.Know(v[0], new Enclosure(8, 9));
        query.Know(v[3].Operands[0], new Enclosure(4, 5));
        Assert.Equal(["[8, 9]", "[9, 10]", "[104, 105]", "[7, 8]"], v.Map(value => query.Of(value).ToString()));
    }

    [Fact]
    public void AnUnknownOperationMayGiveAnything()
    {
        // Ops that a later version adds have no number yet.
        var (query, v) = Begin(x => [x.Graph.Apply((Op)200, x), x.Graph.Apply((Op)200, x).Max(0).Min(1)]);
        Assert.Equal(["[-Infinity, Infinity] or NaN", "[0, 1]"], v.Map(value => query.Of(value).ToString()));
    }

    [Fact]
    public void ADeepGraphDoesNotOverflowTheStack()
    {
        var (query, v) = Begin(x => [Enumerable.Range(0, 100_000).Aggregate(x, (sum, _) => sum + 1)]);
        Assert.Equal("[100001, 100010]", query.Of(v[0]).ToString());
    }

    [Fact]
    public void TheCostOfALookGrowsWithWhatAValueDependsOn()
    {
        static int Cost(Field field) => Lowering.Lower(field, 3, Precision.Single) is var f ? new RangeProgram(f, 3).CostOf(f.Outputs[0]) : 0;
        Assert.Equal(0, Cost(Field.T.Sin()));
        Assert.InRange(Cost(Noise.Perlin()), 5 * Cost(Field.X + 1), 1000);
        Assert.InRange(Cost(Noise.Perlin().Fbm(6)) / (double)Cost(Noise.Perlin()), 5, 7);
    }

    private static double NumberOf(Enclosure exact) => exact.IsOnlyNaN ? double.NaN : exact.Low;

    /// <summary>Formulas of an x from 1 to 10.</summary>
    private static (RangeQuery, Value[]) Begin(Func<Value, Value[]> formulas)
    {
        var graph = new Graph();
        Function function = Rewriting.Finish("formulas", graph, formulas(graph.Input(Kind.Float, "x")));
        return (Begin(function, [], 10), function.Outputs);
    }

    private static RangeQuery Begin(Function function, ulong[] arguments, double end)
    {
        Box box = default;
        box.Set(0, 1, end);
        var query = new RangeQuery();
        query.Begin(new RangeProgram(function, 1).Bind(arguments), box, close: false);
        return query;
    }

    private static string Over(Field field, double end = 10)
    {
        Function function = Lowering.Lower(field, 1, Precision.Single);
        return Begin(function, [0, 0], end).Of(function.Outputs[0]).ToString();
    }
}

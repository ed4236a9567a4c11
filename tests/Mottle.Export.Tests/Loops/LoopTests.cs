using System.Text.RegularExpressions;
using Mottle.Export.Loops;
using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>Octaves are printed as a loop, with the same bits.</summary>
public class LoopTests
{
    public static TheoryData<string> Recipes => [.. FractalRecipes.All];

    [Theory, MemberData(nameof(Recipes))]
    public void SixOctavesAndTwentyFourDifferByAFewLines(string recipe)
    {
        foreach (var (target, freeze) in new[] { (ExportTarget.Hlsl, false), (ExportTarget.Wgsl, false), (ExportTarget.GlslEs, !recipe.Contains("N).ridged")) })
        {
            string Code(int octaves) => Regex.Replace(FractalRecipes.Make(recipe, octaves).Export(target, new() { Freeze = freeze }), "//.*\n", "");
            (string few, string many) = (Code(6), Code(24));
            Assert.Contains("for (", few);

            // With a literal finest size, the last octave is unlike the rest only once it fades.
            int allowed = Regex.IsMatch(recipe, freeze ? "finest" : @"finest: \d") ? 50 : 20;
            Assert.True(many.Count('\n') - few.Count('\n') <= allowed, $"{target}, {few.Count('\n')} lines and then:\n{many}");
        }
    }

    [Theory, MemberData(nameof(Recipes))]
    public void EvenTheFirstOctaveIsInTheLoopAndNoNoiseIsWorkedOutTwice(string recipe)
    {
        static int Calls(Function function, bool turns) => function.Body.Where(Survey.IsCostly)
            .Sum(call => call.Callee!.Repetition is { } loop ? Calls(call.Callee, turns) * (turns ? loop.Count : 1) : 1);

        Function straight = Twins.Merge(Lower(FractalRecipes.Make(recipe, 5))), rolled = new Roller(_ => true).Roll(straight);
        Assert.Equal(Calls(straight, turns: true), Calls(rolled, turns: true));
        Assert.True(5 * Calls(rolled, turns: false) <= Calls(straight, turns: true), FractalRecipes.Make(recipe, 5).Export(ExportTarget.Glsl));
    }

    [Theory, InlineData(2), InlineData(6), InlineData(10), InlineData(17), InlineData(23)]
    public void DoublePrecisionHasLoopsToo(int recipe)
    {
        int Lines(int octaves) => FractalRecipes.Make(FractalRecipes.All[recipe], octaves).Export(ExportTarget.Glsl, new() { Precision = Precision.Double }).Count('\n');
        Assert.InRange(Lines(24) - Lines(6), -20, 25);
    }

    [Fact]
    public void AValueAndItsSlopeCallOneFunction() =>
        Assert.DoesNotContain("perlin2(", Recipe.Parse("h = perlin().warp(perlin(9), amount: 3); h + h.slope()").Export(ExportTarget.Glsl));

    [Fact]
    public void EveryFractalAndRandomGraphKeepsItsBits()
    {
        var random = new Random(1);
        int loops = 0;
        foreach (Field field in FractalRecipes.All.SelectMany(recipe => new[] { 3, 4, 9 }.Select(octaves => FractalRecipes.Make(recipe, octaves)))
            .Concat(Enumerable.Range(0, 60).Select(seed => RandomFields.Make(seed, 2, budget: 300).Fbm(octaves: 3 + seed % 3, weight: seed % 2 * 0.5))))
        {
            Function straight = Lower(field), rolled = new Roller(_ => true).Roll(Twins.Merge(straight));
            loops += rolled.Body.Any(value => value.Callee?.Repetition is not null) ? 1 : 0;
            for (int point = 0; point < 4; point++)
            {
                float Coordinate() => point == 0 ? -0f : random.NextSingle() * 400 - 200;
                ulong[] inputs = [Semantics.BitsOf(Coordinate()), Semantics.BitsOf(Coordinate()), (uint)random.Next(), Semantics.BitsOf(1.5f),
                    .. field.Parameters.Select(parameter => Semantics.BitsOf((float)(point == 1 && double.IsFinite(parameter.Min) ? parameter.Min : parameter.Default)))];
                Assert.All(Run(straight, inputs).Zip(Run(rolled, inputs)),
                    pair => Assert.True(Agreement.Same(Semantics.AsFloat(pair.First), Semantics.AsFloat(pair.Second)), Recipe.Format(field)));
            }
        }

        Assert.InRange(loops, 3 * FractalRecipes.All.Length + 30, int.MaxValue);
    }

    private static Function Lower(Field field) => Lowering.Lower(field, 2, Precision.Single, naming: new Naming(new Dictionary<long, string>()));

    /// <summary>What a function means, loops included.</summary>
    private static ulong[] Run(Function function, ulong[] arguments)
    {
        var bits = function.Body.Map(value => value.Op == Op.Input && value.Id < arguments.Length ? [arguments[value.Id]] : new[] { value.Data });
        ulong Of(Value value) => bits[value.Id][0];
        var carried = function.Repetition?.Carried ?? [];
        Array.ForEach(carried, each => bits[each.Variable.Id] = bits[each.First.Id]);
        for (uint turn = 0; turn < (function.Repetition?.Count ?? 1); turn++)
        {
            if (function.Repetition is { } loop)
            {
                bits[loop.Index.Id] = [turn];
                Array.ForEach(loop.Tables, table => bits[table.Entry.Id] = [table.Bits[turn]]);
            }

            foreach (Value value in function.Body.Where(value => value.Operands.Length > 0))
            {
                Value[] x = value.Operands;
                bits[value.Id] = value.Callee is { } callee ? Run(callee, x.Map(Of))
                    : value.Op == Op.Result ? [bits[x[0].Id][value.Data]]
                    : value.Op == Op.Equal && x[0].Kind == Kind.Int ? [Of(x[0]) == Of(x[1]) ? Semantics.True : 0]
                    : [Semantics.Evaluate(value.Op, value.Kind, x[0].Kind, Of(x[0]), Of(x[Math.Min(1, x.Length - 1)]), Of(x[^1]))];
            }

            Array.ForEach(carried.Map(each => (each.Variable, Bits: Of(each.Next))), next => bits[next.Variable.Id] = [next.Bits]);
        }

        return function.Outputs.Map(Of);
    }
}

using Mottle.Playground.Editing;

namespace Mottle.Playground.Tests.Editing;

public class HoldTests
{
    /// <summary>The literal is marked «so».</summary>
    [Theory]
    [InlineData("value(scale: «40»)", true, 0.0, 1e15)]
    [InlineData("mottle 1\nheld0 = 2\nvalue() *«-0.5f» * held0", true, null, null)]
    [InlineData("float f(float v) { return«-2.0» * v; }\nf(value())", true, null, null)]
    [InlineData("«0.5».max(value())", true, 0.0, null)]
    [InlineData("value().terrace(softness: «0.5»)", true, 0.0, 1.0)]
    [InlineData("value().ramp(-1, «#a53», 1, #fff)", true, null, null)]
    [InlineData("value().ramp(-1, #000, «0», #f00, 1, #fff)", true, -1.0, 1.0)]
    [InlineData("a = value().spline(-1, 0, «0», 0.9, 0.5, 0.2, 1, 1)\n(a)", true, -1.0, 0.5)]
    [InlineData("value(scale: 30).spline(-1, 0, 0, «0.9», 1, 1).fbm(octaves: 2)", true, null, null)]
    [InlineData("param a = «3» in 1..9\nvalue() * a", true, 1.0, 9.0)]
    [InlineData("param a = 3 in 1..«9»\nvalue() * a", false, 3.0, null)]
    [InlineData("value(seed: «3»)", false, null, null)]
    public void AHeldLiteralHasItsLimitsAndLeavesThePictureAsItWas(string marked, bool isLive, double? min, double? max)
    {
        string text = marked.Replace("«", "").Replace("»", "");
        var hold = new HoldRequest(text, [new TextSpan(marked.IndexOf('«'), marked.IndexOf('»') - 1)]).Take(new RecipeReader(null, []));

        var grip = Assert.Single(hold.Grips);
        Assert.Equal((isLive, min, max), (hold.Recipe is not null, grip.Min, grip.Max));
        if (hold.Recipe is { } loose)
        {
            Assert.Contains(Recipe.Parse(loose).Parameters, parameter => (parameter.Colour?.Name ?? parameter.Name) == grip.Parameter);
            Assert.All(Samples(text).Zip(Samples(loose)), pair => Assert.Equal(pair.First, pair.Second, text.Contains("spline") ? 1e-5 : 0));
        }
    }

    [Fact]
    public async Task WhatIsNoLiteralCannotBeHeld()
    {
        using var site = new Site();
        foreach (object?[] places in (object?[][])[[], [null], [new { from = 6, to = 7 }], [new { from = -5, to = 99 }]])
        {
            Assert.Contains("place", await site.Refused(400, "hold", new { recipe = "float a; a + 1", places }));
        }
    }

    internal static float[] Samples(string recipe)
    {
        var sampler = Recipe.Parse(recipe).Compile(engine: Engine.Interpreter);
        float[] samples = new float[64 * sampler.Channels];
        sampler.Fill(samples, new Grid(8, 8) { Step = 37 });
        return samples;
    }
}

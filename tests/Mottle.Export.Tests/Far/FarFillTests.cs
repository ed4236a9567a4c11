namespace Mottle.Export.Tests;

/// <summary>C, and the fills of C#, give the double-precision sampler's bits 1e11 from the origin.</summary>
public class FarFillTests
{
    /// <summary>Between them: every rate, a loop that is cut in parts, each operation on doubles, and names that only doubles take.</summary>
    private static readonly FillTrial[] Trials =
    [
        .. new[]
        {
            ("param d = 7.3 in 5..9\nparam origin_x = 0.1\nvalue(d).fbm(3).translate(t) + origin_x", 2),
            ("vec(simplex(7.3).rotate(0.3).warp(perlin(19)), floor(y / 3) * x, z)", 3),
            ("vec(sin(x), exp(-x / 1e11), log(abs(x)), min(sqrt(abs(x)), max(t, 2)))", 1),
            ("select(y > x, value(9).tile(90), w)", 4),
            ("0.25", 1),
        }.Select(c => new FillTrial(c.Item1, Recipe.Parse(c.Item1), c.Item2, Precision.Double)),
        new("an image", Picture.Painted, 2, Precision.Double),
    ];

    [ToolTheory("g++", "clang"), InlineData("clang -std=c99 -O2 -march=native"), InlineData("g++ -x c++ -O1")]
    public void CGivesTheBits(string command) => CTests.Check(Trials, command);

    [Fact]
    public void VectorFillsGiveTheBits() => Drivers.CheckOnDotNet(Trials, ExportFills.Vector);

    [ToolTheory("mono", CSharp.MonoLibrary), InlineData(ExportFills.Scalar), InlineData(ExportFills.Burst)]
    public void OtherFillsGiveTheBitsOnMono(ExportFills fills) => Drivers.CheckOnMono(Trials, fills);
}

using Mottle.Ir;

namespace Mottle.Tests.Ir;

/// <summary>Back ends are held to <see cref="Semantics"/>, and these hold it to the choices that the IR makes.</summary>
public class SemanticsTests
{
    [Fact]
    public void TheTableHasEveryOperation() =>
        Assert.Equal(Enum.GetValues<Op>(), OpTable.Cases.Select(entry => entry.Op).Union(OpTable.Structural).Union(OpTable.Reading).Order());

    [Fact]
    public void MinAndMaxGiveTheSecondOperandWhenNeitherIsLess() => Assert.All<(float A, float B)>(
        [(float.NaN, 1), (1, float.NaN), (0, -0f), (-0f, 0)],
        pair => Expect.SameBits([pair.B, pair.B], [Semantics.Min(pair.A, pair.B), Semantics.Max(pair.A, pair.B)]));

    [Theory]
    [InlineData(1.9f, 1)]
    [InlineData(-1.9f, -1)]
    [InlineData(2147483520f, 2147483520)]
    [InlineData(2147483648f, int.MinValue)]
    [InlineData(float.NegativeInfinity, int.MinValue)]
    [InlineData(float.NaN, int.MinValue)]
    public void ToIntTruncatesAndHasOneAnswerOutOfRange(float value, int whole) => Assert.Equal(whole, Semantics.ToInt(value));

    [Fact]
    public void EqualInstructionsAreSharedAndConstantsFolded()
    {
        var graph = new Graph();
        Value x = graph.Input(Kind.Float, "x"), y = graph.Input(Kind.Float, "y");
        Assert.Same((x + y).Floor(), (y + x).Floor());
        Assert.NotSame(x - y, y - x);
        Assert.Same(x, x * (x.Like(3) - 2));
    }
}

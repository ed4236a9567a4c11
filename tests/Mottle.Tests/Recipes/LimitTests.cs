using System.Text;

namespace Mottle.Tests.Recipes;

public class LimitTests
{
    private const int Megabyte = 1 << 20;

    [Theory]
    [InlineData("(", ")")]
    [InlineData("abs(", ")")]
    [InlineData("0 < 0 + 1 * x.min(", ")")]
    [InlineData("- ", "")]
    [InlineData("! ", "")]
    [InlineData("0 ? 0 : ", "")]
    public void NestingStopsAt256(string open, string close)
    {
        string Nested(int depth) => Repeat(open, depth) + "x" + Repeat(close, depth);
        Assert.Equal(1, Samples.At(Nested(256), x: 1));
        Assert.Contains("limit of 256", Samples.Refusal(Nested(257)).Reason);
        Assert.Contains("limit of 256", Samples.Refusal(Nested(50_000)).Reason);
    }

    [Theory]
    [InlineData("x", " + x", "", 5001)]
    [InlineData("x", "\n.max(1).abs()", "", 1)]
    [InlineData("a = x\n", "a = a + 1\n", "a", 5001)]
    public void ALongSumOrChainIsNotNesting(string start, string link, string end, float expected) =>
        Assert.Equal(expected, Samples.At(start + Repeat(link, 5000) + end, x: 1));

    [Theory]
    [InlineData("abs(", ")")]
    [InlineData("0 || 1 && 0 < 0 + 1 * x.min(", ")")]
    [InlineData("f(", ")")]
    public void TheDeepestRecipeIsReadWrittenAndRefusedOnASmallStack(string open, string close)
    {
        string Nested(string core) => $"param p = 1\nfn f(a) = {Repeat("abs(", 250)}a{Repeat(")", 250)}\n{Repeat(open, 256)}{core}{Repeat(close, 256)}";
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(() =>
        {
            Field field = Recipe.Parse(Nested("x * p"));
            Assert.Equal(1, Samples.At(Recipe.Format(field.Rename("p", "q")), x: 1));
            Assert.StartsWith("unknown name", Samples.Refusal(Nested("nothing")).Reason);
        }), 256 << 10);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }

    [Fact]
    public void BranchesNestLikeBrackets()
    {
        static string Nested(int depth) => $"fn f(a) {{ {Repeat("if (a) ", depth)}a = 7; a }}\nf(x)";
        Assert.Equal(7, Samples.At(Nested(255), x: 1));
        Assert.Contains("limit of 256", Samples.Refusal(Nested(50_000)).Reason);

        string names = string.Concat(Enumerable.Range(0, 500).Select(i => $"a{i} = 1\n"));
        Assert.Contains("limit of 100,000", Samples.Refusal($"{names}{Repeat("if (x) ", 250)}{{ {names} }}\na0").Reason);
    }

    [Fact]
    public void TheLongestSumTakesMemoryInProportion()
    {
        static long Allocated(int terms)
        {
            string text = "x" + Repeat(" + x", terms);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Recipe.Parse(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(250_000) / (double)Allocated(25_000), 5, 12);
    }

    [Theory]
    [InlineData("f{0}(f{0}(a))", 60, "limit of 250,000 parts")]
    [InlineData("f{0}(a) + f{0}(a + 1)", 2000, "limit of 250,000 parts")]
    [InlineData("f{0}(f{0}(a.occlusion()))", 12, "limit of 250,000 parts")]
    [InlineData("f{0}(a)", 256, "limit of 256")]
    public void RunawayCallsAreRefusedBeforeAnyIsBuilt(string body, int count, string reason)
    {
        // Building would fail on the second line.
        var lines = Enumerable.Range(0, count).Select(i => $"fn f{i + 1}(a) = {body.Replace("{0}", $"{i}")}\n");
        RecipeException error = Samples.Refusal($"fn f0(a) = a + 1\nvec(1, 2) + #123\n{string.Concat(lines)}f{count}(x)");
        Assert.Contains(reason, error.Reason);
        Assert.Equal(count + 3, error.Line);
    }

    [Fact]
    public void CallsMayGo256Deep() => Assert.Equal(256, Samples.At(
        "fn f0(a) = a + 1\n" + string.Concat(Enumerable.Range(0, 255).Select(i => $"fn f{i + 1}(a) = f{i}(a) + 1\n")) + "f255(0)"));

    [Fact]
    public void ARecipeStopsAtOneMegabyteOfUtf8()
    {
        string largest = "1 //".PadRight(Megabyte);
        Assert.Equal(1, Samples.At(Recipe.Decode([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(largest)])));
        Assert.Contains("limit of 1 MB", Samples.Refusal(largest + " ").Reason);
        Assert.Contains("limit of 1 MB", Samples.Refusal(largest[..^1] + "é").Reason);
    }

    [Fact]
    public void ReadingStopsSoonAfterTheLimit()
    {
        using var huge = new MemoryStream(new byte[16 * Megabyte]);
        Assert.Contains("limit of 1 MB", Assert.Throws<RecipeException>(() => Recipe.Read(huge)).Reason);
        Assert.InRange(huge.Position, 2 * Megabyte, 3 * Megabyte);
    }

    [Fact]
    public void AConstantIsWorkedOutOnceHoweverOftenItIsUsed()
    {
        // Expanded, this would be 32⁶ terms.
        Field field = Recipe.Parse($"param a = 2{Repeat(".fbm(32)", 6)}; a");
        Assert.Equal(2, field.Parameters[0].Default, 1e-9);
    }

    [Fact]
    public void ALongConstantMayBeUsedInManyPlaces()
    {
        Field field = Recipe.Parse("a = 1" + Repeat(" + 0", 2000) + "\nx" + Repeat(".pow(a)", 2000));
        Assert.Equal(-3f, field.Compile().Sample(-3));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}

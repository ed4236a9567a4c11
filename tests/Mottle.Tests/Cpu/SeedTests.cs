namespace Mottle.Tests.Cpu;

public class SeedTests
{
    private static readonly Sampler Plain = Field.X.Compile();

    [Theory]
    [InlineData("7", 7)]
    [InlineData(" +7.0 ", 7)]
    [InlineData("\u22127", -7)]
    [InlineData("1e9", 1_000_000_000)]
    [InlineData("-2147483648", int.MinValue)]
    [InlineData("4294967295", -1)]
    public void AThirtyTwoBitNumberKeepsItsMeaning(string text, int seed) =>
        Assert.Equal([seed, seed, seed], [Plain.WithSeed(text).Seed, Plain.WithSeed((long)seed).Seed, Plain.WithSeed((ulong)(uint)seed).Seed]);

    /// <summary>Saved worlds depend on these.</summary>
    [Theory]
    [InlineData("4294967296", -1316745244)]
    [InlineData("-2147483649", 1395838395)]
    [InlineData("18446744073709551616", -358157199)]
    [InlineData("Glacier", 801952632)]
    [InlineData("glacier", -2113017240)]
    [InlineData("1.5", -1793370014)]
    [InlineData("氷河", 478014530)]
    [InlineData("", -100921435)]
    public void FoldedSeedsNeverChange(string text, int seed) => Assert.Equal(seed, Seeds.Fold(text));

    [Fact]
    public void EveryBitMattersAndEqualHalvesDoNotCancel()
    {
        long[] seeds = [.. Enumerable.Range(0, 64).Select(bit => 0x1234_5678_9ABC_DEF0 ^ 1L << bit), .. Enumerable.Range(0, 64).Select(i => i * 0x1_0000_0001)];
        Assert.Equal(seeds.Length, seeds.Select(Seeds.Fold).Distinct().Count());
    }

    [Fact]
    public void EverySpellingOfANumberAgreesOnBothSamplers()
    {
        const long Signed = -5_000_000_000_000_000_000;
        const ulong Unsigned = unchecked((ulong)Signed);
        var outputs = new OutputSet(("a", Field.X)).CompileAll();
        int[] seeds =
        [
            Plain.WithSeed(Signed).Seed, Plain.WithSeed(Unsigned).Seed, Plain.WithSeed("-5e18").Seed,
            outputs.WithSeed(Signed).Seed, outputs.WithSeed(Unsigned).Seed, outputs.WithSeed($"{Unsigned}").Seed,
        ];
        Assert.All(seeds, seed => Assert.Equal(Seeds.Fold(Signed), seed));
    }

    /// <summary>An overload for text on the sampler itself would make the first call ambiguous.</summary>
    [Fact]
    public void CallsThatCompiledBeforeStillDo() =>
        Assert.Equal([0, 9, -1], [Plain.WithSeed(3).WithSeed(default).Seed, Plain.WithSeed((byte)9).Seed, Plain.WithSeed(0xFFFFFFFF).Seed]);
}

using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Asks a C compiler which loops it vectorised.</summary>
internal static class Vectorising
{
    /// <summary>Between them they use every single-precision operation, every rate and a stage that is cut.</summary>
    public static (Field Field, int Dimensions)[] Fields { get; } =
    [
        (Recipe.Parse("value(9).fbm(2)"), 1),
        (Recipe.Parse("perlin(9)"), 3),
        (Recipe.Parse("simplex(9)"), 2),
        (Recipe.Parse("cellular(9).fbm(4)"), 2),
        (Recipe.Parse("n = value(9)\nvec(log(abs(n)) + exp(-n), select(n == y, atan2(n, x), x / y), cellular(9, output: cell))"), 2),
    ];

    /// <summary>Demands that each loop over lanes was vectorised.</summary>
    public static void Check(string source, string compiler, params string[] flags)
    {
        // A loop that only copies would become a call of memcpy before the vectoriser saw it.
        string[] asking = compiler == "gcc" ? ["-fopt-info-vec-optimized"] : ["-Rpass=loop-vectorize", "-mllvm", "-disable-loop-idiom-all"];
        Outcome outcome = Tools.Run(compiler, ["-O2", .. asking, .. flags, "-S", "-o", "-", "-x", "c", "-"], input: source);
        outcome.Succeeded();
        string report = outcome.Error;
        int[] done = [.. Regex.Matches(report, @"<stdin>:(\d+):\d+: \w+: (vectorized loop|loop vectorized)").Select(match => int.Parse(match.Groups[1].Value, null))];
        int[] loops = [.. source.Split('\n').Index().Where(line => line.Item.Contains("i < (count & -")).Select(line => line.Index + 1)];
        Assert.NotEmpty(loops);
        Assert.Empty(loops.Except(done));
    }
}

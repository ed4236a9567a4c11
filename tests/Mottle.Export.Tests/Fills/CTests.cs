using System.Text.RegularExpressions;
using Mottle.Export.Fills;

namespace Mottle.Export.Tests;

public class CTests
{
    /// <summary>With a trap for each check of behaviour and a call for each of memory, it compiles in half the time.</summary>
    internal const string Sanitised = "gcc -std=c99 -fsanitize=address,undefined,float-cast-overflow -fsanitize-undefined-trap-on-error "
        + "--param=asan-instrumentation-with-call-threshold=0";

    private const string Strict = "-Wall -Wextra -pedantic -Wshadow -Wconversion -Wdouble-promotion -Werror";

    private static readonly FillTrial[] Perlin = [new("perlin", Recipe.Parse("perlin(7.3)"), 2)];

    /// <summary>Between them, the five shares hold every trial.</summary>
    [ToolTheory("gcc", "g++", "clang", "clang++")]
    [InlineData(0, "clang -O3 -march=native")]
    [InlineData(1, "gcc -O3 -march=native")]
    [InlineData(2, "clang++ -x c++ -std=c++11 -O2")]
    [InlineData(3, "g++ -x c++ -O2")]
    [InlineData(4, Sanitised)]
    public void OptimisersKeepTheBitsAndWarnOfNothing(int share, string command) => Check(FillTrials.Share(share), command);

    [ToolFact("clang")]
    public void EveryTrialGivesTheBitsUnderDefaultFlags() => Check(FillTrials.All, "clang -std=c99");

    [ToolTheory("gcc", "clang"), InlineData("gcc"), InlineData("clang")]
    public void TheBitsDependOnThePragmas(string compiler)
    {
        string source = Regex.Replace(Drivers.C(Perlin), "#pragma (STDC FP_CONTRACT|GCC optimize).*", "");
        bool canFuse = System.Runtime.Intrinsics.X86.Fma.IsSupported || System.Runtime.Intrinsics.Arm.AdvSimd.IsSupported;
        Check(Perlin, $"{compiler} -O3 -march=native");
        Assert.Equal(canFuse, Drivers.Faults(Perlin, (folder, files) => Run(source, $"{compiler} -O3 -march=native", folder, files)).Count > 0);
    }

    [ToolTheory("gcc", "clang"), InlineData("gcc -ffast-math"), InlineData("gcc -funsafe-math-optimizations"), InlineData("clang -Ofast")]
    public void FastMathIsRefusedWithTheRemedy(string command)
    {
        string[] words = command.Split(' ');
        Outcome outcome = Tools.Run(words[0], [words[1], "-fsyntax-only", "-x", "c", "-"], input: Perlin[0].Source("hills", ExportTarget.C));
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains("-fno-fast-math", outcome.Error);
    }

    [ToolTheory("clang"), InlineData("x86-64"), InlineData("x86-64-v3"), InlineData("x86-64-v4")]
    public void ClangVectorisesEveryLoopOverLanes(string cpu) => Vectorising.Check(
        string.Concat(Vectorising.Fields.Select((field, i) => field.Field.Export(ExportTarget.C, new() { Name = "field" + i, Dimensions = field.Dimensions }))),
        "clang", "-march=" + cpu);

    [ToolFact("clang")]
    public void ClangDoesNotWarnWhereASanitiserStopsItVectorising() =>
        Check(Perlin, "clang -O2 -march=native -fsanitize=undefined -fsanitize-trap=undefined");

    [ToolFact("gcc")]
    public void GccVectorisesASquareRoot() =>
        Vectorising.Check(Recipe.Parse("cellular(9)").Export(ExportTarget.C), "gcc", "-march=x86-64-v3");

    [ToolFact("clang")]
    public void APlanTooLargeForTheStackIsNotStagedAndALongPointIsABatch()
    {
        Field field = Recipe.Parse(string.Join(" + ", Enumerable.Range(1, 2100).Select(i => $"(x + {i}) * y")));
        string source = field.Export(ExportTarget.C);
        Assert.DoesNotContain("mottle_columns", source);
        Assert.Contains("mottle_batch(&out, 1, &x, &y", source);
        Assert.All(Regex.Matches(source, @"(\d+) KB"), stack => Assert.InRange(int.Parse(stack.Groups[1].Value, null), 1, GridLayout.MostBytes / 1024));
        Check([new FillTrial("long sum", field, 2)], "clang");
    }

    [Theory]
    [InlineData("value() * k", 2, "float hills(float x, float y, uint32_t seed, float t, float k);")]
    [InlineData("value() * k", 2,
        "void hills_fill(float *out, int width, int height, int64_t offset_x, int64_t offset_y, double step, uint32_t seed, float t, float k);")]
    [InlineData("value() * k", 1, "void hills_fill(float *out, int width, int64_t offset_x, double step, uint32_t seed, float t, float k);")]
    [InlineData("vec(x, k)", 3, "void hills(float *out, float x, float y, float z, uint32_t seed, float t, float k);")]
    [InlineData("vec(x, k)", 2, "void hills_batch(float *out, int count, const float *x, const float *y, uint32_t seed, float t, float k);")]
    public void TheSignaturesAreThoseOfTheManual(string recipe, int dimensions, string signature) => Assert.Contains(signature,
        Regex.Replace(Recipe.Parse("param k = 1\n" + recipe).Export(ExportTarget.C, new() { Name = "hills", Dimensions = dimensions }), @"\s+", " "));

    [Theory, InlineData("random"), InlineData("gamma"), InlineData("y1"), InlineData("sinf"), InlineData("xor"), InlineData("NAN"), InlineData("size_t")]
    public void ANameThatOnlyCKeepsIsRefusedOnlyThere(string name)
    {
        Field field = Noise.Value();
        Assert.Contains($"try '{Names.Suggest(name, ExportTarget.C)}'",
            Assert.Throws<ArgumentException>(() => field.Export(ExportTarget.C, new() { Name = name })).Message);
        Assert.Contains("_fill(", field.Export(ExportTarget.C, new() { Name = Names.Suggest(name, ExportTarget.C) }));
        Assert.Contains($"float {name}(", field.Export(ExportTarget.Glsl, new() { Name = name }));
    }

    internal static void Check(FillTrial[] trials, string command) =>
        Drivers.Check(trials, (folder, files) => Run(Drivers.C(trials), $"{command} {Strict}", folder, files));

    private static void Run(string source, string command, TempFolder folder, string[] files)
    {
        string[] words = command.Split(' ');
        File.WriteAllText(folder.PathOf("fields.c"), source);
        Tools.Run(words[0], [.. words[1..], "fields.c", "-o", "fields", "-lm"], folder.Root, seconds: 900).Succeeded();
        Tools.Run(folder.PathOf("fields"), files).Succeeded();
    }
}

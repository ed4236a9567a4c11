using System.Reflection;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Burst cannot run here. Its form runs as ordinary code against stand-ins, and its loops are given to clang, which shares its LLVM.</summary>
public class BurstTests
{
    [ToolFact("mono", CSharp.MonoLibrary)]
    public void BurstFillsGiveTheBitsOnMono() => Drivers.CheckOnMono(FillTrials.All, ExportFills.Burst);

    [Fact]
    public void TheJobsAreUnmanagedStartAtTheDefaultsAndCheckTheirBuffers()
    {
        Field field = Recipe.Parse("param size = 9\nparam height = 2.5\nvec(perlin(size), y) * height + t");
        Type user = Assembly.Load(CSharp.Compile([field.Export(ExportTarget.CSharp, new() { Name = "hills", Fills = ExportFills.Burst }), Drivers.BurstStandIns, """
            using Unity.Collections;
            using Unity.Jobs;

            public static class User
            {
                public static float[] Fill(int floats)
                {
                    var output = new NativeArray<float>(floats, Allocator.TempJob);
                    new MottleFields.hills_FillJob(output, 20, 3) { OffsetY = -1, Seed = 7, Time = 0.5f, size = 5 }.Run();
                    return Copy(output);
                }

                public static float[] Batch(int floats)
                {
                    NativeArray<float> output = new(floats, Allocator.TempJob), x = new(60, Allocator.TempJob), y = new(60, Allocator.TempJob);
                    for (int i = 0; i < 60; i++) (x[i], y[i]) = (i % 20, i / 20 - 1);
                    new MottleFields.hills_BatchJob(output, x, y) { Seed = 7, Time = 0.5f, size = 5 }.Run();
                    return Copy(output);
                }

                static float[] Copy(NativeArray<float> from)
                {
                    var to = new float[from.Length];
                    for (int i = 0; i < to.Length; i++) to[i] = from[i];
                    return to;
                }
            }
            """], allowUnsafe: true)).GetType("User")!;
        float[] expected = new float[120];
        field.Compile().WithSeed(7).WithTime(0.5).With("size", 5).Fill(expected, new Grid(20, 3) { Offset = (0, -1) });
        foreach (string job in new[] { "Fill", "Batch" })
        {
            var run = user.GetMethod(job)!.CreateDelegate<Func<int, float[]>>();
            Assert.Equal(expected, run(120));
            Assert.Contains("too short", Assert.Throws<ArgumentException>(() => run(119)).Message);
            CustomAttributeData burst = user.Assembly.GetType($"MottleFields+hills_{job}Job")!.CustomAttributes.Single();
            Assert.Equal("Strict", Enum.GetName(burst.NamedArguments[0].TypedValue.ArgumentType, burst.NamedArguments[0].TypedValue.Value!));
        }
    }

    [Fact]
    public void WhatAJobRunsHasNoManagedObjectOrTupleAndInlinesEveryHelper()
    {
        Type[] plain = [typeof(void), typeof(float), typeof(double), typeof(int), typeof(uint), typeof(long), typeof(bool)];
        foreach (string source in Sources(ExportTarget.CSharp, ExportFills.Burst))
        {
            Assert.DoesNotMatch(@"\bnew\b|\bthrow\b|\[\]", Regex.Replace(source[source.IndexOf("private static unsafe class", StringComparison.Ordinal)..], "//.*", ""));
            Type fills = Assembly.Load(CSharp.Compile([source, Drivers.BurstStandIns], allowUnsafe: true)).GetType("MottleFields+mottle_Fills")!;
            Assert.Empty(fills.GetFields(BindingFlags.NonPublic | BindingFlags.Static));
            Assert.All(fills.GetMethods(BindingFlags.NonPublic | BindingFlags.Static), method =>
            {
                Assert.Contains(method.ReturnType, plain);
                Assert.Equal(method.ReturnType != typeof(void), method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveInlining));
                Assert.All(method.GetParameters(), parameter => Assert.True(plain.Contains(parameter.ParameterType)
                    || (parameter.ParameterType.IsPointer && parameter.CustomAttributes.Single().AttributeType.Name == "NoAliasAttribute")));
            });
        }
    }

    [Fact]
    public void EachLoopIsTheCTargetsLoopButForSpelling()
    {
        static string[] Loops(string source) =>
            [.. Regex.Matches(source, @"i < \(count & -\d+\); i\+\+\)\s*\{([^}]*)\}").Select(loop => Unnested(loop.Groups[1].Value))];

        Assert.All(Sources(ExportTarget.C, ExportFills.None).Zip(Sources(ExportTarget.CSharp, ExportFills.Burst)), pair =>
        {
            Assert.NotEmpty(Loops(pair.First));
            Assert.Equal(Loops(pair.First), Loops(pair.Second));
        });
    }

    /// <summary>Burst has no pragma to ask with, and its signed arithmetic wraps.</summary>
    [ToolTheory("clang"), InlineData("x86-64"), InlineData("x86-64-v3")]
    public void ClangVectorisesEachLoopUnaskedOnceItIsSpeltAsC(string cpu) => Vectorising.Check(
        "#include <math.h>\n#include <stdbool.h>\ntypedef unsigned uint;\n#define unchecked(x) (x)\n"
            + string.Concat(Sources(ExportTarget.CSharp, ExportFills.Burst).Select(AsC)),
        "clang", "-march=" + cpu, "-fwrapv", "-fno-math-errno", "-fno-strict-aliasing", "-ffp-contract=off");

    private static IEnumerable<string> Sources(ExportTarget target, ExportFills fills) =>
        Vectorising.Fields.Select(field => field.Field.Export(target, new() { Dimensions = field.Dimensions, Fills = fills }));

    /// <summary>
    /// A loop's stores, each with a digest of the words that its value would take if no local were used, since a longer spelling is
    /// nested less. Casts, brackets, types and the way that a Bool is held are left out.
    /// </summary>
    private static string Unnested(string statements)
    {
        const ulong Base = 1_000_003;
        string plain = Regex.Replace(statements.Replace("Math.Abs", "fabsf").Replace("Math.Sqrt", "sqrt"),
            @"mottle_|\b(float|u?int(32_t)?|bool)\b|\s!=\s0u|\?\s1u\s+:\s0u|\^\s1u\b|[!()]", " ");
        var locals = new Dictionary<string, (ulong Hash, ulong Scale)>();
        var stores = new List<string>();
        foreach (string[] sides in plain.Split(';')[..^1].Select(statement => statement.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            locals[sides[0]] = Regex.Matches(sides[1], @"[\w.]+|\S")
                .Select(word => locals.TryGetValue(word.Value, out var known) ? known : (Hash: (ulong)word.Value.GetHashCode(), Scale: Base))
                .Aggregate((a, b) => (a.Hash * b.Scale + b.Hash, a.Scale * b.Scale));
            stores.AddRange(sides[0][0] == 'v' ? [] : [$"{sides[0]} = {locals[sides[0]].Hash}"]);
        }

        return string.Join("\n", stores);
    }

    /// <summary>The helpers and loops of an export, word for word.</summary>
    private static string AsC(string source, int index)
    {
        int start = source.IndexOf("[MethodImpl", source.IndexOf("private static unsafe class", StringComparison.Ordinal), StringComparison.Ordinal);
        string code = source[start..source.IndexOf("private static void interleave", StringComparison.Ordinal)];
        string[] names = [.. Regex.Matches(code, @"private static \w+ (\w+)\(").Select(match => match.Groups[1].Value)];
        (string, string)[] changes =
        [
            (@"\[MethodImpl\S*AggressiveInlining\)\]\s*private static", "static inline __attribute__((always_inline))"),
            (@"\[MethodImpl\S*NoInlining\)\]\s*private static", ""),
            (@"=> ([^;]*);", "{ return $1; }"),
            (@"\[NoAlias\] (\w+)\*", "$1 *restrict"),
            (@"unchecked\n", "\n"),
            ($@"(?<![\w.])({string.Join('|', names)})\(", $"${{1}}_{index}("),
            (@"Math\.Abs", "fabsf"), (@"Math\.Sqrt", "sqrt"),
        ];
        return changes.Aggregate(code, (text, change) => Regex.Replace(text, change.Item1, change.Item2));
    }
}

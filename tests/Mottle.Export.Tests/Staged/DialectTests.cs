using System.Runtime.InteropServices;
using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>Every operation on every kind, in each dialect. A program reads three operands for each row from a file, and puts the result first.</summary>
public class DialectTests
{
    /// <summary>A multiple of every vector's lanes.</summary>
    private const int Block = 16;

    private static readonly OpCase[] Cases = [.. OpTable.Cases];

    private static readonly ulong[][][] Rows =
        Cases.Map(entry => entry.Rows).Map(rows => Values.Times((rows.Length + Block - 1) / Block * Block, i => rows[i % rows.Length]));

    private static readonly Lazy<byte[]> VectorProgram = new(() => CSharpProgram(VectorCSharp.Dialect, null, """
        static int Lanes => Vector<int>.Count;
        static Vector<int> Int(int k) { var all = new int[Lanes]; for (int i = 0; i < Lanes; i++) all[i] = unchecked((int)words[at + 3 * i + k]); return new Vector<int>(all); }
        static Vector<int> Bool(int k) => Int(k);
        static Vector<float> Float(int k) => Vector.AsVectorSingle(Int(k));
        static Vector<double> Double(int k, int part = 0) { var all = new long[Lanes / 2]; for (int i = 0; i < all.Length; i++) all[i] = words[at + 3 * (part * all.Length + i) + k]; return Vector.AsVectorDouble(new Vector<long>(all)); }
        static void Put(Vector<int> v) { for (int i = 0; i < Lanes; i++) words[at + 3 * i] = unchecked((uint)v[i]); }
        static void Put(Vector<float> v) => Put(Vector.AsVectorInt32(v));
        static void Put(Vector<double> low, Vector<double> high) { for (int i = 0; i < Lanes; i++) words[at + 3 * i] = Vector.AsVectorInt64(i < Lanes / 2 ? low : high)[i % (Lanes / 2)]; }
        """));

    [ToolTheory("mono", CSharp.MonoLibrary), InlineData("-O=float32"), InlineData("-O=-float32")]
    public void ScalarCSharpKeepsEveryMeaningOnMono(string floats) => Check((folder, words) =>
    {
        File.WriteAllBytes(folder.PathOf("ops.exe"), CSharpProgram(ScalarCSharp.Dialect, CSharp.MonoLibrary, """
            const int Lanes = 1;
            static uint Int(int k) => unchecked((uint)words[at + k]);
            static bool Bool(int k) => Int(k) != 0;
            static float Float(int k) => BitConverter.ToSingle(BitConverter.GetBytes(Int(k)), 0);
            static double Double(int k) => BitConverter.Int64BitsToDouble(words[at + k]);
            static void Put(uint v) => words[at] = v;
            static void Put(bool v) => Put(v ? uint.MaxValue : 0);
            static void Put(float v) => Put(BitConverter.ToUInt32(BitConverter.GetBytes(v), 0));
            static void Put(double v) => words[at] = BitConverter.DoubleToInt64Bits(v);
            """));
        Tools.Run("mono", [floats, folder.PathOf("ops.exe"), words]).Succeeded();
    });

    /// <summary>Without intrinsics, the helpers take the path that ARM64 does.</summary>
    [Theory]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512"), InlineData("DOTNET_MaxVectorTBitWidth", "256")]
    [InlineData("DOTNET_EnableAVX2", "0"), InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void VectorCSharpKeepsEveryMeaningAtEachWidth(string setting, string value) =>
        Check((folder, words) => CSharp.RunApart(VectorProgram.Value, folder, [words], (setting, value)));

    [ToolTheory("gcc", "clang"), InlineData("gcc", "-march=native"), InlineData("clang", "-O0")]
    public void CKeepsEveryMeaningWithoutUndefinedBehaviour(string compiler, string flag) => Check((folder, words) =>
    {
        var helpers = new HelperSet(C99.Dialect, name => "op_" + name);
        string[] loops = Loops(helpers, kind => "Put" + kind);
        File.WriteAllText(folder.PathOf("ops.c"), $$"""
            #include <math.h>
            #include <stdint.h>
            #include <stdio.h>
            #include <string.h>
            {{Layout.Lines(helpers.Definitions)}}
            enum { Lanes = 1 };
            static uint64_t words[{{3 * Rows.Sum(rows => rows.Length)}}], at;
            static uint32_t Int(int k) { return (uint32_t)words[at + k]; }
            static uint32_t Bool(int k) { return Int(k) & 1; }
            static float Float(int k) { float x; memcpy(&x, words + at + k, 4); return x; }
            static double Double(int k) { double x; memcpy(&x, words + at + k, 8); return x; }
            static void PutInt(uint32_t v) { words[at] = v; }
            static void PutBool(uint32_t v) { PutInt(0u - v); }
            static void PutFloat(float v) { words[at] = 0; memcpy(words + at, &v, 4); }
            static void PutDouble(double v) { memcpy(words + at, &v, 8); }
            int main(int count, char **arguments) {
                FILE *file = fopen(arguments[count - 1], "r+b");
                if (!fread(words, sizeof words, 1, file)) return 1;
                {{Layout.Lines(loops)}}
                rewind(file);
                return !fwrite(words, sizeof words, 1, file) || fclose(file);
            }
            """);
        Tools.Run(compiler, [flag, "-fsanitize=undefined,float-cast-overflow", "-fsanitize-undefined-trap-on-error", "ops.c", "-o", "ops", "-lm"], folder.Root).Succeeded();
        Tools.Run(folder.PathOf("ops"), [words]).Succeeded();
    });

    [Fact]
    public void AValueReadOnceIsNestedAndAHelperCanBeReplaced()
    {
        var graph = new Graph();
        Value x = graph.Input(Kind.Float, "x"), shared = x - -x * 2, result = (shared * (shared + 1)).Min(-3);
        var helpers = new HelperSet(C99.Dialect.WithHelper("min", "#define $min fminf"), name => name.ToUpperInvariant());
        Value[] body = [.. Rewriting.Reachable([result], 1).Where(value => !value.IsConstant)];
        var code = new StraightLine(helpers, body, (value, _) => value == x ? "p[0]" : null, [result]);

        Assert.Equal(["float v0 = p[0] - ((-p[0]) * 2.0f);", "float v1 = MIN(v0 * (v0 + 1.0f), -3.0f);"], code.Statements);
        Assert.Equal("v1", code.Spell(result));
        Assert.Equal(["#define MIN fminf"], helpers.Definitions);
    }

    private static void Check(Action<TempFolder, string> run)
    {
        using var folder = new TempFolder();
        ulong[] operands = [.. Rows.SelectMany(rows => rows).SelectMany(row => Values.Times(3, row.ElementAtOrDefault))];
        File.WriteAllBytes(folder.PathOf("words"), MemoryMarshal.AsBytes(operands.AsSpan()));
        run(folder, folder.PathOf("words"));
        ulong[] results = MemoryMarshal.Cast<byte, ulong>(File.ReadAllBytes(folder.PathOf("words"))).ToArray();
        string[] wrong = [.. Cases.SelectMany((entry, c) => Rows[c].Select(row => (entry, row))).Select((pair, i) => (pair.entry, pair.row, Bits: results[3 * i]))
            .Where(run => !run.entry.Accepts(run.row, run.Bits)).Select(run => run.entry.Describe(run.row, run.Bits)).Take(10)];
        Assert.True(wrong.Length == 0, string.Join("\n", wrong));
    }

    private static string[] Loops(HelperSet helpers, Func<Kind, string> put) => Cases.Map((entry, c) =>
    {
        var graph = new Graph();
        Value result = entry.Apply(entry.Operands.Map(kind => graph.Input(kind, null)));
        var code = new StraightLine(helpers, [result], (value, part) => $"{value.Kind}({value.Data}{(part == 0 ? "" : ", 1")})", [result]);
        string parts = string.Join(", ", Values.Times(helpers.Dialect.PartsOf(result.Kind), part => code.Spell(result, part)));
        return $"for (int i = 0; i < {Rows[c].Length}; i += Lanes, at += 3 * Lanes) {{ {string.Join(" ", code.Statements)} {put(result.Kind)}({parts}); }}";
    });

    private static byte[] CSharpProgram(Dialect dialect, string? library, string access)
    {
        var helpers = new HelperSet(dialect, name => name);
        string[] loops = Loops(helpers, _ => "Put");
        return CSharp.Compile([$$"""
            using System;
            using System.IO;
            using System.Runtime.CompilerServices;
            using System.Runtime.InteropServices;
            {{(dialect.IsVector ? "using System.Numerics; using System.Runtime.Intrinsics; using System.Runtime.Intrinsics.X86;" : "")}}
            static class Operations
            {
                static long[] words;
                static int at;
                {{access}}
                {{Layout.Lines(helpers.Definitions)}}
                {{Layout.Lines(loops.Select((loop, i) => $"static void Run{i}() {{ unchecked {{ {loop} }} }}"))}}
                static void Main(string[] arguments)
                {
                    byte[] bytes = File.ReadAllBytes(arguments[0]);
                    Buffer.BlockCopy(bytes, 0, words = new long[bytes.Length / 8], 0, bytes.Length);
                    {{string.Concat(loops.Select((_, i) => $"Run{i}();"))}}
                    Buffer.BlockCopy(words, 0, bytes, 0, bytes.Length);
                    File.WriteAllBytes(arguments[0], bytes);
                }
            }
            """], Microsoft.CodeAnalysis.OutputKind.ConsoleApplication, library);
    }
}

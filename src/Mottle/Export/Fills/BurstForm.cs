using Mottle.Export.Staged;

namespace Mottle.Export.Fills;

/// <summary>The loops of <see cref="CForm"/> in C# 9, for Unity's Burst, which vectorises them with LLVM as clang does.</summary>
internal sealed class BurstForm : CSharpForm
{
    private const string Inline = ScalarCSharp.Inline;

    /// <summary>The helpers of the C dialect. A table, or a branch with much work on one side, would stop a loop from being vectorised.</summary>
    private static readonly Dialect Branchless = ScalarCSharp.Dialect
        .WithHelper("floor", $$"""
            // With Burst off this runs on Mono, whose version 6 can crash on Math.Floor in a long method.
            {{Inline}} float $floor(float x)
            {
                float within = Math.Abs(x) < 8388608.0f ? x : 0.0f, whole = (float)unchecked((int)within);
                float below = whole - (whole > within ? 1.0f : 0.0f);
                return whole == within ? x : below;
            }
            """)
        .WithHelper("floorDouble", $$"""
            // Adding 2^52 rounds a smaller number to a whole one.
            {{Inline}} double $floorDouble(double x)
            {
                double large = x < 0.0 ? -4503599627370496.0 : 4503599627370496.0, whole = x + large - large;
                double below = whole - (whole > x ? 1.0 : 0.0);
                return (Math.Abs(x) < 4503599627370496.0) & (whole != x) ? below : x;
            }
            """)
        .WithHelper("highBits", $"{Inline} uint $highBits(double x) => (uint)(*(ulong*)&x >> 32);")
        .WithHelper("lowBits", $"{Inline} uint $lowBits(double x) => unchecked((uint)*(ulong*)&x);")
        .WithHelper("fromHighBits", $"{Inline} double $fromHighBits(uint bits) {{ ulong all = (ulong)bits << 32; return *(double*)&all; }}")
        .WithHelper("toInt", $"{Inline} uint $toInt(float x) => Math.Abs(x) < 2147483648.0f ? unchecked((uint)(int)x) : 0x80000000u;")
        .WithHelper("bits", $"{Inline} uint $bits(float x) => *(uint*)&x;")
        .WithHelper("fromBits", $"{Inline} float $fromBits(uint bits) => *(float*)&bits;")
        .WithHelper("compassX", $"{Inline} float $compassX(uint bits) => {Compass.FromBits(0)};")
        .WithHelper("compassY", $"{Inline} float $compassY(uint bits) => {Compass.FromBits(1)};");

    public override Dialect Dialect => Branchless;

    public override string[] Imports => [.. base.Imports, "Unity.Burst", "Unity.Collections", "Unity.Collections.LowLevel.Unsafe", "Unity.Jobs"];

    public override string Unsafe => "unsafe ";

    protected override string[] Memory => [Buffer("f"), "[NoAlias] uint* n", "[NoAlias] double* d"];

    protected override int NarrowestStrip => 64;

    public override string Buffer(string name, bool readOnly = false) => $"[NoAlias] float* {name}";

    public override string Floats(bool readOnly) => "float*";

    public override string PassWhole(string name) => name;

    public override string DeclareWorkspace(Workspace space) => $"""
        float* memory = stackalloc float[{space.Floats + space.Integers + 2 * space.Doubles + Workspace.Line}];
        float* f = (float*)(((ulong)memory + 63UL) & ~63UL);
        uint* n = (uint*)(f + {space.Floats});
        """ + (IsDouble ? $"\ndouble* d = (double*)(n + {space.Integers});" : "");
}

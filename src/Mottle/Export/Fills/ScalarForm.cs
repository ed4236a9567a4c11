using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>One sample at a time over arrays, for Mono and any other runtime without vectors.</summary>
internal sealed class ScalarForm : CSharpForm
{
    public override Dialect Dialect => ScalarCSharp.Dialect;

    public override int Granule => 1;

    public override string Index => "int";

    public override string[] Imports => [.. base.Imports, "System.Runtime.InteropServices"];

    protected override string[] Memory => ["float[] f", "uint[] n", "double[] d"];

    /// <summary>Moving a float's bits to an integer register and back costs more than the product that it would save.</summary>
    public override Value Adapt(Value value) => value;

    public override int WeightOf(Value value) => WeightWithHelpers(value);

    /// <summary>A buffer is an array and an index into it, except for the workspace.</summary>
    public override string Buffer(string name, bool readOnly = false) => $"float[] {name}, int {name}At";

    public override string Pass(string buffer, string offset) => $"{buffer}, {From(buffer, offset)}";

    public override string Alias(string name, string buffer, string offset) => $"float[] {name} = {buffer};\nint {name}At = {From(buffer, offset)};";

    public override string Element(string buffer, string index) => $"{buffer}[{From(buffer, index)}]";

    public override string Floats(bool readOnly) => "float[]";

    public override string PassWhole(string name) => $"{name}, 0";

    public override string DeclareWorkspace(Workspace space) =>
        "float[] f = $Floats ?? ($Floats = new float[$FloatCount]);\nuint[] n = $Integers ?? ($Integers = new uint[$IntegerCount]);"
        + (IsDouble ? "\ndouble[] d = $Doubles ?? ($Doubles = new double[$DoubleCount]);" : "");

    public override string WorkspaceMembers(int floats, int integers, int doubles) => $"""
        private const int FloatCount = {floats}, IntegerCount = {integers}{(IsDouble ? $", DoubleCount = {doubles}" : "")};

        [ThreadStatic] private static float[] Floats;
        [ThreadStatic] private static uint[] Integers;
        """ + (IsDouble ? "\n[ThreadStatic] private static double[] Doubles;" : "");

    private static string From(string buffer, string index) => buffer is "f" or "n" or "d" ? index : index == "0" ? buffer + "At" : $"{buffer}At + {index}";
}

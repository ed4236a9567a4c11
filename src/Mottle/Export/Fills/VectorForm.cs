using Mottle.Export.Staged;
using Mottle.Ir;

namespace Mottle.Export.Fills;

/// <summary>Loops over <c>Vector&lt;T&gt;</c>, for NativeAOT and any other .NET from 8 on. It uses references, and so needs no unsafe code.</summary>
internal sealed class VectorForm : CSharpForm
{
    /// <summary>With more to hold than this, a loop would run out of AVX2's 16 registers.</summary>
    private const int MostHoisted = 10;

    /// <summary>Whether this copy of the class is for SSE4.1 at four lanes. <see cref="Dispatch"/> picks the copy.</summary>
    private const string IsSse41 = "Vector<int>.Count == 4 && typeof(TSse41) == typeof(bool)";

    /// <summary>
    /// With its default settings NativeAOT assumes SSE2 alone, where a floor is a call and a product of ints is six
    /// instructions. And ConditionalSelect is three, since it cannot know that a lane's bits are all alike.
    /// </summary>
    private static readonly Dialect Tuned = VectorCSharp.Dialect
        .With(Kind.Float, (Op.Select, "$select({0}, {1}, {2})")).WithHelper("select", Select("select", "float", ""))
        .With(Kind.Int, (Op.Select, "$selectInt({0}, {1}, {2})")).WithHelper("selectInt", Select("selectInt", "int", ".AsInt32()"))
        .With(Kind.Float, (Op.Floor, "$floor({0})")).WithHelper("floor", $"""
            {ScalarCSharp.Inline} Vector<float> $floor(Vector<float> x) =>
                {IsSse41} ? Sse41.Floor(x.AsVector128()).AsVector()
                : Vector.Floor(x);
            """)
        .With(Kind.Int, (Op.Multiply, "$times({0}, {1})")).WithHelper("times", $"""
            {ScalarCSharp.Inline} Vector<int> $times(Vector<int> a, Vector<int> b) =>
                {IsSse41} ? Sse41.MultiplyLow(a.AsVector128(), b.AsVector128()).AsVector()
                : a * b;
            """);

    public override Dialect Dialect => Tuned;

    public override string Index => "nint";

    public override string Integer => "int";

    public override string[] Imports => ["System", "System.Numerics", "System.Runtime.CompilerServices", "System.Runtime.InteropServices",
        "System.Runtime.Intrinsics", "System.Runtime.Intrinsics.X86"];

    protected override string[] Memory => ["ref float f", "ref int n", "ref double d"];

    protected override string[] PassMemory => ["ref f", "ref n", "ref d"];

    /// <summary>AVX2 has 16, and some are needed for the compass's tables and the parts of an expression.</summary>
    public override int? RegisterCount => 11;

    protected override string LoopOptions => "MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization";

    protected override string WalkOptions => "MethodImplOptions.AggressiveOptimization";

    protected override string CountInDoubles => IsDouble ? base.CountInDoubles : $$"""
        ReadOnlySpan<double> ramp = stackalloc double[] { 0, 1, 2, 3, 4, 5, 6, 7 };
        Vector<double> index = new Vector<double>(ramp) + new Vector<double>((double)start);
        Vector<double> half = new Vector<double>((double)Vector<double>.Count), steps = new Vector<double>(step);
        if (count == 1) to = (float)(0.0 + (double)start * step);
        for (int i = 0; i <= count - Vector<float>.Count; i += Vector<float>.Count, index += half + half)
        {
            Vector<double> low = Vector<double>.Zero + index * steps, high = Vector<double>.Zero + (index + half) * steps;
            Vector.Narrow(low, high).StoreUnsafe(ref to, (nuint)i);
        }
        """;

    public override int WeightOf(Value value) => WeightWithHelpers(value);

    public override string Buffer(string name, bool readOnly = false) => $"ref float {name}";

    public override string Pass(string buffer, string offset) => "ref " + Element(buffer, offset);

    public override string Alias(string name, string buffer, string offset) => $"ref float {name} = {Pass(buffer, offset)};";

    public override string Element(string buffer, string index) => index == "0" ? buffer : $"Unsafe.Add(ref {buffer}, {index})";

    public override string Load(Kind kind, string buffer, int offset, bool perLane, int part) =>
        $"Vector.LoadUnsafe(ref {buffer}, {Start(offset, perLane, part)})";

    public override string Broadcast(Kind kind, string buffer, string index) => $"new {Dialect.Types[kind]}({Element(buffer, index)})";

    public override string Store(Kind kind, string buffer, int offset, bool perLane, int part, string code) =>
        $"Vector.StoreUnsafe({code}, ref {buffer}, {Start(offset, perLane, part)});";

    /// <summary>The rest are read from memory where they are used, which costs less than a spill.</summary>
    public override IEnumerable<Value> Hoisted(Loop loop, Value[] invariants) => invariants.Take(MostHoisted - Registers.Pressure(loop.Body));

    public override string EachLane(string body, int granule) => Block("for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<float>.Count)", body);

    public override string Declaration(string name) =>
        $"// Compiled once with bool, to use SSE4.1, and once with byte, so that no loop has to ask.\n{base.Declaration(name)}<TSse41> where TSse41 : struct";

    public override string Dispatch(string name, string call) => $"if (Sse41.IsSupported) {name}<bool>.{call}\nelse {name}<byte>.{call}";

    public override string Floats(bool readOnly) => readOnly ? "ReadOnlySpan<float>" : "Span<float>";

    public override string PassWhole(string name) => $"ref MemoryMarshal.GetReference({name})";

    public override string DeclareWorkspace(Workspace space) =>
        "ref float f = ref $Memory();\nref int n = ref Unsafe.As<float, int>(ref Unsafe.Add(ref f, $FloatCount));"
        + (IsDouble ? "\nref double d = ref Unsafe.As<int, double>(ref Unsafe.Add(ref n, $IntegerCount));" : "");

    public override string WorkspaceMembers(int floats, int integers, int doubles) => $$"""
        private const int FloatCount = {{floats}}, IntegerCount = {{integers}};

        [ThreadStatic] private static float[] Pinned;

        // This thread's workspace, from the start of a cache line.
        private static ref float Memory()
        {
            Pinned ??= GC.AllocateArray<float>(FloatCount + IntegerCount + {{2 * doubles + Workspace.Line}}, pinned: true);
            long address = Marshal.UnsafeAddrOfPinnedArrayElement(Pinned, 0).ToInt64();
            return ref Pinned[(-address & 63) / sizeof(float)];
        }
        """;

    protected override string[] BitsFunctions(bool isDouble) => [isDouble ? "BitConverter.DoubleToInt64Bits" : "BitConverter.SingleToInt32Bits"];

    private static string Start(int offset, bool perLane, int part) => Sum(offset, perLane ? "i" : null) + (part == 0 ? "" : " + (nuint)Vector<double>.Count");

    private static string Select(string name, string type, string back) => $"""
        {ScalarCSharp.Inline} Vector<{type}> ${name}(Vector<int> test, Vector<{type}> yes, Vector<{type}> no) =>
            Vector<int>.Count == 8 && Avx.IsSupported ? Avx.BlendVariable(
                no.AsVector256().AsSingle(), yes.AsVector256().AsSingle(), test.AsVector256().AsSingle()){back}.AsVector()
            : {IsSse41} ? Sse41.BlendVariable(
                no.AsVector128().AsSingle(), yes.AsVector128().AsSingle(), test.AsVector128().AsSingle()){back}.AsVector()
            : Vector.ConditionalSelect(test, yes, no);
        """;
}

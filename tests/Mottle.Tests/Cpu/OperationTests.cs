using Mottle.Cpu;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Tests.Cpu;

public unsafe class OperationTests
{
    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void EveryOperationMatchesItsDefinition(int lanes) => Assert.All(OpTable.Cases, entry =>
        Check(entry, entry.Rows, Compile(Wrapped(entry), entry.Operands.Length, Backends.Of(lanes))));

    /// <summary>Back ends load an operand that all lanes share in another way.</summary>
    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void SoDoesEachWithOperandsThatAreTheSameForTheWholeCall(int lanes) => Assert.All(OpTable.Cases.Where(entry => entry.Operands.Length > 1), entry =>
    {
        Compiled compiled = Compile(Wrapped(entry), 1, Backends.Of(lanes));
        Assert.All(entry.Rows.GroupBy(row => (row[1], row[^1])), rows => Check(entry, [.. rows], compiled));
    });

    [Fact]
    public void FoldingAConstantOperandChangesNoResult() => Assert.All(OpTable.Cases, entry =>
    {
        for (int k = 0; k < entry.Operands.Length; k++)
        {
            Assert.All(entry.Rows.GroupBy(row => row[k]), rows =>
                Check(entry, [.. rows], Compile(Wrapped(entry, (k, rows.Key)), entry.Operands.Length, Backends.Of(0))));
        }
    });

    /// <summary>ARM64 runs on these, so an x64 machine checks them too.</summary>
    [Fact]
    public void SubstitutesMeanWhatTheyReplace() => Assert.All(OpTable.Cases, entry =>
    {
        Function spelt = Rewriting.Inline(Wrapped(entry), value => Substitutes.X86Semantics(Substitutes.Compass(value)));
        Check(entry, entry.Rows, Compile(spelt, entry.Operands.Length, Backends.Of(0)));
    });

    private static Kind Carrier(OpCase entry) => entry.Operands.Contains(Kind.Double) ? Kind.Double : Kind.Float;

    /// <summary>Kernels take reals and give Floats, so operands arrive as the bits of a real and the result leaves in pieces of 16 bits.</summary>
    private static Function Wrapped(OpCase entry, (int Operand, ulong Bits)? constant = null)
    {
        var graph = new Graph();
        Value[] operands = entry.Operands.Map(_ => graph.Input(Carrier(entry), "operand")).Map((input, i) =>
            i == constant?.Operand ? graph.Bits(constant.Value.Bits, entry.Operands[i])
            : entry.Operands[i] == Kind.Bool ? !input.EqualTo(0)
            : entry.Operands[i] == Kind.Int ? graph.Apply(Op.Bits, input)
            : input);
        Value result = entry.Apply(operands);
        Value[] words = result.Kind switch
        {
            Kind.Int => [result],
            Kind.Bool => [result.Select(graph.Constant(-1, Kind.Int), graph.Constant(0, Kind.Int))],
            Kind.Float => [graph.Apply(Op.Bits, result)],
            _ => [graph.Apply(Op.Bits, result), graph.Apply(Op.LowBits, result)],
        };
        return Rewriting.Finish("operation", graph, [.. words.SelectMany(word => new[] { (word >>> 16).ToFloat(), (word & word.Like(0xFFFF)).ToFloat() })]);
    }

    private static void Check(OpCase entry, ulong[][] rows, Compiled compiled)
    {
        double Real(ulong bits) => Carrier(entry) == Kind.Double ? Semantics.AsDouble(bits) : Semantics.AsFloat(bits);
        var (routine, many, one) = compiled;
        ulong[] arguments = rows[0][routine.Dimensions..];
        uint[] uniforms = one.Uniforms.Evaluate(arguments);
        double[][] axes = Values.Times(4, axis => rows.Map(row => Real(row.ElementAtOrDefault(axis))));
        int pieces = routine.Function.Outputs.Length;
        float[] batch = Unskipped.Run(many, arguments, new Cloud(axes));
        void Verify(ulong[] row, float[] parts)
        {
            ulong bits = parts.Aggregate(0UL, (high, part) => high << 16 | (ulong)part);
            if (!entry.Accepts(row, bits))
            {
                Assert.Fail(entry.Describe(row, bits));
            }
        }

        ulong* cells = stackalloc ulong[pieces];
        for (int i = 0; i < rows.Length; i++)
        {
            Verify(rows[i], batch[(i * pieces)..((i + 1) * pieces)]);
            float first = one.Kernel(uniforms, axes[0][i], axes[1][i], axes[2][i], 0, cells);
            Verify(rows[i], Values.Times(pieces, piece => piece == 0 ? first : *(float*)(cells + piece)));
        }
    }

    private static Compiled Compile(Function function, int dimensions, Backend backend)
    {
        var routine = new Routine(backend.Expand(function, dimensions, staged: false), dimensions);
        return new Compiled(routine, new BatchRunner(routine, backend), new PointRunner(routine, backend));
    }

    private sealed record Compiled(Routine Routine, BatchRunner Batch, PointRunner Point);
}

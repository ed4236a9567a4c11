using System.Numerics;
using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Cpu.Interpreter;

/// <summary>Runs a compiled noise over the lanes.</summary>
internal sealed unsafe class NoiseStep : Step
{
    private readonly CompiledNoise kernel;
    private readonly Operand[] operands;
    private readonly Operand result;

    /// <summary>Where each varying input is spread out, if all lanes share it in this pass, as they share y on a grid.</summary>
    private readonly Operand[] spread;
    private readonly Operand shared;

    public NoiseStep(NoiseCore core, Operand[] operands, Slot target, Workspace workspace)
    {
        (kernel, this.operands, result) = (core.Kernel!, operands, new Operand(target, Kind.Float));
        spread = Values.Times(core.VaryingInputs, i => operands[i].Stride == 0 ? workspace.Lanes(i) : operands[i]);
        shared = workspace.Vectors(operands.Length - core.VaryingInputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Spread(int bits, int* to, nint count)
    {
        for (int* end = to + count; to < end; to += CompiledNoise.Width)
        {
            if (CompiledNoise.Width > 1)
            {
                *(Vector<int>*)to = new Vector<int>(bits);
            }
            else
            {
                *to = bits;
            }
        }
    }

    [MethodImpl(Frame.Hot)]
    public override void Run(byte** bases, nint count)
    {
        byte** varying = stackalloc byte*[CompiledNoise.MostVaryingInputs];
        int* vectors = (int*)shared.Address(bases);
        for (int i = 0; i < operands.Length; i++)
        {
            if (i >= spread.Length)
            {
                Spread(*(int*)operands[i].Address(bases), vectors + (i - spread.Length) * CompiledNoise.Width, CompiledNoise.Width);
                continue;
            }

            varying[i] = spread[i].Address(bases);
            if (operands[i].Stride == 0)
            {
                Spread(*(int*)operands[i].Address(bases), (int*)varying[i], count);
            }
        }

        kernel.Run(varying, (byte*)vectors, 0, (float*)result.Address(bases), count);
    }

    /// <summary>Scratch memory that the noise steps of one pass use in turn.</summary>
    public sealed class Workspace(Scratch scratch, int capacity)
    {
        private readonly Dictionary<int, Operand> lanes = [], vectors = [];

        public Operand Lanes(int input) => Reserve(lanes, input, capacity);

        public Operand Vectors(int count) => Reserve(vectors, count, count * CompiledNoise.Width);

        private Operand Reserve(Dictionary<int, Operand> known, int key, int floats) =>
            known.TryGetValue(key, out Operand operand) ? operand : known[key] = new Operand(scratch.Reserve(Kind.Float, floats), Kind.Float);
    }
}

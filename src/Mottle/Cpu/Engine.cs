namespace Mottle;

/// <summary>What runs a field on the CPU. The choice never changes a result.</summary>
public enum Engine
{
    /// <summary>The JIT where the runtime can generate code, and the interpreter where that is barred or fails.</summary>
    Auto,

    /// <summary>Machine code generated for the field, at the CPU's widest vectors, or scalar on Mono.</summary>
    Jit,

    /// <summary>One noise or operation at a time over blocks of samples. It needs no code generation, so it runs under NativeAOT and IL2CPP.</summary>
    Interpreter,
}

namespace Mottle;

/// <summary>Where an engine's shader reads a field.</summary>
public enum ExportSpace
{
    /// <summary>At origin + uv · size, in the engine's own UV convention.</summary>
    Uv,

    /// <summary>At the world position: x in 1D, the ground plane in 2D, and all three axes from 3D up.</summary>
    World,
}

/// <summary>Which grid and batch fills a C# export has beside its function. All give the function's bits, many times faster.</summary>
public enum ExportFills
{
    /// <summary>The function alone.</summary>
    None,

    /// <summary>Loops over arrays, for any runtime, such as Unity's Mono and IL2CPP.</summary>
    Scalar,

    /// <summary>Loops over vectors, for NativeAOT. They need .NET 8 or later.</summary>
    Vector,

    /// <summary>Loops over pointers, and jobs that run them. They need Unity's Burst package and unsafe code.</summary>
    Burst,
}

/// <summary>What a GLSL, HLSL or WGSL export fills as a compute shader, by the rule of <see cref="Sampler.Fill"/>.</summary>
public enum ExportKernel
{
    /// <summary>Nothing: it is a function to call.</summary>
    None,

    /// <summary>A buffer of floats, laid out as <see cref="Sampler.Fill"/> lays it out.</summary>
    Buffer,

    /// <summary>A 2D or 3D texture of floats: R for one channel, and RGBA for more.</summary>
    Texture,
}

/// <summary>
/// How to export a field. <see cref="Dimensions"/>, <see cref="Precision"/>, <see cref="Name"/> and <see cref="RecipeText"/> apply to every
/// target, and <see cref="Fills"/> to C#. The rest are the starting values of an engine shader's controls; a function
/// takes such things as arguments, unless they are frozen.
/// </summary>
public sealed record ExportOptions
{
    /// <summary>The number of coordinates, 1 to 4. The default is 2.</summary>
    public int Dimensions { get; init; } = 2;

    /// <summary>
    /// Which sampler to match. The default is single. In double precision a function is <c>NAME(origin, p, seed, t)</c>, whose
    /// position is origin + p summed without rounding, and an engine's shader has a floating origin. No shader needs float64.
    /// </summary>
    public Precision Precision { get; init; }

    /// <summary>
    /// The function's name and the prefix of its helpers: an ASCII letter, then letters, digits and single underscores
    /// between them. It cannot be a word that a target keeps for itself. The default is <c>mottle</c>.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>
    /// The recipe to show in the header comment, if you have it with its comments. The default is <c>Recipe.Format</c>'s.
    /// </summary>
    public string? RecipeText { get; init; }

    /// <summary>The fills to add to <see cref="ExportTarget.CSharp"/>. The default, and the only choice for another target, is none.</summary>
    public ExportFills Fills { get; init; }

    /// <summary>
    /// Whether <see cref="Seed"/> and <see cref="Parameters"/> become literals, on any target. That leaves <c>NAME(p, t)</c> and any images, and an
    /// engine's shader has no controls for them. The numbers are the same, for less work. The default is false.
    /// </summary>
    public bool Freeze { get; init; }

    /// <summary>
    /// Makes a GLSL, HLSL or WGSL export a whole compute shader, which fills a grid with the field or with each of its outputs.
    /// <see cref="FieldExport.KernelArguments(Sampler, Grid)"/> gives its arguments. The default is none.
    /// </summary>
    public ExportKernel Kernel { get; init; }

    /// <summary>The seed. The default is 0.</summary>
    public int Seed { get; init; }

    /// <summary>Seconds added to the engine's clock. The default is 0.</summary>
    public double Time { get; init; }

    /// <summary>Values to start parameters at, in place of their defaults.</summary>
    public IReadOnlyDictionary<string, double>? Parameters { get; init; }

    /// <summary>Whether the shader starts out reading by UV, the default, or by world position.</summary>
    public ExportSpace Space { get; init; }

    /// <summary>The position at UV (0, 0). The default, (-0.5, -0.5), puts the texels of a default bake on their samples.</summary>
    public (double X, double Y) Origin { get; init; } = (-0.5, -0.5);

    /// <summary>The distance that UV spans from 0 to 1. The default is (512, 512).</summary>
    public (double X, double Y) Size { get; init; } = (512, 512);

    /// <summary>
    /// The values shown as black and white. The default is what images use: [0, 1] for a colour; for any other channel
    /// [0, 1] or [-1, 1] if its bounds fit in that, else its bounds, else the extremes measured across the UV square.
    /// </summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>
    /// Makes a lit material of the outputs, for <see cref="ExportTarget.Godot"/>, <see cref="ExportTarget.GodotInclude"/>,
    /// <see cref="ExportTarget.UnityUrp"/> and <see cref="ExportTarget.UnitySurface"/>. The default, null, shows the result as a colour.
    /// </summary>
    public LitOptions? Lit { get; init; }
}

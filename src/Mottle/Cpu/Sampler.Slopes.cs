namespace Mottle;

public sealed partial class Sampler
{
    private Sampler? sloped;

    /// <summary>A sampler of this one's value and its slopes along x, y and z. Samplers of one <c>Compile</c> share its kernels.</summary>
    internal Sampler Sloped => sloped ??= new Sampler(compiled.Sloped.Value, Seed, Time, parameters, swapped);
}

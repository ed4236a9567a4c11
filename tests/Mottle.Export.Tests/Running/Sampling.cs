namespace Mottle.Export.Tests;

/// <summary>The CPU's side of a trial, in any number of dimensions.</summary>
internal static class Sampling
{
    public static float[] At(this Sampler sampler, double[][] axes)
    {
        float[] results = new float[axes[0].Length * sampler.Channels];
        switch (axes.Length)
        {
            case 1: sampler.Sample(axes[0], results); break;
            case 2: sampler.Sample(axes[0], axes[1], results); break;
            case 3: sampler.Sample(axes[0], axes[1], axes[2], results); break;
            default: sampler.Sample(axes[0], axes[1], axes[2], axes[3], results); break;
        }

        return results;
    }

    /// <summary>With another seed and time, and each parameter that has a range somewhere above its default.</summary>
    public static Sampler Varied(this Sampler sampler, Random random)
    {
        sampler = sampler.WithSeed(random.Next(int.MinValue, int.MaxValue)).WithTime(random.NextSingle() * 10);
        foreach (Parameter parameter in sampler.Field.Parameters.Where(parameter => double.IsFinite(parameter.Max - parameter.Min)))
        {
            double between = parameter.Default + (parameter.Max - parameter.Default) * random.NextDouble();
            sampler = sampler.With(parameter.Name, Math.Clamp((float)between, parameter.Min, parameter.Max));
        }

        return sampler;
    }
}

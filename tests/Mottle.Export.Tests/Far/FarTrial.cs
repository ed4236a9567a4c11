using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>
/// A field, some calls of its double-precision export far from the origin, and what the sampler gives for them. A route
/// calls NAME(p, seed, t, …) with floats, so the export is put behind a function that takes the origin and the epoch as more of those.
/// </summary>
internal sealed class FarTrial
{
    private const int Settings = 4, Points = 128;

    private readonly Field field;
    private readonly int dimensions;
    private readonly List<float[]> rows = [];
    private readonly List<float> expected = [];

    /// <param name="reach">How far the origin goes along each axis. A quarter of the positions are whole numbers, where borders lie.</param>
    /// <param name="continuous">Whether every sample must be close, and not only those away from a jump.</param>
    /// <param name="latest">How late the epoch may be.</param>
    public FarTrial(string label, Field field, int dimensions, double reach, bool continuous = true, double latest = 0)
    {
        (Label, this.field, this.dimensions, Continuous) = ($"{label} in {dimensions}D", field, dimensions, continuous);
        var random = new Random(label.Sum(c => c));
        Sampler sampler = field.Compile(Precision.Double, Engine.Interpreter);
        float Within(double size, bool whole) => (random.NextDouble() * 2 - 1) * size is var x && whole ? (float)Math.Floor(x) : (float)x;
        for (int setting = 0; setting < Settings; setting++)
        {
            (float epoch, float t) = (Within(latest, false), random.NextSingle() * 4);
            sampler = sampler.WithTime((double)epoch + t);
            for (int point = 0; point < Points; point++)
            {
                // Some lie nearer, down to the origin itself.
                double size = point % 8 == 1 ? Math.Pow(reach, random.NextDouble()) : reach;
                float[] origin = Values.Times(dimensions, _ => Within(size, point % 4 == 0)), p = origin.Map(_ => Within(Math.Min(size, 100), point % 4 == 0));
                rows.Add([.. p, BitConverter.Int32BitsToSingle(sampler.Seed), t, .. origin, epoch, .. field.Parameters.Select(parameter => (float)sampler[parameter.Name])]);
            }

            expected.AddRange(Sampled(sampler, Values.Times(dimensions, axis => rows.TakeLast(Points).Map(row => (double)row[dimensions + 2 + axis] + row[axis]))));
            sampler = field.Parameters.Where(parameter => double.IsFinite(parameter.Max - parameter.Min)).Aggregate(sampler.WithSeed(random.Next(int.MinValue, int.MaxValue)),
                (varied, parameter) => parameter.Default == parameter.Max ? varied
                    : varied.With(parameter.Name, (double)(float)(parameter.Default + (parameter.Max - parameter.Default) * 0.99 * random.NextDouble())));
        }
    }

    public string Label { get; }

    public bool Continuous { get; }

    public static float[] Sampled(Sampler sampler, double[][] axes)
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

    public Job For(Route route, string name)
    {
        string source = field.Export(route.Target, new ExportOptions { Dimensions = dimensions, Name = name, Precision = Precision.Double });
        return new(name + "Far", source + Adapter(route.Language, name), dimensions, field.Channels, [.. rows]) { Images = [.. field.Images.Select(image => image.Pixels)] };
    }

    /// <summary>Each number that the CPU gave, beside the one in a route's four floats a row.</summary>
    public (float Expected, float Actual)[] Pair(float[] results) =>
        [.. expected.Select((value, i) => (value, results[i / field.Channels * 4 + i % field.Channels]))];

    private string Adapter(Language language, string name)
    {
        bool isCSharp = language.HasMethods;
        string[] origin = Values.Times(dimensions, axis => "o" + axis), numbers = field.Parameters.Map((_, i) => "k" + i);
        (string Type, string Name)[] images = [.. field.Images.SelectMany((image, i) => isCSharp
            ? image.Pixels.Sizes.Select((_, axis) => ("int", $"size{i}{axis}")).Prepend(("float[]", "image" + i))
            : [(language.Textures!.Type(image.Pixels.Dimensions), "image" + i)])];
        string[] parameters =
        [
            language.Typed(language.Floats(dimensions), "p"), language.Typed(language.Int, "seed"),
            .. origin.Prepend("t").Append("epoch").Concat(numbers).Select(number => language.Typed(language.Float, number)),
            .. images.Select(image => language.Typed(image.Type, image.Name)),
        ];

        // C# takes a parameter's double itself, where a shader knows its default by the nearest float.
        string InFull(string number, int i) => isCSharp && field.Parameters[i].Default is var full ? $"{number} == {Literals.Float((float)full)}f ? {Literals.Double(full)} : {number}" : number;
        string[] arguments =
        [
            $"{(isCSharp || dimensions == 1 ? "" : language.Vector(dimensions))}({string.Join(", ", origin)})", "p", "seed",
            isCSharp ? "(double)epoch + t" : "epoch, t", .. numbers.Select(InFull), .. images.Select(image => image.Name),
        ];
        string code = language.Signature(language.Floats(field.Channels), name + "Far", string.Join(", ", parameters))
            + $" {{ return {name}{(isCSharp ? "" : "_late")}({string.Join(", ", arguments)}); }}\n";
        return isCSharp ? $"public static partial class MottleFields {{ public static {code} }}\n" : code;
    }
}

using Mottle.Ir;

namespace Mottle.Export.Tests;

/// <summary>
/// Calls in double precision, far from the origin. A route calls NAME(p, seed, t, …) with floats, so the export is put
/// behind a function that takes the origin and the epoch as more of those.
/// </summary>
internal sealed class FarTrial : Calls
{
    private const int Settings = 4, Points = 128;

    /// <param name="reach">How far the origin goes along each axis. A quarter of the positions are whole numbers, where borders lie.</param>
    /// <param name="latest">How late the epoch may be.</param>
    public FarTrial(string label, Field field, int dimensions, double reach, bool continuous = true, double latest = 0)
        : base($"{label} in {dimensions}D", field, dimensions, continuous)
    {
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
                float[] origin = Values.Times(dimensions, _ => Within(size, point % 4 == 0));
                float[] p = origin.Map(_ => Within(Math.Min(size, 100), point % 4 == 0));
                Rows.Add([.. p, BitConverter.Int32BitsToSingle(sampler.Seed), t, .. origin, epoch, .. field.Parameters.Select(k => (float)sampler[k.Name])]);
            }

            Expected.AddRange(sampler.At(Values.Times(dimensions, axis => Rows.TakeLast(Points).Map(row => (double)row[dimensions + 2 + axis] + row[axis]))));
            sampler = sampler.WithSeed(random.Next(int.MinValue, int.MaxValue));
            foreach (Parameter k in field.Parameters.Where(k => double.IsFinite(k.Max - k.Min) && k.Default != k.Max))
            {
                sampler = sampler.With(k.Name, (double)(float)(k.Default + (k.Max - k.Default) * 0.99 * random.NextDouble()));
            }
        }
    }

    public Job For(Route route, string name) => JobOf(name + "Far",
        Field.Export(route.Target, new() { Dimensions = Dimensions, Name = name, Precision = Precision.Double }) + Adapter(route.Language, name));

    private string Adapter(Language language, string name)
    {
        bool isCSharp = language.HasMethods;
        string[] origin = Values.Times(Dimensions, axis => "o" + axis), numbers = Field.Parameters.Map((_, i) => "k" + i);
        (string Type, string Name)[] images = [.. Field.Images.SelectMany((image, i) => isCSharp
            ? image.Pixels.Sizes.Select((_, axis) => ("int", $"size{i}{axis}")).Prepend(("float[]", "image" + i))
            : [(language.Textures!.Type(image.Pixels.Dimensions), "image" + i)])];
        string[] parameters =
        [
            language.Typed(language.Floats(Dimensions), "p"), language.Typed(language.Int, "seed"),
            .. origin.Prepend("t").Append("epoch").Concat(numbers).Select(number => language.Typed(language.Float, number)),
            .. images.Select(image => language.Typed(image.Type, image.Name)),
        ];

        // C# takes a parameter's double itself, where a shader knows its default by the nearest float.
        string InFull(string number, int i) =>
            isCSharp && Field.Parameters[i].Default is var full ? $"{number} == {Literals.Float((float)full)}f ? {Literals.Double(full)} : {number}" : number;
        string[] arguments =
        [
            $"{(isCSharp || Dimensions == 1 ? "" : language.Vector(Dimensions))}({string.Join(", ", origin)})", "p", "seed",
            isCSharp ? "(double)epoch + t" : "epoch, t", .. numbers.Select(InFull), .. images.Select(image => image.Name),
        ];
        string code = language.Signature(language.Floats(Field.Channels), name + "Far", string.Join(", ", parameters))
            + $" {{ return {name}{(isCSharp ? "" : "_late")}({string.Join(", ", arguments)}); }}\n";
        return isCSharp ? $"public static partial class MottleFields {{ public static {code} }}\n" : code;
    }
}

using System.Globalization;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// A recipe recast as what a lit material needs. It is again a result and named outputs, so the rest of an export treats it as any
/// other: the result is the height, which is all that a vertex wants, and the outputs are what a pixel wants.
/// </summary>
internal sealed class LitMaps
{
    public const string Albedo = "albedo", Height = "height", Normal = "normal", Roughness = "roughness", Metallic = "metallic", Alpha = "alpha";

    /// <summary>The surface's rise along each of the field's first three axes.</summary>
    public const string Slope = "slope";

    /// <summary>The root mean square of the slopes that a height starts out with: about 22 degrees, which shows shape and keeps it out of shadow.</summary>
    private const double PleasantSlope = 0.4;

    /// <summary>The least z of a normal, which keeps a wall's slope finite.</summary>
    private const double LeastUpright = 1e-3;

    private static readonly (string Name, int Fewest, int Most)[] Known =
        [(Albedo, 1, 4), (Height, 1, 1), (Normal, 3, 3), (Roughness, 1, 1), (Metallic, 1, 1), (Alpha, 1, 1)];

    private readonly ExportOptions options;
    private readonly Func<Field, Field> declared;

    /// <summary>Whether the slope is that of the recipe's normal, and not of its height.</summary>
    private readonly bool usesNormal;

    public LitMaps(Field result, IReadOnlyList<FieldImage> images, OutputSet named, ExportOptions options)
    {
        (this.options, Options) = (options, options.Lit!);
        declared = field => field.Declaring(result.Parameters).Holding(images);

        Dictionary<string, Field> given = Given(result, named);
        Field? height = given.GetValueOrDefault(Height), normal = given.GetValueOrDefault(Normal), albedo = given.GetValueOrDefault(Albedo);
        albedo = albedo is null ? null : Shown(albedo);
        Field? alpha = given.GetValueOrDefault(Alpha) ?? (albedo?.Channels == 4 ? albedo.A : null);
        if (Options.Displacement is not null && height is null)
        {
            throw new FieldException("there is no height to displace by: add 'output height = …', or make the result one channel");
        }

        if (Options.AlphaCutoff is not null && alpha is null)
        {
            throw new FieldException("there is no alpha to cut out by: add 'output alpha = …', or give the albedo a fourth channel");
        }

        // A normal map knows two axes, and a solid is cut at any angle.
        usesNormal = normal is not null && (height is null || options.Dimensions == 2);
        Field? relief = height?.WithGradient(Math.Min(options.Dimensions, 3));
        Field? exact = relief is null ? null : Field.Vec(relief.G, relief.Channels > 2 ? relief.B : 0, relief.Channels > 3 ? relief.A : 0);
        (string Name, Field? Field)[] maps =
        [
            (Albedo, albedo is null ? null : Rgb(albedo)),
            (Alpha, alpha?.Saturate()),
            (Roughness, given.GetValueOrDefault(Roughness)?.Saturate()),
            (Metallic, given.GetValueOrDefault(Metallic)?.Saturate()),
            (Height, IsExactlyDisplaced ? relief!.R : null),
            (Slope, usesNormal ? SlopeOf(normal!, exact) : exact),
        ];
        Outputs = new OutputSet([.. maps.Where(map => map.Field is not null).Select(map => (map.Name, declared(map.Field!)))]);
        Result = declared(height ?? 0);
        Bump = usesNormal || exact is null || IsExactlyDisplaced ? 1 : PleasantBump(exact);
    }

    public static IEnumerable<string> Names => Known.Select(known => known.Name);

    public LitOptions Options { get; }

    /// <summary>The height, or 0. It and each output take all of the recipe's parameters and images.</summary>
    public Field Result { get; }

    public OutputSet Outputs { get; }

    /// <summary>Whether vertices move, and pixels are lit as that very surface.</summary>
    public bool IsExactlyDisplaced => Options.Displacement is not null && !usesNormal;

    /// <summary>What to multiply the slope by at first.</summary>
    public double Bump { get; }

    public bool Has(string map) => Outputs.IndexOf(map) >= 0;

    public static string? Objection(LitOptions? lit, TargetInfo target) => lit switch
    {
        null => null,
        _ when target.Target is not (ExportTarget.Godot or ExportTarget.GodotInclude or ExportTarget.UnityUrp or ExportTarget.UnitySurface) =>
            $"only godot, godot-include, unity-urp and unity-surface have a lit form, and {target.Name} does not",
        { Displacement: { } distance } when !float.IsFinite((float)distance) => "the displacement must be a finite number",
        { AlphaCutoff: not (null or (>= 0 and <= 1)) } => "the alpha cutoff must be from 0 to 1",
        _ => null,
    };

    private static Dictionary<string, Field> Given(Field result, OutputSet named)
    {
        var given = new Dictionary<string, Field>();
        foreach (var (name, fewest, most) in Known.Where(map => named.IndexOf(map.Name) >= 0))
        {
            int channels = named[name].Channels;
            given[name] = channels >= fewest && channels <= most ? named[name]
                : throw new FieldException($"a lit material's {name} has {most} channel{(most == 1 ? "" : "s")}, and the output '{name}' has {channels}");
        }

        if (!given.Values.Any(map => map.Spelling.Written.Equals(result.Spelling.Written)))
        {
            given.TryAdd(result.Channels == 1 ? Height : Albedo, result);
        }

        return given;
    }

    private static Field Rgb(Field colour) => colour.Channels switch
    {
        1 => Field.Vec(colour, colour, colour),
        2 => Field.Vec(colour, 0),
        3 => colour,
        _ => Field.Vec(colour.R, colour.G, colour.B),
    };

    /// <summary>The colour from 0 to 1, as an image of it would be.</summary>
    private Field Shown(Field colour)
    {
        var ranges = ColourRange.Of(Started(colour), options);
        Field Each(Func<(double Black, double White), double> part) => Field.Vec(ranges.Map(range => (Field)Control.Finite(part(range))));
        bool isUnit = ranges.All(range => range == Levels.Unit);
        return (isUnit ? colour : (colour - Each(range => range.Black)) / Each(range => range.White - range.Black)).Saturate();
    }

    /// <summary>
    /// A normal may be a vector, as <c>normal()</c> gives it, or a map from 0 to 1 with green up the picture. Where there is a height to
    /// compare it with, that tells which way its green points.
    /// </summary>
    private Field SlopeOf(Field normal, Field? exact)
    {
        bool isVector = Samples(normal).Min() < -Levels.Slack;
        Field vector = isVector ? normal : normal * 2 - 1;
        double agreement = exact is null ? 0 : Samples(vector.G * exact.G).Sum(sample => (double)sample);
        bool isGreenUp = agreement == 0 ? !isVector : agreement > 0;
        return Field.Vec(Field.Vec(-vector.R, isGreenUp ? vector.G : -vector.G) / vector.B.Max(LeastUpright), 0);
    }

    private double PleasantBump(Field slope)
    {
        double typical = Math.Sqrt(Samples(slope.Length()).Average(length => (double)length * length));
        return typical == 0 ? 1 : double.Parse((PleasantSlope / typical).ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private float[] Samples(Field field) => [.. FixedSamples.Near(Started(field), options.Dimensions).Where(float.IsFinite).DefaultIfEmpty()];

    private Sampler Started(Field field) => Translator.Starting(declared(field), options);
}

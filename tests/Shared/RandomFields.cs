namespace Mottle.Testing;

/// <summary>Random field graphs over the whole API. One seed and set of options always gives the same graph.</summary>
internal sealed class RandomFields
{
    private readonly Random random;
    private readonly bool continuous;
    private readonly Field[] parameters;
    private bool hasImages;

    private RandomFields(int seed, bool continuous, Field[] parameters) =>
        (random, this.continuous, this.parameters) = (new Random(seed), continuous, parameters);

    /// <summary>
    /// The parameters that a field may have: two lie in 0 to 1 and the third is a length. Some graphs declare them without
    /// their ranges, which changes every bound and must change no value.
    /// </summary>
    public static IReadOnlyList<(string Name, double Default, double Min, double Max)> Parameters { get; } =
        [("blend", 0.375, 0, 1), ("rough", 0.6, 0, 1), ("size", 24, 8, 64)];

    /// <summary>A field of one to four channels that is valid in <paramref name="dims"/> dimensions, with features 5 to 64 units across.</summary>
    /// <param name="seed">Picks the graph.</param>
    /// <param name="dims">Decides how many axes are left for time, and how dear each noise is.</param>
    /// <param name="continuous">Leaves out jumps, poles and NaN, so that a little rounding changes the result a little.</param>
    /// <param name="budget">Roughly the most instructions that it expands to.</param>
    /// <param name="literals">Numbers to write in place of <see cref="Parameters"/>; the graph is otherwise the same.</param>
    /// <param name="images">Lets it read images.</param>
    public static Field Make(int seed, int dims, bool continuous = false, int budget = 1500, double[]? literals = null, bool images = false)
    {
        bool ranged = continuous || seed % 3 != 0;
        Field[] parameters = [.. Parameters.Select((p, i) =>
            literals is not null ? literals[i] : ranged ? Field.Param(p.Name, p.Default, p.Min, p.Max) : Field.Param(p.Name, p.Default))];
        return new RandomFields(seed, continuous, parameters) { hasImages = images }.Channels(new Place(dims, Depth: 4, budget));
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Builds one of the choices that are not null.</summary>
    private Field OneOf(params Func<Field>?[] choices) => Pick([.. choices.OfType<Func<Field>>()])();

    private static Func<Field>? If(bool allowed, Func<Field> make) => allowed ? make : null;

    private Field? Maybe(Func<Field> make) => random.Next(3) == 0 ? make() : null;

    private Field Number() => OneOf(() => Pick(0, 1, -1, 0.5, 2), () => Math.Round(random.NextDouble() * 6 - 3, 3), Share);

    private Field Share() => Pick(0, 0.25, 0.7, 1, parameters[0], parameters[1]);

    private Field Length() => Pick(5, 7.3, 16, 32, 49, parameters[2], parameters[2] * 0.75) is var length && Sometimes(12)
        ? Pick(length.Fbm(2), length + length.Dx(), Parsed(length))
        : length;

    /// <summary>What may jump is also free to be awkward in every other way.</summary>
    private bool Sometimes(int oneIn) => !continuous && random.Next(oneIn) == 0;

    /// <summary>The same field by way of its recipe, which may declare a parameter that it does not use.</summary>
    private Field Parsed(Field field)
    {
        bool declare = random.Next(2) == 0 && field.Parameters.All(parameter => parameter.Name != "unused");
        return RecipeDocument.Parse((declare ? "param unused = 1\n" : "") + Recipe.Format(field), RecipeFiles.FromImages(field.Images)).Result;
    }

    /// <summary>For an argument that may vary with position: a share, or else a fractal or slope that may stray from 0 to 1.</summary>
    private Field Setting(Place place) => place.Budget > 150 && Sometimes(3) ? Nested(place) : Share();

    private Field Nested(Place place)
    {
        Field noise = Noise.Value(Length()), share = Share();
        return OneOf(
            () => (noise.Unit() * share).Fbm(2),
            () => noise.Fbm(2, gain: share) * 2,
            () => noise.Fbm(2, erosion: share) * 0.3 + 0.5,
            () => noise.Zoom(2).Ridged(2, weight: share),
            () => Pick(noise.Dx(), noise.Dy(), noise.Slope()) * 8,
            () => place.Tiled ? noise.Dx().Fbm(2) + share : (Field.X * Field.Y).Dx() / 64);
    }

    private Field Scale() => random.Next(5) == 0 ? Field.Vec(Length(), Length(), Length()) : Length();

    private Field PerCall(Place place) => place.Looped || random.Next(3) > 0 ? Number() : Number() + Field.T * 0.25;

    private Field Channels(Place place) => OneOf(
        () => Any(place),
        () => Any(place),
        () => Any(place),
        () => Field.Vec(Any(place.Part(2)), Any(place.Part(2))) * Number(),
        () => Field.Rgb(Any(place.Part(3)), Share(), Any(place.Part(3)), Maybe(() => Any(place.Part(3)))),
        () => Any(place).Ramp(-0.5, Field.Colour("#123"), Share() * 0.25, Field.Colour("#80c04080"), 0.75, Field.Colour("#ffeedd")),
        () => Noise.Value(Scale(), channels: random.Next(2, 5)).Fbm(2, weight: Maybe(Share)) + Any(place.Part(3)),
        () => Field.Hsv(Any(place.Part(3)), Share(), Any(place.Part(3)), Maybe(Share)),
        () => Differentiable(place).Normal(Length()),
        () => Differentiable(place.Part(2)).Curl(random.Next(2, 4)),
        () => Differentiable(place).WithGradient(random.Next(1, 4)));

    private Field Any(Place place) => Sometimes(8) ? Parsed(Built(place)) : Built(place);

    private Field Built(Place place) => place.Depth <= 0 || place.Budget < 60 ? Source(place) : OneOf(
        () => Source(place),
        () => Unary(Any(place.Part(1))),
        () => Binary(Any(place.Part(2)), Any(place.Part(2))),
        () => Binary(Any(place.Part(1)), PerCall(place)),
        () => Ternary(Any(place.Part(3)), Any(place.Part(3)), Any(place.Part(3))),
        () => Fractal(place),
        () => Moved(place),
        () => Moved(place),
        If(place.Budget > 400, () => Any(place.Part(5)).Occlusion(Maybe(Length), Maybe(Number), random.Next(1, 3))),
        If(!continuous && place.Budget > 200, () => WithSettings(place)),
        If(place.Budget > 200, () => World(place)),
        If(place.Budget > 400, () => Pick<Func<Field, Field>>(Slopes.Dx, Slopes.Dy, Slopes.Dz, Slopes.Slope)(Differentiable(place)) * 4));

    private Field World(Place place)
    {
        Field Part() => Any(place.Part(4));
        Field Softness() => continuous ? Share() * 0.5 + 0.3 : Setting(place);
        Field OrWinner(Field biomes) => Sometimes(4) ? biomes.Winner() : biomes;
        Field Eroded() => Any(place.Part(18)).Erode(Length() * 2, Maybe(Share), random.Next(1, 3));
        Field Spread() => Pick(Noise.Perlin(Scale()), Noise.Value(Scale()).Fbm(2, gain: Maybe(() => Pick(0.3, parameters[0]))) * Number());
        return OneOf(
            () => OrWinner(Biomes.Blend(Part(), Softness(), -0.3, Part(), Share() * 0.25, Number(), 0.4, Part())),
            () => OrWinner(Biomes.Blend(Noise.Value(Scale(), channels: 2), Softness(), Field.Vec(Share(), 0), Part(), Field.Vec(-0.2, 0.3), Part())),
            If(place.Budget > Math.Pow(3, place.Axes) * 60, () =>
                OrWinner(Biomes.Regions(Scale(), Softness(), [Part(), Number(), Part()], Sometimes(2) ? Noise.Value(Scale()).Unit() : null))),
            If(place.Budget > 900 && !continuous, () => Pick<Func<Field, Field>>(eroded => eroded, Erosion.Gullies)(Eroded())),
            () => Spread().Equalize(),
            () => Any(place.Part(1 << place.Dims)).Coarse(Scale() * 0.5),
            () => Any(place.Part(1)).Terraces(Softness(), -0.8, Share() * 0.25 - 0.2, 0.7),
            If(!place.Tiled, () => Any(place.Part(1)).Rotate(PerCall(place), Field.Vec(1, Number(), -2))));
    }

    /// <summary>Puts a fractal or a slope in each argument that is not a source.</summary>
    private Field WithSettings(Place place)
    {
        Field Part() => Any(place.Part(3));
        Field inner = Nested(place);
        return OneOf(
            () => Part().Terrace(Maybe(() => inner * 3 + 2), inner),
            () => Part().Threshold(Maybe(() => inner), inner),
            () => Pick<Func<Field, Field, Field, Field>>(Shaping.SmoothMin, Shaping.SmoothMax)(Part(), Part(), inner),
            () => Part().Ramp(-1, inner, inner * 0.5, Share(), 2, 1),
            () => Part().Remap(inner, 3, Share(), inner),
            () => Part().Translate(inner * 4, Maybe(() => inner)),
            () => Part().Warp(Noise.Value(Scale()), inner * 8, 2, gain: inner),
            If(!place.Tiled, () => Part().Rotate(inner)),
            If(!place.Tiled, () => Noise.Rings(Length(), Field.Vec(inner * 8, 1))),
            If(place.Axes < 3, () => Noise.Cellular(Scale(), jitter: inner, lookup: Maybe(() => inner))),
            If(place.Axes < 3, () => Noise.Value(Scale(), corner: inner)),
            () => Noise.Value(Scale(), curve: Pick(Field.X.Fbm(2, lacunarity: 1), (Field.X * Field.X).Dx() * Share())));
    }

    /// <summary>The slope of a merely continuous field can jump, so those fields take slopes of smooth noise alone.</summary>
    private Field Differentiable(Place place) => continuous
        ? OneOf(() => Noise.Value(Scale()), () => Noise.Perlin(Scale()), () => Noise.Simplex(Scale()))
        : Any(place.Part(3));

    private Field Source(Place place) => hasImages && random.Next(2) == 0 ? Image(place) : Pattern(place);

    /// <summary>A pixel is one to ten units across.</summary>
    private Field Image(Place place)
    {
        var (name, pixels) = place.Budget > 600 && random.Next(3) == 0 ? ("volume", TestImages.Speckled(7, 4, depth: 3)) : ("picture", TestImages.Speckled(13, 6));
        ImageWrap wrap = Pick(place.Tiled ? ImageWrap.Repeat : ImageWrap.Clamp, ImageWrap.Repeat, ImageWrap.Mirror);
        ImageFilter filter = Pick(continuous ? ImageFilter.Linear : ImageFilter.Nearest, ImageFilter.Linear, pixels.Depth > 1 ? ImageFilter.Linear : ImageFilter.Cubic);
        return Field.Image(name, pixels, Length() * 2 + 3, wrap, filter);
    }

    private Field Pattern(Place place)
    {
        int seed = Pick(0, 0, 1, -7, int.MaxValue), corners = 1 << place.Axes;
        Orientation orientation = place.Tiled || place.Looped ? Orientation.Lattice : Pick(Enum.GetValues<Orientation>());
        return OneOf(
            () => Noise.Value(Scale(), seed, orientation: orientation),
            () => Noise.Value(Scale(), seed, Blend(place)),
            If(place.Budget > corners * 60, () => Noise.Value(Scale(), seed, Blend(place with { Budget = 0 }), (Field.X * 1.7 + Field.Y * Number()).Sin())),
            If(place.Budget > corners * 15, () => Noise.Perlin(Scale(), seed, orientation: orientation)),
            If(place.Budget > place.Axes * 50, () => Noise.Simplex(Scale(), seed, orientation: orientation)),
            If(place.Budget > corners * 70, () => Noise.SuperSimplex(Scale(), seed, orientation: orientation)),
            If(place.Budget > Math.Pow(3, place.Axes) * 18, () => Cells(place, seed, orientation)),
            If(!continuous, () => OneOf(() => Noise.White(Maybe(Scale), seed), () => Noise.Checker(Scale()))),
            () => Pattern(place, seed),
            If(!place.Tiled, () => OneOf(
                () => Pick(Field.X, Field.Y, Field.Z, Field.W) / 64,
                () => Noise.Rings(Length(), Maybe(() => Field.Vec(Number(), Length()))),
                () => Noise.Distance(Maybe(() => Field.Vec(Length(), Number()))) / 64)));
    }

    /// <summary>
    /// In a tile, stripes that turn would jump from one fit to the next. Continuous bricks keep off the noises' lattices,
    /// since where several creases meet, a slope may take each from another side.
    /// </summary>
    private Field Pattern(Place place, int seed) => OneOf(
        () => Noise.Stripes(Length(), Maybe(() => place.Tiled ? Number() : PerCall(place))),
        () => Noise.Bricks(Field.Vec(Length() * 1.37, Length() * 0.83), seed, Maybe(Share)) / 8,
        If(!continuous, () => Noise.Bricks(Length(), seed, Maybe(Share), Pick(BrickOutput.Cell, BrickOutput.Local)).R));

    private Curve Blend(Place place) => Pick(
        Curve.Linear, Curve.Quintic, Curve.Cosine, Curve.EaseIn, Curve.EaseOut, Maths.SmoothStep(0, 1, Maths.SmoothStep(0, 1, Field.X)),
        continuous ? Curve.Smooth : Curve.Step, place.Budget > 8 << 2 * place.Axes ? Curve.Cubic : Curve.Smooth);

    /// <summary>A point missed by the search makes a small jump, which is common only for the Manhattan metric and the border.</summary>
    private Field Cells(Place place, int seed, Orientation orientation)
    {
        if (place.Budget > Math.Pow(5, place.Axes) * 20 && random.Next(3) == 0)
        {
            return OneOf(
                () => Noise.Cellular(Scale(), seed, Maybe(Share), output: Pick(CellOutput.F3, CellOutput.F4), orientation: orientation),
                () => Noise.Cellular(Scale(), seed, softness: Share()),
                () => Noise.Cellular(Scale(), seed, metric: Metric.Manhattan, output: CellOutput.F2, wide: true),
                If(place.Budget > 1000 || place.Axes == 1, () => Noise.Cellular(Scale(), seed, exponent: Share() + 2)));
        }

        Metric metric = Pick([.. Enum.GetValues<Metric>().Where(choice => choice != Metric.Minkowski && (!continuous || choice != Metric.Manhattan))]);
        CellOutput output = Pick([.. Enum.GetValues<CellOutput>()
            .Where(choice => choice <= CellOutput.Cell && (!continuous || choice is not (CellOutput.Cell or CellOutput.Border)))]);
        return !continuous && output == CellOutput.Cell && random.Next(2) == 0
            ? Noise.Cellular(Scale(), seed, Maybe(Share), metric, lookup: Source(place with { Budget = 100 }), orientation: orientation)
            : Noise.Cellular(Scale(), seed, Maybe(Share), metric, output, orientation: orientation);
    }

    private Field Unary(Field a) => OneOf(
        () => Pick(-a, a.Abs(), a.Unit(), a.Saturate(), a.Sin(), (a * 3).Cos(), a.Clamp(-0.5, Share()), a.Remap(-1, 2, Number(), 3)),
        () => Pick(a.Sin().Exp(), (a.Abs() + 0.5).Log(), (a.Abs() + 0.25).Sqrt(), (a.Sin().Abs() + 0.5).Pow(Number()), a.Sin().Pow(3)),
        () => Pick(a.Threshold(Number(), 0.5), a.Terrace(2, 0.75), a.Spline(-1, 0, 0, 0.2, 0.5, 0.9, 1, -0.3), Field.Vec(a, 0.5).Length()),
        If(!continuous, () => Pick(a.Floor(), (a * 4).Ceil(), (a * 3).Fract(), a.Threshold(Number(), Maybe(Share)), a.Terrace(5, Maybe(Share)))),
        () => Pick(a.Sin().Tan(), Field.Vec(a, 0.5).Normalize().R),
        If(!continuous, () => Pick((a * 4).Round(), (a * 3).Trunc(), a.Sign(), a.Tan(), a.Normalize(), !a.Floor())),
        If(!continuous, () => Pick(a.Sqrt(), a.Log(), a.Exp(), a.Pow(2.5), a.Pow(-1), a.Pow(2), a * a)));

    private Field Binary(Field a, Field b) => OneOf(
        () => Pick(a + b, a - b, a * b, a / (b.Abs() + 1), a.Min(b), a.Max(b)),
        () => Pick(a.SmoothMin(b, Maybe(Share)), a.SmoothMax(b), Field.Vec(a, b).Dot(Field.Vec(b, 0.5)), a.Atan2(b.Abs() + 1), Field.Vec(a, b).G),
        If(!continuous, () => Pick(a.Floor() & b, a.Floor() | b > 0)),
        If(!continuous, () => Pick(a / b, a % b, a.Atan2(b), a.Abs().Pow(b))),
        If(!continuous, () => Pick(a < b, a <= b, a > b, a >= b, a.Floor().Equal(b.Floor()), a.Floor().NotEqual(b), a.Step(b))));

    private Field Ternary(Field a, Field b, Field c) => OneOf(
        () => Pick(a.Mix(b, c.Saturate()), a.Mix(b, c), a.Clamp(b, c), Maths.SmoothStep(a, a + b.Abs() + 1, c)),
        If(!continuous, () => Pick((a > 0).Select(b, c), a.Floor().Select(b, c), a.SmoothStep(b, c))));

    private Field Fractal(Place place)
    {
        int octaves = random.Next(1, 5);
        Field? lacunarity = Maybe(() => Pick(1.5, 2.17, 1 + parameters[0]));
        Field? gain = Maybe(() => OneOf(() => Setting(place), () => -0.6, () => Source(place with { Budget = 0 }).Saturate()));
        Field? rotate = place.Tiled ? null : Maybe(() => PerCall(place));
        Field? shift = Maybe(() => Field.Vec(Length(), PerCall(place))), weight = Maybe(() => Setting(place));
        Field? finest = Maybe(() => Length() * Setting(place));
        bool normalize = random.Next(3) > 0;
        Field Part() => Any(place.Part(octaves));
        return OneOf(
            () => Part().Fbm(octaves, lacunarity, gain, rotate, shift, weight, normalize, finest: finest),
            () => Part().Fbm(octaves),
            If(place.Budget > 500, () => Differentiable(place.Part(octaves)).Fbm(octaves, lacunarity, gain, rotate, shift, weight, normalize, Setting(place), finest)),
            () => Part().Ridged(octaves, lacunarity, gain, rotate, shift, weight, normalize, finest),
            () => Part().Billow(octaves, lacunarity, gain, rotate, shift, weight, normalize, finest),
            () => Part().PingPong(octaves, lacunarity, gain, rotate, shift, weight, normalize, finest, Maybe(Number)));
    }

    private Field Moved(Place place)
    {
        Place inner = place.Part(1);
        return OneOf(
            () => Any(inner).Translate(PerCall(place), Maybe(Length), Maybe(Number)),
            () => Any(inner).Zoom(Pick(0.5, 3, Share() + 0.5, Field.Vec(2, 0.75))),
            () => Renewed(Any(inner), random.Next(-2, 3)),
            () => Any(place.Part(2)).Warp(Source(place.Part(3 * place.Dims)), Number() * 2, random.Next(1, 3)),
            () => Any(place.Part(2)).Warp(Noise.Value(Scale(), channels: random.Next(2, 4)), Length() * 0.25),
            () => Any(inner with { Tiled = true }).Tile(Length() * 4, Maybe(() => Pick(0, 48, 100.5))),
            If(place.Dims > 1, () => Any(inner with { Dims = 2 }).At(Field.X * 0.75 + 3, Field.Y * -2)),
            If(!place.Tiled, () => Any(inner).Rotate(PerCall(place))),
            If(!place.Tiled, () => Any(inner with { Dims = 1 }).At(Field.X + Field.Y * Number())),
            If(!place.Tiled && place.Clocks < 2, () => Any(inner with { Dims = 3 }).At(Field.Y, Field.X * 0.5, PerCall(place))),
            If(place.Axes < 4 && !place.Looped, () => Any(inner with { Clocks = place.Clocks + 1 }).Animate(Maybe(Number))),
            If(place.Axes < 4, () => Any(inner with { Clocks = place.Clocks + 1, Looped = true }).Animate(Maybe(Length), Pick(2, 4.5))));
    }

    /// <summary>A part under another seed, or under two that take turns as they flow.</summary>
    private Field Renewed(Field part, int seed) => seed < 2 ? part.Reseed(seed) : part.Flow(Field.Vec(parameters[0] * 8, -3), 4.5, parameters[1]);

    /// <summary>What the enclosing functions allow a part to be.</summary>
    private readonly record struct Place(int Dims, int Depth, int Budget, int Clocks = 0, bool Tiled = false, bool Looped = false)
    {
        public int Axes => Dims + Clocks;

        public Place Part(int among) => this with { Depth = Depth - 1, Budget = Budget / among };
    }
}

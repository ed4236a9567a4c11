namespace Mottle.Imaging.Planning;

/// <summary>
/// Spheres, ramps, normals and relief, each as a field made from the user's. They thus run in the same compiled kernel,
/// with its exact derivatives, and give the same bits in every band and tile.
/// </summary>
internal sealed class Look
{
    /// <summary>The share of a colour that stays on a slope facing away from the light.</summary>
    private const double Ambient = 0.3;

    private readonly Sampler source;
    private readonly BakeOptions options;
    private readonly Field value;
    private readonly bool flipped;
    private readonly (Field East, Field North)? cubeSlopes;

    public Look(Sampler source, Grid grid, BakeOptions options, bool flipped)
    {
        (this.source, this.options, this.flipped, value, Grid) = (source, options, flipped, source.Field, grid);
        if (options.Sphere is { } radius)
        {
            // x becomes longitude and y latitude, at pixel centres, so the edges wrap and no row is a single point.
            var (across, down) = (Math.Tau / grid.Size.X, Math.PI / grid.Size.Y);
            Grid = grid with { Origin = ((across / 2) - Math.PI, (Math.PI - down) / 2), Step = (across, -down) };
            var ring = radius * Field.Y.Cos();
            value = value.At(grid.Origin.X + (ring * Field.X.Sin()), grid.Origin.Y + (radius * Field.Y.Sin()),
                grid.Origin.Z + (ring * Field.X.Cos()));
        }
        else if (options.Cube is { } cubeRadius)
        {
            var direction = CubeMap.Direction();
            var point = Field.Vec(grid.Origin.X, grid.Origin.Y, grid.Origin.Z) + (cubeRadius * direction);
            cubeSlopes = options.Relief || options.Normals is not null ? CubeMap.Slopes(value, direction, point) : null;
            (Grid, value) = (CubeMap.Texels(grid), value.At(point));
        }

        Channels = options.Ramp is { } ramp ? Ramps.Apply(ramp, Field.X).Channels : options.Normals is null ? source.Channels : 3;
    }

    /// <summary>Where the fields of this class are sampled.</summary>
    public Grid Grid { get; }

    /// <summary>How many channels <see cref="Painted"/> has.</summary>
    public int Channels { get; }

    /// <summary>The field's own values.</summary>
    public Sampler Values() => Compile(value);

    /// <summary>The slope's size, per world unit.</summary>
    public Sampler Steepness() => Compile(Field.Vec(SlopeX(), SlopeY()).Length());

    /// <summary>A mesh's height, with its slopes along x and y.</summary>
    public Sampler Terrain(double height) => Compile(Field.Vec(value, SlopeX(), SlopeY()) * height);

    /// <summary>What is stored: the values, or colours from 0 to 1 if the options ask for any.</summary>
    public Sampler Painted((double Low, double High) range, double height, bool linear)
    {
        var paint = options.Ramp is { } ramp ? Ramps.Apply(ramp, (value - range.Low) / (range.High - range.Low)) : null;
        if (options.Normals is { } convention)
        {
            paint = (Normal(height) * Field.Vec(0.5, convention == NormalConvention.OpenGL ? 0.5 : -0.5, 0.5)) + 0.5;
        }
        else if (options.Relief)
        {
            // The light is at the top left, 45° up. Flat ground keeps the ramp's own colour.
            var light = Normal(height).Dot(Field.Vec(-0.5, 0.5, Math.Sqrt(0.5))).Max(0);
            var shade = Ambient + ((1 - Ambient) * Math.Sqrt(2) * light);
            paint = (paint is null ? light : paint * (paint.Channels == 4 ? Field.Vec(shade, shade, shade, 1) : shade)).Saturate();
        }

        paint = linear && paint is not null ? AsLight(paint) : paint;

        // Clamping would hide a NaN, which has to reach the file to be counted.
        return Compile(paint is null ? value : value.Equal(value).Select(paint, value));
    }

    /// <summary>An sRGB colour as linear light, multiplied by its alpha. The constants are those of the sRGB standard.</summary>
    private static Field AsLight(Field colour)
    {
        var rgb = Field.Vec(colour.R, colour.G, colour.B);
        var light = (rgb <= 0.04045).Select(rgb / 12.92, ((rgb + 0.055) / 1.055).Pow(2.4).Min(1));
        return colour.Channels == 4 ? Field.Vec(light * colour.A, colour.A) : light;
    }

    /// <summary>The unit normal in the picture's own axes: right, up, and towards the viewer.</summary>
    private Field Normal(double height)
    {
        double right = Grid.Step.X < 0 ? -1 : 1, up = Grid.Step.Y < 0 != flipped ? 1 : -1;
        var normal = Field.Vec(SlopeX() * (-right * height), SlopeY() * (-up * height), 1);
        return normal / normal.Length();
    }

    private Field SlopeX() => options.Sphere is { } radius ? value.Dx() / (radius * Field.Y.Cos()) : cubeSlopes?.East ?? value.Dx();

    private Field SlopeY() => options.Sphere is { } radius ? value.Dy() / radius : cubeSlopes?.North ?? value.Dy();

    private Sampler Compile(Field field) => ReferenceEquals(field, source.Field) ? source : field.CompileLike(source);
}

using Mottle.Playground.Hosting;

namespace Mottle.Playground.Preview;

/// <summary>Asks for the textures of the material view: one tile, from the origin.</summary>
internal sealed record MapsRequest(Scene Scene, int Width, int Height, double[] Period)
{
    private const int LargestSide = 1024, BandRows = 32;

    /// <summary>Of a recipe that does not say, as in a lit export.</summary>
    private const float UsualRoughness = 0.8f;

    private static readonly float[] Clay = [0.78f, 0.74f, 0.68f];

    /// <summary>Three textures: albedo and alpha; the normal's x and y, roughness and metal; and in halves, height and occlusion.</summary>
    public ReadOnlyMemory<byte> Evaluate(Samplers samplers, CancellationToken cancellation)
    {
        var period = Period is [> 0 and var across, > 0 and var down] ? (X: across, Y: down) : throw new Refusal(400, "the period is malformed");
        var view = new ViewGrid(Width, Height, [0, 0, 0], [period.X / Width, period.Y / Height]);
        view.Check(LargestSide, "a material");
        var maps = MaterialMaps.Of(samplers.DocumentOf(Scene), samplers.Of(Scene), period);
        var shades = Sample(maps, view.ToGrid(2), cancellation);
        Shades? Find(string role) => maps.Sampler.Outputs.IndexOf(role) is >= 0 and var index ? shades[index] : null;
        var (albedo, height, normal, roughness) = (Find("albedo"), Find("height"), Find("normal"), Find("roughness"));
        var (alpha, metallic, occlusion) = (Find("alpha"), Find("metallic"), Find("occlusion"));

        bool greenDown = normal is not null && MaterialMaps.IsGreenDown(maps.Ranges[maps.Sampler.Outputs.IndexOf("normal")]);
        int count = Width * Height;
        var (colours, finish, relief) = (new byte[count * 4], new byte[count * 4], new Half[count * 2]);
        double opacity = 0;
        for (int texel = 0; texel < count; texel++)
        {
            for (int channel = 0; channel < 3; channel++)
            {
                colours[(texel * 4) + channel] = Shades.ToByte(albedo?.Colour(texel, channel) ?? Clay[channel]);
            }

            byte cover = Shades.ToByte(alpha?.At(texel) ?? (albedo?.Channels == 4 ? albedo.At(texel, 3) : 1));
            colours[(texel * 4) + 3] = cover;
            opacity += cover;
            float green = normal?.At(texel, 1) ?? 0.5f;
            finish[texel * 4] = Shades.ToByte(normal?.At(texel) ?? 0.5f);
            finish[(texel * 4) + 1] = Shades.ToByte(greenDown ? 1 - green : green);
            finish[(texel * 4) + 2] = Shades.ToByte(roughness?.At(texel) ?? UsualRoughness);
            finish[(texel * 4) + 3] = Shades.ToByte(metallic?.At(texel) ?? 0);
            (relief[texel * 2], relief[(texel * 2) + 1]) = ((Half)(height?.At(texel) ?? 0.5f), (Half)(occlusion?.At(texel) ?? 1));
        }

        var head = new { Used = maps.Named, Opacity = opacity / 255 / count, maps.Seam };
        return new Packet(head).Add<byte>(colours).Add<byte>(finish).Add<Half>(relief).Bytes;
    }

    private Shades[] Sample(MaterialMaps maps, Grid grid, CancellationToken cancellation)
    {
        var sampler = new OutputSampler(maps.Sampler.Outputs, Scene.Apply(maps.Sampler.Joined));
        float[][] samples = [.. sampler.Outputs.Select(map => new float[Width * Height * map.Field.Channels])];
        Parallel.For(0, (Height + BandRows - 1) / BandRows, new ParallelOptions { CancellationToken = cancellation }, band =>
        {
            var (first, rows) = (band * BandRows, Math.Min(BandRows, Height - (band * BandRows)));
            sampler.Fill(new Grid(Width, rows) { Step = grid.Step, Offset = (0, first) },
                Array.ConvertAll(samples, map => map.AsMemory(map.Length / Height * first, map.Length / Height * rows)));
        });
        return [.. samples.Zip(maps.Ranges, (map, ranges) => new Shades(map, ranges))];
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Mottle.RuntimeCheck;

/// <summary>Visits the parts of the library that the golden bits do not: presets, printing, export, single samples, threads, layouts, scattering and surfaces.</summary>
public static class Tour
{
    /// <summary>A digest of all that it saw, which must be the same on every runtime.</summary>
    public static string Digest(Engine engine)
    {
        var digest = 0L;
        void Add(IEnumerable<int> items) => digest = items.Aggregate(digest, (sum, item) => unchecked((sum * 1_000_003) + item));

        // Mono may spell a number with more digits, which moves line breaks too.
        void AddText(string text) => Add(Regex.Matches(text, @"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?|\S")
            .Select(token => char.IsDigit(token.Value[0])
                ? BitConverter.SingleToInt32Bits((float)double.Parse(token.Value, CultureInfo.InvariantCulture))
                : token.Value[0]));

        var field = Recipe.Parse(Recipe.Decode(Encoding.Unicode.GetBytes("param size = 40.3 in 1..99\nsimplex(scale: size).fbm(octaves: 2)")));
        AddText(Recipe.Format(Presets.Get("marble")));
        AddText(field.Export(ExportTarget.Godot) + field.Export(ExportTarget.CSharp));

        var sampler = field.Compile(engine: engine).WithSeed(7).With("size", 17.1f);
        var samples = new float[300 * 300];
        sampler.FillParallel(samples, new Grid(300, 300), threads: 2);
        float[] singles = [sampler.Sample(1.5, -2), sampler.Sample(9, 8, 7), sampler.SampleGradient(3, 4, out var slope), slope.Y];
        Add(samples.Concat(singles).Select(BitConverter.SingleToInt32Bits));

        Add(Layouts(field, engine));

        List<ScatterPoint> plane = [], space = [];
        new Scatter(sampler, 2.3).Fill(plane, (-90, 1e9), (90, 1e9 + 30));
        new Scatter(sampler, 2.3).Fill(space, (-9, -9, -9), (9, 9, 9));
        Add(plane.Concat(space).SelectMany(point => new[] { point.X, point.Y, point.Z, point.Id }).Select(BitConverter.DoubleToInt64Bits)
            .Select(bits => unchecked((int)(bits ^ (bits >> 32)))));
        Add([Seeds.Fold("Grüße"), Seeds.Fold("-1e12"), Seeds.Fold(ulong.MaxValue / 3)]);

        var mesh = new SurfaceMesh();
        sampler.FillSurface(mesh, new Grid(40, 6, 6) { Step = 1.3 }, level: 0.1);
        Add(mesh.Positions.Concat(mesh.Normals).SelectMany(v => new[] { v.X, v.Y, v.Z }).Select(BitConverter.SingleToInt32Bits).Concat(mesh.Indices));
        return $"{digest:x16}";
    }

    /// <summary>Each vector width has code of its own for interleaving, turning, measuring and encoding.</summary>
    private static List<int> Layouts(Field field, Engine engine)
    {
        List<int> seen = [];
        var grid = new Grid(147, 9);
        for (int channels = 1; channels <= 4; channels++)
        {
            var sampler = Field.Vec([.. Enumerable.Range(1, channels).Select(size => field * size)]).Compile(engine: engine);
            int length = (int)grid.Count * channels;
            var (floats, bytes, levels, halves) = (new float[length], new byte[length], new ushort[length], new ushort[length]);
            var (low, high) = sampler.FillFloats(floats, grid, new BufferLayout { Order = "yx" });
            sampler.FillBytes(bytes, grid, -0.5f, 0.5f);
            sampler.FillUInt16s(levels, grid, -0.5f, 0.5f);
            sampler.FillHalves(halves, grid);
            seen.AddRange(floats.Append(low).Append(high).Select(BitConverter.SingleToInt32Bits));
            seen.AddRange(bytes.Select(level => (int)level).Concat(levels.Concat(halves).Select(code => (int)code)));
        }

        return seen;
    }
}

using System.Text.RegularExpressions;
using Mottle.Imaging;
using Mottle.Playground.Exports;

namespace Mottle.Playground.Tests.Exports;

public class DownloadTests
{
    private const string Awkward = "// It's \"quoted\", $HOME `and` all\nparam size = 9 in 1..99\n-value(scale: size).animate(3)";

    public static TheoryData<string, int> Formats()
    {
        var formats = new TheoryData<string, int> { { "image", 1 }, { "image", 3 } };
        FileKind.All.ToList().ForEach(kind => formats.Add(kind.Name, kind.Sort == Sort.Surface ? 3 : 2));
        return formats;
    }

    [ToolTheory("sh")]
    [MemberData(nameof(Formats))]
    public async Task TheCommandLineMakesTheSameFileAsTheDownload(string format, int dimensions)
    {
        using var site = new Site();
        var scene = new
        {
            recipe = Awkward,
            dimensions,
            seed = 4_000_000_000,
            time = 0.7,
            values = new { size = 12.5 },
            precision = "double"
        };
        var request = new
        {
            scene,
            format,
            grid = Site.GridOf(33, 33, x: -7.5, y: 1e9, z: 3, step: 0.3),
            range = new[] { -0.5, 0.75 },
            height = 4,
            frames = 4
        };

        string command = (await site.Json("command", request)).GetProperty("text").GetString()!;

        Assert.Equal(await site.Bytes("bake", request), Shell.FileMadeBy(command));
    }

    [ToolTheory("sh")]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public async Task EachChannelsRangeReachesTheCommandUnlessItIsTheDefault(double white, bool named)
    {
        using var site = new Site();
        var request = new
        {
            scene = new { recipe = "vec(perlin(3), x > 2)" },
            format = "image",
            grid = Site.GridOf(8, 8),
            range = new[] { -1, white },
            ranges = new double[][] { [-1, 1], [0, white] }
        };

        string command = (await site.Json("command", request)).GetProperty("text").GetString()!;

        Assert.Equal(named, command.Contains("--range"));
        Assert.Equal(await site.Bytes("bake", request), Shell.FileMadeBy(command));
    }

    [ToolTheory("sh")]
    [InlineData("(height.normal(height: 6) * vec(1, -1, 1)).unit()")]
    [InlineData("height.normal(height: 6)")]
    public async Task AMaterialsNormalMapIsItsOwnWithGreenAsTheFormatHasIt(string normal)
    {
        using var site = new Site();
        using var folder = new TempFolder();
        float[] Texels(byte[] png)
        {
            File.WriteAllBytes(folder.PathOf("map.png"), png);
            float[] texels = new float[16 * 16 * 3];
            Field.Image("map", ImageFile.Load(folder.PathOf("map.png"), channels: 3), 16).Compile().Fill(texels, new Grid(16, 16));
            return texels;
        }

        foreach (string format in new[] { "opengl", "directx" })
        {
            var scene = new { recipe = $"output height = value(8).unit(); output normal = {normal}" };
            object Request(bool ownNormals, double height) => new { scene, format, grid = Site.GridOf(16, 16), ownNormals, height };

            byte[] own = await site.Bytes("bake", Request(true, 50));

            Assert.Equal(Texels(await site.Bytes("bake", Request(false, 6))), Texels(own), (a, b) => Math.Abs(a - b) < 1.5 / 255);
            Assert.Equal(own, Shell.FileMadeBy((await site.Json("command", Request(true, 50))).GetProperty("text").GetString()!));
        }
    }

    [Fact]
    public async Task AnEnginesFormatNamesItAndIsOfferedOnlyInSizesThatItImports()
    {
        using var site = new Site();
        object Request(string format, int width, int height) =>
            new { scene = new { recipe = "value()" }, format, grid = Site.GridOf(width, height), range = new[] { -1, 1 } };

        foreach (var kind in FileKind.All.Where(kind => kind.Sort is not (Sort.Surface or Sort.Animation)))
        {
            foreach (int side in kind.Sides)
            {
                var command = await site.Json("command", side == 0 ? Request(kind.Name, 762, 522) : Request(kind.Name, side, side));
                Assert.Empty(command.GetProperty("warnings").EnumerateArray());
                string engine = Regex.Match(kind.Label, @"\((\w+)\)").Groups[1].Value.ToLowerInvariant();
                Assert.Equal(engine, Regex.Match(command.GetProperty("text").GetString()!, @"--for (\w+)").Groups[1].Value);
            }
        }

        Assert.Contains("2^n + 1", await site.Refused(400, "bake", Request("raw", 762, 522)));
        Assert.Contains("in all", await site.Refused(413, "bake", Request("gif", 4096, 4096)));
    }

    [Fact]
    public async Task TheCommandLineNamesAnUnchangedPreset()
    {
        using var site = new Site();
        string preset = Presets.Names[0];
        var request = new
        {
            scene = new { recipe = Presets.Text(preset) },
            format = "image",
            grid = Site.GridOf(8, 8),
            range = new[] { 0, 1 }
        };

        Assert.StartsWith($"mottle render {preset} -o {preset}.png ", (await site.Json("command", request)).GetProperty("text")
            .GetString());
    }
}

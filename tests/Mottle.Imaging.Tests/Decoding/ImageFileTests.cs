using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Mottle.Imaging.Tests.Decoding;

/// <summary>Reads what ImageMagick and OpenEXR's tools write.</summary>
public class ImageFileTests : BakeTest
{
    /// <summary>Odd sides, and more rows than an EXR's tallest band.</summary>
    private static readonly Grid Size = new(83, 45);

    private static readonly string[] Compressions = ["none", "rle", "zip", "piz", "pxr24", "b44", "b44a"];

    [ToolFact("convert")]
    public void AGreyMaskGivesTheSameFieldHoweverItWasSaved()
    {
        // Sixteen levels, which every depth from 4 bits up holds exactly.
        string mask = Bake((Hills.Unit() * 16).Floor().Min(15) / 15, "mask.png", Size);
        float[] expected = [.. Magick(mask).Select(level => level / 255f)];
        string[] ways =
        [
            "-define png:bit-depth=4 -define png:color-type=0 a.png", "-define png:bit-depth=16 -define png:color-type=0 a.png",
            "-define png:color-type=4 a.png", "-define png:bit-depth=16 -define png:color-type=4 a.png", "PNG8:a.png", "PNG24:a.png", "PNG32:a.png",
            "PNG48:a.png", "-interlace PNG PNG64:a.png", "-depth 4 a.tif", "-depth 12 a.tif", "-type Palette a.tif", "-compress RLE -type TrueColorAlpha a.tif",
            "-depth 16 -compress LZW -define tiff:endian=msb a.tif", "-depth 32 -compress Zip a.tif", "-depth 8 -type GrayscaleAlpha TIFF64:a.tif",
            "-flip -orient BottomLeft a.tif", "-flop -orient TopRight -define tiff:tile-geometry=32x16 a.tif",
            "-negate -define quantum:polarity=min-is-white -depth 8 a.tif",
        ];
        Assert.All(ways, way =>
        {
            string path = Convert(mask, way);
            AssertSame(expected, Load(path, 1));
            AssertSame([.. expected.SelectMany(grey => new[] { grey, grey, grey, 1 })], Load(path, 4));
        });
    }

    [ToolTheory("convert")]
    [InlineData("PNG64:a.png", 0)]
    [InlineData("-depth 8 PNG32:a.png", 0)]
    [InlineData("-colors 50 PNG8:a.png", 0)]
    [InlineData("-alpha off -monochrome a.png", 0)]
    [InlineData("-alpha off -colorspace Gray -depth 2 a.png", 0)]
    [InlineData("-alpha off -posterize 2 -transparent black -define png:color-type=2 a.png", 0)]
    [InlineData("-alpha off -monochrome -compress Group4 a.tif", 0)]
    [InlineData("-interlace Plane -compress LZW a.tif", 0)]
    [InlineData("-interlace Plane -define tiff:tile-geometry=16x32 -compress Zip a.tif", 0)]
    [InlineData("-alpha off -define quantum:format=floating-point -depth 32 -compress Zip a.tif", 1)]
    [InlineData("-alpha off -define quantum:format=floating-point -depth 64 -compress LZW a.tif", 1)]
    [InlineData("-alpha off -define quantum:format=floating-point -depth 16 -compress Zip a.tif", 1)]
    [InlineData("-alpha off -colorspace YCbCr -depth 8 -compress JPEG -sampling-factor 1x1 a.tif", 3 * 257)]
    [InlineData("a.jpg", 3 * 257)]
    [InlineData("-interlace JPEG -sampling-factor 2x2 a.jpg", 4 * 257)]
    [InlineData("-colorspace Gray a.jpg", 257)]
    public void ColoursAreThoseThatImageMagickReads(string way, int tolerance)
    {
        string path = Convert(Bake(Colours(4), "source.png", Size, new() { Depth = 16 }), way);
        int[] expected = Magick(Convert(path, "-colorspace sRGB PNG64:read.png"), "rgba", 16);
        AssertNear(Load(path, 4).Select(value => Math.Round(value * 65535.0)), expected, tolerance);
    }

    [ToolFact("exrmaketiled")]
    public void FloatExrsAreExactInEveryLosslessCompression()
    {
        // Wide enough that a band holds more than 2^14 different words, where PIZ changes its wavelet. The clamp makes runs.
        Field field = (Noise.Value(scale: 9, channels: 3) * 900).Max(-500);
        var grid = new Grid(701, 45);
        string rows = Bake(field, "rows.exr", grid);
        float[] expected = Samples(field, grid);
        AssertSame(expected, Load(rows, 3));
        foreach (string compression in Compressions)
        {
            string[] layout = compression == "zip" ? ["-m", "-t", "50", "20"] : ["-t", "500", "37"];
            Tools.Run("exrmaketiled", [.. layout, "-z", compression, rows, PathOf("tiles.exr")]).Succeeded();

            // PXR24 keeps 15 of a float's 23 bits of fraction.
            double share = compression == "pxr24" ? 1.0 / (1 << 15) : 0;
            Assert.DoesNotContain(expected.Zip(Load(PathOf("tiles.exr"), 3)), pair => !(Math.Abs(pair.First - pair.Second) <= Math.Abs(pair.First) * share));
        }
    }

    [ToolFact("convert", "exrmaketiled", "exrmultipart")]
    public void HalfExrsAreWhatOpenExrUnpacks()
    {
        string source = Bake(Colours(4).Max(0.45), "source.png", Size);
        foreach (string compression in Compressions.Append("zips"))
        {
            string packed = Convert(source, $"-compress {compression} a.exr");
            Tools.Run("exrmaketiled", ["-z", "none", packed, PathOf("plain.exr")]).Succeeded();
            AssertSame(Load(PathOf("plain.exr"), 4), Load(packed, 4));
        }

        // ImageMagick applies a gamma to an EXR unless it is told that there is one already.
        int[] levels = Magick(Convert(PathOf("a.exr"), "-set colorspace sRGB PNG64:read.png"), "rgba", 16);
        AssertNear(Load(PathOf("a.exr"), 4).Select(value => value * 65535.0), levels, 1);
        Tools.Run("exrmultipart", ["-combine", "-i", PathOf("a.exr") + "::first", PathOf("plain.exr") + "::second", "-o", PathOf("parts.exr")]).Succeeded();
        AssertSame(Load(PathOf("a.exr"), 4), Load(PathOf("parts.exr"), 4));

        Tools.Run("exrmaketiled", ["-z", "dwaa", PathOf("a.exr"), PathOf("lossy.exr")]).Succeeded();
        AssertRefused(PathOf("lossy.exr"), "DWAA is not supported");
    }

    [Theory, InlineData("a.png"), InlineData("a.tif"), InlineData("a.exr"), InlineData("a.r16"), InlineData("a.raw"), InlineData("a.f32")]
    public void RenderingAnImageAtItsOwnSizeGivesItsFileBack(string name)
    {
        var grid = new Grid(33, 33);
        string first = Bake(Hills.Unit(), name, grid);
        Field image = RecipeDocument.Parse($"image(\"{name}\")", RecipeFiles.InFolder(PathOf("")).WithDecoder(ImageFile.Decode)).Result;
        AssertSame(Load(first, 1), Load(Bake(image, "again" + name, grid), 1));
        Assert.DoesNotContain(Samples(Hills.Unit(), grid).Zip(Load(first, 1)), pair => Math.Abs(pair.First - pair.Second) > 1 / 255.0);
    }

    [ToolFact("/bin/sh")]
    public void ALinkedFolderIsFollowedAsTheBakeFollowedIt()
    {
        Directory.CreateDirectory(PathOf("real/deep"));
        Directory.CreateSymbolicLink(PathOf("link"), "real/deep");
        Assert.Equal([0.25f], Load(Bake(0.25, "link/../a.f32", new Grid(1, 1)), 1));
    }

    [Fact]
    public void ARawFileIsASquareOfTheDepthThatFits()
    {
        File.WriteAllBytes(PathOf("bytes.raw"), [0, 51, 102, 255]);
        File.WriteAllBytes(PathOf("floats.r32"), MemoryMarshal.AsBytes<float>([-1, 2, 3, 4]).ToArray());
        Assert.Equal([0, 0.2f, 0.4f, 1], Load(PathOf("bytes.raw"), 1));
        Assert.Equal([-1, 2, 3, 4], Load(PathOf("floats.r32"), 1));
        File.WriteAllBytes(PathOf("oblong.r16"), new byte[12]);
        AssertRefused(PathOf("oblong.r16"), "12 bytes are not a square");
    }

    [ToolTheory("convert")]
    [InlineData("a.png"), InlineData("a.jpg"), InlineData("-compress LZW a.tif"), InlineData("-compress Piz a.exr"), InlineData("-compress Zip a.exr")]
    public void DamageIsRefusedOrHarmless(string way)
    {
        string path = Convert(Bake(Colours(3), "source.png", Size), "-strip " + way);
        byte[] whole = File.ReadAllBytes(path);
        foreach (int length in new[] { 0, 3, 20, whole.Length / 2, whole.Length * 9 / 10 })
        {
            File.WriteAllBytes(path, whole[..length]);
            AssertRefused(path, "");
        }

        var random = new Random(1);
        for (int i = 0; i < 120; i++)
        {
            // Most of the changes fall among the headers, at either end.
            byte[] bytes = [.. whole];
            bytes[(i % 3) switch { 0 => random.Next(400), 1 => bytes.Length - 1 - random.Next(200), _ => random.Next(bytes.Length) }] ^= (byte)(1 << random.Next(8));
            Exception? fault = Record.Exception(() => ImageFile.Decode(new MemoryStream(bytes), path, 1));
            Assert.True(fault is InvalidDataException || (fault is null && (way != "a.png" || i % 3 != 2)), $"change {i}: {fault}");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADamagedImageIsRefusedBeforeItIsReadThrough(bool isJpeg)
    {
        byte[] bytes = new byte[16 << 20], start = isJpeg ? [0xFF, 0xD8, 0xFF, 0xE0, 0, 2] : Png.Encode([0], 1, 1, 1)[..33];
        start.CopyTo(bytes, 0);
        var files = new OneFile(bytes);
        var refusal = Assert.Throws<RecipeException>(() => RecipeDocument.Parse("image(\"a\")", files.WithDecoder(ImageFile.Decode)));
        Assert.Contains("damaged", refusal.Reason);
        Assert.InRange(files.Furthest, 1, 2 << 20);
    }

    [ToolFact("convert")]
    public void WhatIsTooLargeOrOfAnotherKindIsNamed()
    {
        string path = Bake(Hills, "a.png", new Grid(16_384, 2));
        Assert.Equal(16_384, ImageFile.Load(path).Width);
        AssertRefused(Convert(Bake(Colours(3), "small.png", Small), "-colorspace CMYK a.tif"), "CMYK");
        AssertRefused(Convert(PathOf("small.png"), "a.bmp"), "not a PNG, JPEG, TIFF or EXR");

        byte[] bytes = File.ReadAllBytes(path);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(20), 100_000);
        BinaryPrimitives.WriteUInt32BigEndian(bytes.AsSpan(29), Crc32.HashToUInt32(bytes.AsSpan(12, 17)));
        File.WriteAllBytes(path, bytes);
        AssertRefused(path, "16384 x 100000 pixels are past the limit of 32,768");
    }

    private static float[] Load(string path, int channels) => ImageFile.Load(path, channels).Values.ToArray();

    private static void AssertRefused(string path, string reason)
    {
        string message = Assert.Throws<InvalidDataException>(() => ImageFile.Load(path)).Message;
        Assert.Contains(path, message);
        Assert.Contains(reason, message);
    }

    /// <summary>Runs ImageMagick on a file. The last of the words names the file that it writes.</summary>
    private string Convert(string source, string words)
    {
        Tools.Run("convert", [source, .. words.Split(' ')], PathOf("")).Succeeded();
        return PathOf(words.Split(' ', ':')[^1]);
    }

    private sealed class OneFile(byte[] bytes) : RecipeFiles
    {
        public long Furthest { get; private set; }

        public override Stream Open(string path) => new Watched(bytes, this);

        private sealed class Watched(byte[] bytes, OneFile owner) : MemoryStream(bytes)
        {
            public override int Read(byte[] buffer, int offset, int count) => Noted(base.Read(buffer, offset, count));

            public override int ReadByte() => Noted(base.ReadByte());

            private int Noted(int result)
            {
                owner.Furthest = Math.Max(owner.Furthest, Position);
                return result;
            }
        }
    }
}

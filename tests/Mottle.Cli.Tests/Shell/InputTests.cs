using Mottle.Cli.Tests.Render;
using Mottle.Imaging;

namespace Mottle.Cli.Tests.Shell;

/// <summary>The files that a command reads: none is written over, and a wrong one is refused quickly and helpfully.</summary>
public sealed class InputTests : RenderTest
{
    private static readonly byte[] Picture = Png.Encode([0], 1, 1, 1);

    [Theory]
    [InlineData("lib/r.mottle", "export lib/r.mottle --target glsl -o lib/r.mottle")]
    [InlineData("lib/f.mottle", "export lib/r.mottle --target glsl -o lib/../lib/f.mottle")]
    [InlineData("lib/g_x0_y0.png", "plot lib/r.mottle -o lib/g_x0_y0.png")]
    [InlineData("lib/g_x0_y0.png", "render lib/r.mottle --size 4 -o lib/g.png --tiles 2x2")]
    [InlineData("lib/g_x0_y0.png", "render image(\"lib/g_x0_y0.png\")*0.5 --size 4 -o ./lib/g_x0_y0.png")]
    public void AnOutputNeverReplacesAnInput(string input, string command)
    {
        Directory.CreateDirectory(PathOf("lib"));
        File.WriteAllText(PathOf("lib/r.mottle"), "use \"f.mottle\"\nf(image(\"g_x0_y0.png\"))");
        File.WriteAllText(PathOf("lib/f.mottle"), "fn f(a) = a / 2");
        File.WriteAllBytes(PathOf("lib/g_x0_y0.png"), Picture);
        byte[] before = File.ReadAllBytes(PathOf(input));
        Assert.Contains("would be lost", MottleTool.Run(command.Split(' '), Root).Refused());
        Assert.Equal(before, File.ReadAllBytes(PathOf(input)));
    }

    [Fact]
    public void APictureGivenAsARecipePointsToImage()
    {
        File.WriteAllBytes(PathOf("mask.png"), Picture);
        Assert.Contains("image(\"mask.png\")", Render("mask.png", "-o a.png").Refused());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADamagedImageIsRefusedBeforeItIsReadThrough(bool isJpeg)
    {
        byte[] bytes = new byte[16 << 20], start = isJpeg ? [0xFF, 0xD8, 0xFF, 0xE0, 0, 2] : Picture[..33];
        start.CopyTo(bytes, 0);
        var files = new OneFile(bytes);
        Assert.Contains("damaged", Assert.Throws<RecipeException>(() => RecipeDocument.Parse("image(\"a\")", files.WithDecoder(ImageFile.Decode))).Reason);
        Assert.InRange(files.Furthest, 1, 2 << 20);
    }

    [Theory]
    [InlineData("perlin(x/64, y/64)", "perlin(1).at(x/64, y/64)")]
    [InlineData("perlin(x/64, seed: 2)", "perlin(1).at(x/64)")]
    [InlineData("x.perlin(y)", "perlin(1).at(x)")]
    [InlineData("tex2D(_MainTex, uv)", "image(")]
    [InlineData("texture(iChannel0, uv).rgb", "image(")]
    [InlineData("a = 1; a++; a", "a += 1")]
    [InlineData("a = 1\na--\nb = a", "a -= 1")]
    public void AShaderHabitIsToldWhatToWrite(string recipe, string hint) =>
        Assert.Contains(hint, Assert.Throws<RecipeException>(() => Recipe.Parse(recipe)).Reason);

    [Theory]
    [InlineData("fixed4 f(float2 uv : TEXCOORD0) : SV_Target { return fixed4(uv, 0, 1); }\nf(vec(x, y)).y", 3)]
    [InlineData("x++y", 5)]
    public void SemanticsAndDoubledSignsAreAccepted(string recipe, float value) => Assert.Equal(value, Recipe.Parse(recipe).Compile().Sample(2, 3));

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

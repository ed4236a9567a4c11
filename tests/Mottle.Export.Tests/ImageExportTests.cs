namespace Mottle.Export.Tests;

/// <summary>Images in the fills and in Shadertoy. The function targets run the group "images" of <see cref="Trials"/>.</summary>
public class ImageExportTests
{
    private static readonly Lazy<FillTrial[]> Fills = new(() => [.. Trials.WithImages.Select(c => new FillTrial(c.Label, c.Field, c.Dimensions))]);

    [ToolTheory("gcc", "clang")]
    [InlineData(CTests.Sanitised)]
    [InlineData("clang -O2 -march=native")]
    public void CGivesTheBitsAndReadsOnlyThePixels(string command) => CTests.Check(Fills.Value, command);

    [Theory, InlineData(ExportFills.Scalar), InlineData(ExportFills.Vector), InlineData(ExportFills.Burst)]
    public void CSharpFillsGiveTheBits(ExportFills fills) => Drivers.CheckOnDotNet(Fills.Value, fills);

    [ToolFact(Mesa.Tool)]
    public void ShadertoyReadsItsChannelsBottomRowFirst()
    {
        string shader = "#define iChannel0 picture0\nuniform highp sampler2D picture0;\n" + Picture.Painted.Export(ExportTarget.Shadertoy);
        var drawn = new Picture(Mesa.Draw(ShadertoyTests.Host(shader), Picture.Side, Picture.Side, images: [Picture.Repainted.BottomRowFirst()]));
        Assert.InRange(drawn.Distance(Picture.OfRepainted), 0, 0.01);

        Field five = Enumerable.Range(0, 5).Select(i => Field.Image($"{i}", Picture.Repainted)).Aggregate((a, b) => a + b);
        Assert.Contains("reads 5 images", Assert.Throws<FieldException>(() => five.Export(ExportTarget.Shadertoy)).Message);
    }

    [Fact]
    public void TheResultAndTheOutputsTakeTheSameImages()
    {
        string source = new OutputSet(("flat", Field.X), ("painted", Picture.Painted)).ExportAll(ExportTarget.CSharp, new() { Fills = ExportFills.Scalar });
        Assert.NotEmpty(CSharp.Compile([source, """
            static class User
            {
                static float Both(float[] pixels) => MottleFields.mottle((0, 0), 0, 0, pixels, 1, 1) + MottleFields.mottle_outputs((0, 0), 0, 0, pixels, 1, 1).painted.x;
            }
            """]));
    }
}

using System.Globalization;
using System.Text;
using Mottle.Imaging.Formats;

namespace Mottle.Imaging.Tests.Records;

public sealed class RecordTests : BakeTest
{
    /// <summary>As version 1 wrote it, with a key that it does not know. Pictures with such records must open for ever.</summary>
    private const string VersionOne = """
        {"version":1,"recipe":"param k = 2\nvalue(scale: k) // it's","seed":-1,"time":1.5,"parameters":{"k":0.1},"precision":"double",
        "grid":{"size":[8,4],"origin":[-1E+21,0.5],"step":[2,2],"offset":[9007199254740993,0]},"range":[-0.5,2],"crop":[1,2,3,1],"depth":16,
        "for":"unity","ramp":"#000,#fff","relief":true,"height":3,"frames":4,"fps":12.5,"sheet":true,"columns":2,"note":"unknown"}
        """;

    [Fact]
    public void AVersionOneRecordGivesItsCommandInAnyLocale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
        Assert.Equal(
            "mottle render 'param k = 2\nvalue(scale: k) // it'\\''s' -o 'my map.png' --size 8x4 --origin -1E+21,0.5 --step 2,2 "
            + "--offset 9007199254740993,0 --seed -1 --time 1.5 --set k=0.1 --precision double --range -0.5..2 --crop 1,2,3,1 "
            + "--depth 16 --for unity --ramp '#000,#fff' --relief --height 3 --frames 4 --fps 12.5 --sheet --columns 2",
            BakeRecord.Read(PngWith(VersionOne))!.ToCommand("my map.png"));
    }

    [Theory]
    [InlineData("a.png", 1, null, false)]
    [InlineData("a.png", 3, 2, false)]
    [InlineData("a##.png", 1, 3, false)]
    [InlineData("a##.png", 3, null, false)]
    [InlineData("a.png", 1, null, true)]
    public void EveryPngCanBeMadeAgainFromItsRecord(string name, int slices, int? frames, bool tiled)
    {
        var field = Noise.Perlin(scale: Field.Param("size", 5)).Animate(speed: 3, loop: 7) + Field.Y;
        var grid = (slices > 1 ? new Grid(9, 6, slices) : new Grid(9, 6)) with { Origin = 0.1, Step = 1.0 / 3, Offset = -4 };
        Bake(field.Compile(Precision.Double).WithSeed(-9).WithTime(0.3).With("size", 1.1), name, grid,
            new() { Frames = frames, Tiles = tiled ? (2, 2) : null, Ramp = "#000,#f80", Relief = true });
        string last = Result.Files[^1];
        var record = BakeRecord.Read(last)!;
        Assert.Equal(File.ReadAllBytes(last), File.ReadAllBytes(Bake(record.ToSampler(), "again.png", record.Grid, record.Options)));
    }

    [ToolFact(Pillow)]
    public void OtherProgramsSeeTheRecordAsText() => Assert.Equal([7], Python("import json; from PIL import Image",
        "[json.loads(Image.open(path).text['mottle'])['seed']]", Bake(Hills.Compile().WithSeed(7), "a.png", Small)).Values);

    [ToolFact(Pillow)]
    public void ARecordThatAnotherProgramCompressedStillReads()
    {
        const string Script = "import sys; from PIL import Image, PngImagePlugin as P; i = Image.open(sys.argv[1]); t = P.PngInfo(); "
            + "t.add_itxt('mottle', i.text['mottle'], 'en', 'x', zip=True); i.save(sys.argv[1], pnginfo=t)";
        Tools.Run("/usr/bin/python3", ["-c", Script, Bake(Hills.Compile().WithSeed(7), "a.png", Small)]).Succeeded();
        Assert.Equal(7, BakeRecord.Read(PathOf("a.png"))!.Seed);
    }

    [ToolTheory("convert")]
    [InlineData("value()")]
    [InlineData("// é, 山, 🌋, \\n, \"100%w\"\nvalue()")]
    public void ARecordSurvivesImageMagick(string recipe)
    {
        Tools.Run("convert", [Bake(Recipe.Parse(recipe), "a.png", Small, new() { RecipeText = recipe }), PathOf("b.png")]).Succeeded();
        Assert.Equal(recipe, BakeRecord.Read(PathOf("b.png"))!.Recipe);
    }

    [ToolTheory(Pillow)]
    [InlineData("False")]
    [InlineData("True")]
    public void ARecordReadsFromPlainTextAlone(string compressed)
    {
        string script = "import sys, json; from PIL import Image, PngImagePlugin as P; i = Image.open(sys.argv[1]); t = P.PngInfo(); "
            + $"t.add_text('mottle', json.dumps(json.loads(i.text['mottle']), ensure_ascii=False), zip={compressed}); "
            + "i.save(sys.argv[1], pnginfo=t)";
        Tools.Run("/usr/bin/python3", ["-c", script, Bake(Field.X, "a.png", Small, new() { RecipeText = "x // é" })]).Succeeded();
        Assert.Equal("x // é", BakeRecord.Read(PathOf("a.png"))!.Recipe);
    }

    [Fact]
    public void ZerosAfterAHeaderAreRefusedWithoutReadingOn()
    {
        var file = new MemoryStream();
        new PngChunks(file).Header(1, 1, channels: 1, depth: 8);
        file.SetLength(1 << 20);
        file.Position = 0;
        Assert.Throws<InvalidDataException>(() => Imaging.Records.PngText.Find(file, "mottle"));
        Assert.InRange(file.Position, 0, 64);
    }

    [Theory]
    [InlineData("x // '; echo RAN #", "mottle render 'x // ''; echo RAN #' -o")]
    [InlineData("x // \u2019; echo RAN #", "mottle render 'x // \u2019\u2019; echo RAN #' -o")]
    [InlineData("x // \" -o other.png", "Set-Content -LiteralPath 'a.png.mottle' -Encoding UTF8 -NoNewline "
        + "-Value 'x // \" -o other.png'; mottle render a.png.mottle -o")]
    public void TextStaysTextInPowerShell(string recipe, string start) => Assert.Equal(
        $"{start} a.png --size '5x3' --origin '-1,2' --seed '0' --range '-1..3' --depth '8'",
        BakeRecord.Read(Bake(Field.X, "a.png", Small with { Origin = (-1, 2) }, new() { RecipeText = recipe }))!
            .ToCommand("a.png", CommandShell.PowerShell));

    [Fact]
    public void ANullPathIsNamed()
    {
        Assert.Throws<ArgumentNullException>("path", () => BakeRecord.Read(null!));
        Assert.Throws<ArgumentNullException>("outputPath", () => BakeRecord.Read(PngWith(VersionOne))!.ToCommand(null!));
    }

    [Fact]
    public void APlainPngHasNoRecord()
    {
        File.WriteAllBytes(PathOf("a.png"), Png.Encode([0], 1, 1, 1));
        Assert.Null(BakeRecord.Read(PathOf("a.png")));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":999", "later Mottle")]
    [InlineData("\"seed\":-1", "\"seed\":\"x\"", "damaged")]
    [InlineData("[8,4]", "[]", "damaged")]
    [InlineData("[-0.5,2]", "[1]", "damaged")]
    [InlineData("unity", "source", "damaged")]
    [InlineData("}", "", "damaged")]
    public void AnUnreadableRecordSaysWhy(string from, string to, string reason) =>
        Assert.Contains(reason,
            Assert.Throws<InvalidDataException>(() => BakeRecord.Read(PngWith(VersionOne.Replace(from, to)))).Message);

    [Fact]
    public void NoCutOrFlippedByteGivesAWrongRecord()
    {
        byte[] whole = File.ReadAllBytes(Bake(Hills, "a.png", Small));
        string command = BakeRecord.Read(PathOf("a.png"))!.ToCommand("a.png");
        foreach (byte[] damaged in Enumerable.Range(0, whole.Length)
            .SelectMany(i => new[] { whole[..i], [.. whole[..i], (byte)(whole[i] ^ 0x81), .. whole[(i + 1)..]] }))
        {
            File.WriteAllBytes(PathOf("a.png"), damaged);
            string? read = null;
            Assert.True(Record.Exception(() =>
                read = BakeRecord.Read(PathOf("a.png"))?.ToCommand("a.png")) is null or InvalidDataException);
            Assert.Equal(command, read ?? command);
        }
    }

    private string PngWith(string record)
    {
        using var file = File.Create(PathOf("record.png"));
        var chunks = new PngChunks(file);
        chunks.Header(1, 1, channels: 1, depth: 8);
        chunks.Utf8Text("mottle", Encoding.UTF8.GetBytes(record));
        chunks.End();
        return file.Name;
    }
}

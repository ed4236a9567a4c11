using System.IO.Compression;
using Mottle.Export;

namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public class ExportTests(SharedBrowser browser)
{
    [ToolTheory("chromium", "sh")]
    [InlineData("Image", "param size = 64 in 16..128\nvalue(scale: size).animate(30).ramp(-1, #036, 1, #fc8)")]
    [InlineData("3D slice", "param size = 64 in 16..128\nperlin(scale: size) + y / 100")]
    public async Task TheCopiedCommandAndTheDownloadBothGiveThePictureOnShow(string view, string recipe)
    {
        await using var tab = await browser.OpenAt("a.size=41&seed=9&time=1.5&z=20&span=333", recipe);
        await tab.Choose(view);
        await tab.Drag(-40, 25);
        var shown = await tab.Picture();

        await tab.Click("Export");

        Assert.InRange(shown.DistanceFrom(await tab.Decode(Shell.FileMadeBy(await tab.Copy()))), 0, 1);
        Assert.InRange(shown.DistanceFrom(await tab.Decode(await tab.Download("Download"))), 0, 1);
    }

    [ToolFact("chromium", "sh")]
    public async Task TheChosenOutputIsWhatEachTabExports()
    {
        await using var tab = await browser.Open("param tint = #a53\nslip = x\nSlip = y\noutput height = value()\noutput albedo = tint * height.unit()");
        await Expect(tab["#warnings li"]).ToContainTextAsync("slip");
        await Expect(tab["#sliders input"]).ToHaveValueAsync("#aa5533");

        await tab["#output"].SelectOptionAsync("albedo");
        await tab["#sliders input"].FillAsync("#2288ff");
        await tab.Settled();
        var shown = await tab.Picture();
        shown.Shows(Recipe.Parse("#28f * value().unit()").Compile(), low: 0);

        await tab.Click("Export");
        Assert.InRange(shown.DistanceFrom(await tab.Decode(Shell.FileMadeBy(await tab.Copy()))), 0, 1);
        await tab.Choose("Shader");
        Assert.Contains("--only albedo", await tab.Copy());
        await tab.Choose("C#");
        Assert.Matches(@"sampler = albedo\.Compile\(\)\s*\.With\(""tint_r""", await tab.Copy());
    }

    [ToolFact("chromium", "sh")]
    public async Task AColourTerrainDownloadsAsTheHeightsUnderItsColours()
    {
        await using var tab = await browser.Open("value().ramp(-1, #fff, 1, #000)", webGl: false);
        await tab.Click("Export");
        await tab["#format"].SelectOptionAsync("raw");
        await Expect(tab["#size option"]).ToHaveTextAsync(Enumerable.Range(7, 6).Select(power => $"{(1 << power) + 1} × {(1 << power) + 1}"));

        byte[] raw = await tab.Download("Download");

        Assert.Equal(513 * 513 * 2, raw.Length);
        Assert.Equal((Noise.Value().Compile().Sample(100, 7) + 1) / 2 * 65535, BitConverter.ToUInt16(raw, ((7 * 513) + 100) * 2),
            1.0);
        Assert.Equal(raw, Shell.FileMadeBy(await tab.Copy()));
    }

    [ToolFact("chromium", "sh")]
    public async Task ACurveASphereAndATileEachExportWhatSuitsThem()
    {
        await using var tab = await browser.Open("value().tile(400, 200)", webGl: false);
        foreach (var (view, expected) in new[] { ("Curve", "mottle plot "), ("Sphere", "--sphere 256"),
            ("Tiling", "--size 256x128 --step 1.5625") })
        {
            await tab.Choose(view);
            await tab.Click("Export");
            await tab["#size"].SelectOptionAsync("256");
            string command = await tab.Copy();

            Assert.Contains(expected, command);
            Assert.Equal(Shell.FileMadeBy(command), await tab.Download("Download"));
            await tab.Page.Keyboard.PressAsync("Escape");
        }
    }

    [ToolFact("chromium", "sh")]
    public async Task EveryOutputDownloadsAtOnceAsPicturesOrAsAnimations()
    {
        const string Text = "output height = value().animate(9, loop: 4).unit(); output albedo = #a53 * height";
        await using var tab = await browser.OpenAt("view=material&shape=sphere&away=2.5", Text);
        await tab.Click("Export");
        await Expect(tab["#every-output"]).ToBeCheckedAsync();
        async Task<string[]> Downloads(string flags)
        {
            string command = await tab.Copy();
            Assert.Contains(flags, command);
            using var zip = new ZipArchive(new MemoryStream(await tab.Download("Download")));
            var made = Shell.FilesMadeBy(command);
            Assert.Equal(made.Count, zip.Entries.Count);
            foreach (var entry in zip.Entries)
            {
                Assert.Equal(made[entry.Name], new BinaryReader(entry.Open()).ReadBytes((int)entry.Length));
            }

            return [.. zip.Entries.Select(entry => entry.Name)];
        }

        await tab["#size"].SelectOptionAsync("256");
        Assert.Equal(["mottle_height.png", "mottle_albedo.png"], await Downloads("--step 2,2 --seamless --seed 0 --depth height=16"));

        // Two outputs of 100 frames are too many for 1024 × 1024.
        await tab["#format"].SelectOptionAsync("gif");
        await Expect(tab["#frames"]).ToHaveValueAsync("100");
        await Expect(tab["#size option"].Last).ToHaveTextAsync("512 × 512");
        await tab["#size"].SelectOptionAsync("64");
        await tab["#frames"].ClickAsync();
        await Expect(tab["#frames"]).ToBeFocusedAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+a");
        await tab.Page.Keyboard.TypeAsync("3\n");
        Assert.Equal(["mottle_height.gif", "mottle_albedo.gif"], await Downloads("--frames 3"));

        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Click("Export");
        await Expect(tab["#frames"]).ToHaveValueAsync("3");
        await tab["#size"].SelectOptionAsync("0");
        await tab["#frames"].FillAsync("4");
        await Expect(tab["#code"]).ToContainTextAsync("--frames 4");
        await Expect(tab["#size"]).ToHaveValueAsync("0");

        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Write("output height = value().unit(); output normal = (height.normal(height: 6) * vec(1, -1, 1)).unit()");
        await tab.Click("Export");
        await tab["#format"].SelectOptionAsync("opengl");
        Assert.Contains("--only normal", await tab.Copy());
    }

    [ToolFact("chromium")]
    public async Task EveryShaderTargetAndTheCSharpCanBeCopied()
    {
        const string Text = "value(scale: 32).fbm(octaves: 3)";
        await using var tab = await browser.Open(Text, webGl: false);
        await tab.Enter("Seed", "7");
        await tab.Click("Export");
        await tab.Choose("Shader");
        await tab["#function-name"].FillAsync("float");
        await Expect(tab["#export-status"]).ToContainTextAsync("cannot name an export");
        await tab["#function-name"].FillAsync("hills");

        foreach (var target in Targets.All)
        {
            await tab["#target"].SelectOptionAsync(target.Name);
            Assert.Equal(Recipe.Parse(Text).Export(target.Target, new() { Name = "hills", RecipeText = Text, Seed = 7 }),
                await tab.Copy());
        }

        await Expect(tab["#fills"]).ToBeHiddenAsync();
        await tab["#target"].SelectOptionAsync("csharp");
        await tab["#fills"].SelectOptionAsync("burst");
        Assert.Contains("struct hills_FillJob", await tab.Copy());
        await tab["#target"].SelectOptionAsync("glsl");
        Assert.Contains("float hills(vec2 p", await tab.Copy());

        async Task Gives(ExportTarget target, ExportOptions options) =>
            Assert.Equal(Recipe.Parse(Text).Export(target, options with { Name = "hills", RecipeText = Text, Seed = 7 }), await tab.Copy());
        await Expect(tab["#lit"]).ToBeHiddenAsync();
        await tab["#target"].SelectOptionAsync("godot");
        await tab["#lit"].CheckAsync();
        await tab["#displace"].CheckAsync();
        await Gives(ExportTarget.Godot, new() { Lit = new() { Displacement = 0.2 } });
        await tab["#target"].SelectOptionAsync("hlsl");
        await tab["#kernel"].SelectOptionAsync("buffer");
        await Gives(ExportTarget.Hlsl, new() { Kernel = ExportKernel.Buffer });
        await tab["#target"].SelectOptionAsync("glsl-es");
        await tab["#double"].CheckAsync();
        await tab["#freeze"].CheckAsync();
        await Gives(ExportTarget.GlslEs, new() { Precision = Precision.Double, Freeze = true });

        await tab.Choose("C#");
        Assert.Contains("Noise.Value(scale: 32).Fbm(octaves: 3);", await tab.Copy());
    }
}

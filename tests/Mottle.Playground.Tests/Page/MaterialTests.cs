namespace Mottle.Playground.Tests.Page;

[Collection(nameof(SharedBrowser))]
public sealed class MaterialTests(SharedBrowser browser)
{
    [ToolFact("chromium", "sh")]
    public async Task AnOutputIsChosenAndItsColourPicked()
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
    }

    [Fact]
    public async Task ARecipeReadsItsOwnFolderAfreshAndNoOther()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.PathOf("art"));
        File.WriteAllText(folder.PathOf("art/main.mottle"), "x");
        File.WriteAllText(folder.PathOf("private.mottle"), "x");
        using var site = new Site(file: folder.PathOf("art/main.mottle"));
        var scene = new { recipe = "recipe(\"part.mottle\")" };

        File.WriteAllText(folder.PathOf("art/part.mottle"), "a = 1\nvec(a, b)");
        Assert.StartsWith("part.mottle, line 2: ", await site.Refused(400, "compile", scene));
        File.WriteAllText(folder.PathOf("art/part.mottle"), "vec(x, y)");
        Assert.Equal(2, (await site.Json("compile", scene)).GetProperty("channels").GetInt32());
        Assert.Contains("outside", await site.Refused(400, "compile", new { recipe = "recipe(\"../private.mottle\")" }));
    }
}

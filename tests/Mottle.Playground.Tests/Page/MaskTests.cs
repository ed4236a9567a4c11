using System.IO.Compression;
using Mottle.Imaging;

namespace Mottle.Playground.Tests.Page;

/// <summary>Images that are dropped on the page.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class MaskTests(SharedBrowser browser) : IDisposable
{
    private readonly TempFolder folder = new();

    private string Main => folder.PathOf("main.mottle");

    [ToolFact("chromium", "sh")]
    public async Task ADroppedImageMasksTheRecipeAndSurvivesExportAndSave()
    {
        File.WriteAllText(Main, "value()");
        File.WriteAllText(folder.PathOf("my-mask.png"), "another's");
        await using var tab = await browser.Open("value()", file: Main);

        await Drop(tab, "my mask.png", Mask());

        await Expect(tab["#toast"]).ToContainTextAsync(folder.PathOf("my-mask-2.png"));
        await tab.Settled();
        await Expect(tab["#drawn-by"]).ToHaveTextAsync("CPU · the recipe reads an image");
        Assert.Equal("another's", File.ReadAllText(folder.PathOf("my-mask.png")));
        var expected = (Noise.Value() * Field.Image("mask", ImageFile.Load(folder.PathOf("my-mask-2.png")), 512)).Compile();
        (await tab.Picture()).Shows(expected);

        // Unsaved, so the command holds the text and has to find the image by itself.
        await tab.Click("Export");
        Shell.FilesMadeBy(await tab.Copy());
        Assert.Equal(File.ReadAllBytes(folder.PathOf("main.png")), await tab.Download("Download"));
        await tab.Page.Keyboard.PressAsync("Escape");

        await tab.Click("Save");
        await Expect(tab["#file-status"]).ToHaveTextAsync("Saved");
        Assert.Equal(expected.Sample(200, 77), new RecipeReader(Main, []).Parse(File.ReadAllText(Main)).Result.Compile().Sample(200, 77));

        await Drop(tab, "notes.png", "no picture"u8.ToArray());
        await Expect(tab["#toast"]).ToContainTextAsync("notes.png cannot be a mask");
        Assert.False(File.Exists(folder.PathOf("notes.png")));
    }

    [ToolFact("chromium")]
    public async Task WithoutAFileSaveDownloadsTheRecipeWithItsSlidersAndItsImage()
    {
        await using var tab = await browser.Open("param k = 1 in 0..2\nvalue() * k", folder: folder.Root, webGl: false);
        await tab["#image-file"].SetInputFilesAsync(new Microsoft.Playwright.FilePayload { Name = "m.png", MimeType = "image/png", Buffer = Mask() });
        await Expect(tab["#toast"]).ToContainTextAsync("it multiplies the result");
        await tab.Enter("k value", "0.5");

        using var zip = new ZipArchive(new MemoryStream(await tab.Download("Save")));

        zip.ExtractToDirectory(folder.PathOf("elsewhere"));
        Assert.Equal(Mask(), File.ReadAllBytes(folder.PathOf("elsewhere/m.png")));
        Assert.Equal("param k = 0.5 in 0..2\nmask = image(\"m.png\", extent: 512)\n(value() * k) * mask", File.ReadAllText(folder.PathOf("elsewhere/recipe.mottle")));
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Mask()
    {
        using var png = new MemoryStream();
        Noise.Value(9).Compile().Bake(png, ".png", new Grid(32, 32));
        return png.ToArray();
    }

    private static async Task Drop(Tab tab, string name, byte[] contents) => await tab["#picture-0"].EvaluateAsync("""
        (target, [name, data]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.fromBase64(data)], name));
          target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """, new[] { name, Convert.ToBase64String(contents) });
}

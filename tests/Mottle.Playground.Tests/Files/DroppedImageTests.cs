using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Mottle.Playground.Tests.Files;

public sealed class DroppedImageTests : IDisposable
{
    /// <summary>A raw square of 2 × 2.</summary>
    private static readonly byte[] Image = [0, 0, 1, 1, 2, 2, 3, 3];

    private readonly TempFolder folder = new();
    private readonly Site site;

    public DroppedImageTests() => site = new Site(folder: Directory.CreateDirectory(folder.PathOf("art")).FullName);

    [Theory]
    [InlineData("../up.r16", "up.r16")]
    [InlineData(@"..\..\up.R16", "up.r16")]
    [InlineData("a\"b\n.c.r16", "a-b--c.r16")]
    [InlineData(".r16", "mask.r16")]
    [InlineData("com1.r16", "maskcom1.r16")]
    public async Task ItLandsInTheRecipesFolderUnderAPlainName(string name, string kept)
    {
        Assert.Equal(kept, await NameGivenTo(name, Image));
        Assert.Equal([folder.PathOf($"art/{kept}")], Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task ItReplacesNothingAndFollowsNoLink()
    {
        File.CreateSymbolicLink(folder.PathOf("art/m.r16"), folder.PathOf("outside.r16"));
        Directory.CreateDirectory(folder.PathOf("art/m-2.r16"));

        Assert.Equal("m-3.r16", await NameGivenTo("m.r16", Image));
        Assert.Equal("m-3.r16", await NameGivenTo("m.r16", Image));
        Assert.Equal("m-4.r16", await NameGivenTo("m.r16", new byte[8]));
        Assert.Equal(Image, File.ReadAllBytes(folder.PathOf("art/m-3.r16")));
        Assert.False(File.Exists(folder.PathOf("outside.r16")));
    }

    [Fact]
    public async Task OnlyAnImageFromThePageItselfIsWritten()
    {
        byte[] png = Imaging.Png.Encode([0, 0, 0], 1, 1, channels: 3).ToArray();

        Assert.Equal(HttpStatusCode.BadRequest, (await Send("run.sh", png)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await Send("cut.png", png[..20])).StatusCode);
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, (await Send("form.png", png, "text/plain")).StatusCode);
        site.Client.DefaultRequestHeaders.Add("Origin", "null");
        Assert.Equal(HttpStatusCode.Forbidden, (await Send("foreign.png", png)).StatusCode);
        Assert.Empty(Directory.GetFiles(folder.PathOf("art")));
    }

    [Fact]
    public async Task AnImageMayBeLargerThanAnyOtherRequest() => Assert.Equal("big.r16", await NameGivenTo("big.r16", new byte[1536 * 1536 * 2]));

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    private Task<HttpResponseMessage> Send(string name, byte[] contents, string type = "application/octet-stream") => site.Client.PostAsync(
        $"api/image?name={Uri.EscapeDataString(name)}", new ByteArrayContent(contents) { Headers = { ContentType = new(type) } });

    private async Task<string?> NameGivenTo(string name, byte[] contents)
    {
        using var response = (await Send(name, contents)).EnsureSuccessStatusCode();
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("name").GetString();
    }
}

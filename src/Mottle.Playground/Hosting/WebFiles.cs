using Microsoft.AspNetCore.Http;

namespace Mottle.Playground.Hosting;

/// <summary>
/// The page's files, embedded in the tool. A request's path is only ever a key to this list, never a path on disk.
/// </summary>
internal static class WebFiles
{
    private const string Folder = "web";

    private static readonly Dictionary<string, string> Resources = typeof(WebFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder + "/", StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    public static async Task Send(HttpContext context, string path)
    {
        string resource = Resources.GetValueOrDefault(path == "/" ? "/index.html" : path)
            ?? throw new Refusal(404, "there is no such page");
        context.Response.ContentType = Path.GetExtension(resource) switch
        {
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/html; charset=utf-8",
        };
        await using var contents = typeof(WebFiles).Assembly.GetManifestResourceStream(resource)!;
        await contents.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}

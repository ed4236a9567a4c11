using Microsoft.AspNetCore.Http;
using Mottle.Playground.Editing;
using Mottle.Playground.Exports;
using Mottle.Playground.Files;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Hosting;

/// <summary>All that the page can ask for. web/api.js describes the same shapes from the other side.</summary>
internal sealed class Routes(Session session)
{
    private const string ThumbnailFolder = "/api/thumbnail/";

    private readonly Thumbnails thumbnails = new();
    private readonly Sketches sketches = new(session.Samplers);

    private RecipeFile File => session.File ?? throw new Refusal(404, "the playground was not started on a file");

    public Task Answer(HttpContext context)
    {
        var (samplers, reader, abandoned) = (session.Samplers, session.Reader, context.RequestAborted);
        async Task Work<T>(WorkQueue queue, Func<T, object?> job)
        {
            var request = await context.Read<T>();
            await context.Send(await queue.Run(() => job(request), abandoned));
        }

        return (context.Request.Method, context.Request.Path.Value ?? "/") switch
        {
            ("GET", "/api/start") => context.Send(PageStart.Of(session)),
            ("GET", "/api/file") =>
                context.Send(File.Read() is var now && now.Version != context.Request.Query["known"] ? now : null),
            ("GET", var path) when path.StartsWith(ThumbnailFolder, StringComparison.Ordinal) =>
                SendThumbnail(context, path[ThumbnailFolder.Length..]),
            ("GET", var path) => WebFiles.Send(context, path),
            ("POST", "/api/compile") => Work<Scene>(session.Previews, scene => Compiled.Of(samplers, scene)),
            ("POST", "/api/values") => Work<ValuesRequest>(session.Previews, request => request.Evaluate(samplers, abandoned)),
            ("POST", "/api/maps") => Work<MapsRequest>(session.Previews, request => request.Evaluate(samplers, abandoned)),
            ("POST", "/api/surface") => Work<SurfaceRequest>(session.Previews, request => request.Evaluate(samplers, abandoned)),
            ("POST", "/api/points") => Work<PointsRequest>(session.Previews, request => request.Evaluate(samplers)),
            ("POST", "/api/shader") => Work<ShaderRequest>(session.Previews, request => request.Export(session)),
            ("POST", "/api/csharp") => Work<Scene>(session.Previews, PrintCSharp),
            ("POST", "/api/command") => Work<BakeRequest>(session.Previews, request => request.Plan(session).Command()),
            ("POST", "/api/bake") => Work<BakeRequest>(session.Bakes, request => request.Plan(session).Bake(abandoned)),
            ("POST", "/api/tile") => Work<TileRequest>(session.Previews, request => request.Rewrite(reader)),
            ("POST", "/api/mask") => Work<MaskRequest>(session.Previews, request => request.Rewrite(reader)),
            ("POST", "/api/archive") => Work<Scene>(session.Bakes, scene => Archive.OfRecipe(reader.Parse(scene.Recipe), reader)),
            ("POST", "/api/image") => KeepImage(context),
            ("POST", "/api/anatomy") => Work<AnatomyRequest>(session.Edits, request => Anatomy.Of(request.Recipe)),
            ("POST", "/api/hold") => Work<HoldRequest>(session.Edits, request => request.Take(reader)),
            ("POST", "/api/step") => Work<StepRequest>(session.Previews, request => request.Derive(reader)),
            ("POST", "/api/sketch") => Work<SketchRequest>(session.Sketches, sketches.Draw),
            ("POST", "/api/save") => Save(context),
            _ => throw new Refusal(404, "there is no such request"),
        };
    }

    private SourceText PrintCSharp(Scene scene)
    {
        var document = session.Samplers.DocumentOf(scene);
        return new SourceText("Program.cs", FluentCSharp.Print(document, scene.OutputIn(document), session.Samplers.Of(scene)));
    }

    private async Task Save(HttpContext context)
    {
        var (text, version) = await context.Read<SaveRequest>();
        await context.Send(File.Save(text, version));
    }

    private async Task KeepImage(HttpContext context)
    {
        var image = await DroppedImage.Read(context);
        await context.Send(await session.Bakes.Run(() => image.KeepIn(session.Reader.Folder), context.RequestAborted));
    }

    private async Task SendThumbnail(HttpContext context, string preset) =>
        await context.Send(await session.Bakes.Run(() => thumbnails.Of(preset, context.RequestAborted), context.RequestAborted),
            "image/png");

    private sealed record AnatomyRequest(string Recipe);

    private sealed record SaveRequest(string Text, string Version);
}

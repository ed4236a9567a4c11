using Microsoft.AspNetCore.Http;
using Mottle.Export;
using Mottle.Export.Kernels;
using Mottle.Playground.Editing;
using Mottle.Playground.Exports;
using Mottle.Playground.Files;
using Mottle.Playground.Preview;
using Mottle.Recipes;

namespace Mottle.Playground.Hosting;

/// <summary>All that the page can ask for. web/api.js describes the same shapes from the other side.</summary>
internal sealed class Routes(Session session)
{
    private const string ThumbnailFolder = "/api/thumbnail/";

    private readonly Thumbnails thumbnails = new();
    private readonly Sketches sketches = new(session.Samplers);

    private RecipeFile File => session.File ?? throw new Refusal(404, "the playground was not started on a file");

    private RecipeReader Reader => session.Reader ?? throw new Refusal(404, "the playground was given no folder");

    public Task Answer(HttpContext context)
    {
        var (samplers, abandoned) = (session.Samplers, context.RequestAborted);
        async Task Work<T>(WorkQueue queue, Func<T, object?> job)
        {
            var request = await context.Read<T>();
            await context.Send(await queue.Run(() => job(request), abandoned));
        }

        return (context.Request.Method, context.Request.Path.Value ?? "/") switch
        {
            ("GET", "/api/start") => context.Send(Start()),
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
            ("POST", "/api/csharp") => Work<Scene>(session.Previews, scene =>
                new SourceText("Program.cs", FluentCSharp.Print(samplers.DocumentOf(scene), samplers.Of(scene)))),
            ("POST", "/api/command") => Work<BakeRequest>(session.Previews, request => request.Plan(session).Command()),
            ("POST", "/api/bake") => Work<BakeRequest>(session.Bakes, request => request.Plan(session).Bake(abandoned)),
            ("POST", "/api/tile") => Work<TileRequest>(session.Previews, request => request.Rewrite(Reader)),
            ("POST", "/api/mask") => Work<MaskRequest>(session.Previews, request => request.Rewrite(Reader)),
            ("POST", "/api/archive") => Work<Scene>(session.Bakes, scene => Archive.OfRecipe(Reader.Parse(scene.Recipe), Reader)),
            ("POST", "/api/image") => KeepImage(context),
            ("POST", "/api/anatomy") => Work<AnatomyRequest>(session.Edits, request => Anatomy.Of(request.Recipe)),
            ("POST", "/api/hold") => Work<HoldRequest>(session.Edits, request => request.Take(Reader.Parse)),
            ("POST", "/api/step") => Work<StepRequest>(session.Previews, request => request.Derive(Reader.Parse)),
            ("POST", "/api/sketch") => Work<SketchRequest>(session.Sketches, sketches.Draw),
            ("POST", "/api/save") => Save(context),
            _ => throw new Refusal(404, "there is no such request"),
        };
    }

    private async Task Save(HttpContext context)
    {
        var (text, version) = await context.Read<SaveRequest>();
        await context.Send(File.Save(text, version));
    }

    private async Task KeepImage(HttpContext context)
    {
        var image = await DroppedImage.Read(context);
        await context.Send(await session.Bakes.Run(() => image.KeepIn(Reader.Folder), context.RequestAborted));
    }

    private async Task SendThumbnail(HttpContext context, string preset) =>
        await context.Send(await session.Bakes.Run(() => thumbnails.Of(preset, context.RequestAborted), context.RequestAborted),
            "image/png");

    private object Start() => new
    {
        Scene = session.First,
        Guard.StyleNonce,
        Chosen = session.IsChosen,
        File = session.File?.Read(),
        Functions = Catalogue.Functions.Select(function => new
        {
            function.Name,
            function.Aliases,
            function.Summary,
            Arguments = function.Arguments.Select(argument =>
                new { argument.Name, argument.Signature, argument.Doc, Optional = argument.IsOptional, argument.Choices }),
        }),
        Presets = Presets.Names.Select(name =>
            new { name, Description = Presets.Description(name), Text = Presets.Text(name), Opening = Opening.Of(name) }),
        Targets = Targets.All.Select(target => new
        {
            target.Name,
            target.Description,
            CanBeLit = LitMaps.Objection(new LitOptions(), target) is null,
            HasKernel = KernelDialect.Of(target.Target) is not null,
        }),
        Formats = FileKind.All.Select(kind => new { kind.Name, kind.Label, kind.Sort, kind.Sides, kind.MostSamples }),
    };

    private sealed record SaveRequest(string Text, string Version);
}

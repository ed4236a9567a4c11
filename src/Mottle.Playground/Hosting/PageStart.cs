using Mottle.Export;
using Mottle.Export.Kernels;
using Mottle.Playground.Exports;
using Mottle.Playground.Preview;
using Mottle.Recipes;

namespace Mottle.Playground.Hosting;

/// <summary>All that the page is told as it opens, so that it lists no function, preset, target or format itself.</summary>
internal static class PageStart
{
    public static object Of(Session session) => new
    {
        Scene = session.First,
        OriginGuard.StyleNonce,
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
}

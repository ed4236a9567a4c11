using Mottle.Export;
using Mottle.Playground.Hosting;
using Mottle.Playground.Preview;

namespace Mottle.Playground.Exports;

/// <summary>
/// Asks for a shader. An engine's shader starts with the page's seed, sliders and range, and the grid across its UV square.
/// </summary>
internal sealed record ShaderRequest(
    Scene Scene, ViewGrid Grid, string Target, string Name, double[]? Range = null, ExportFills Fills = ExportFills.None)
{
    public ExportKernel Kernel { get; init; }

    public bool Freeze { get; init; }

    public LitOptions? Lit { get; init; }

    /// <summary>Whether the view is of a volume, which no UV square covers.</summary>
    public bool IsSolid { get; init; }

    public SourceText Export(Session session)
    {
        Grid.Check(BakeRequest.LargestSide, "a texture");
        var target = Targets.Find(Target) ?? throw new Refusal(400, "there is no such target");
        var (document, field) = (session.Samplers.DocumentOf(Scene), session.Samplers.FieldOf(Scene));
        string name = Name.Trim() is [_, ..] typed ? typed : Names.Suggest(Provenance.Of(Scene.Recipe, session).Name, target.Target);

        // A material is made of all the outputs, whichever is on show.
        var only = field == document.Result || Lit is not null ? null : Scene.OutputIn(document);
        var options = new ExportOptions
        {
            Dimensions = Scene.Dimensions,
            Name = name,
            RecipeText = only is null ? Scene.Recipe : $"{Scene.Recipe.TrimEnd()}\n// --only {only.Name}",
            Fills = Fills,
            Precision = Scene.Precision,
            Kernel = Kernel,
            Freeze = Freeze,
            Lit = Lit,
            Seed = unchecked((int)Scene.Seed),
            Time = Scene.Time,
            Parameters = field.Parameters.ToDictionary(parameter => parameter.Name, Scene.ValueOf),
            Range = Range is [var low, var high] ? (low, high) : null,
        };

        // A texel's centre is half a step inside the UV square.
        options = IsSolid || Grid.Globe is not null ? options with { Space = ExportSpace.World } : options with
        {
            Origin = (Grid.Origin[0] - (Grid.Step[0] / 2), Grid.Origin[1] - (Grid.Step[1] / 2)),
            Size = (Grid.Width * Grid.Step[0], Grid.Height * Grid.Step[1]),
        };
        string text = only is null ? document.ExportRecipe(target.Target, options) : field.Export(target.Target, options);
        return new SourceText(name + target.Extension, text);
    }
}

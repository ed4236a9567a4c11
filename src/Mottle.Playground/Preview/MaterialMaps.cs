using System.Runtime.CompilerServices;
using Mottle.Export;

namespace Mottle.Playground.Preview;

/// <summary>The fields that make up a recipe's material, tiled as <c>--seamless</c> would and compiled together.</summary>
internal sealed class MaterialMaps
{
    /// <summary>The outputs that mean something to a material.</summary>
    private static readonly string[] Roles = ["albedo", "height", "normal", "roughness", "alpha", "metallic", "occlusion"];

    /// <summary>It lasts as long as <see cref="Samplers"/> keeps the recipe.</summary>
    private static readonly ConditionalWeakTable<Field, MaterialMaps> Latest = [];

    private readonly (double X, double Y) period;

    private MaterialMaps(RecipeDocument document, Sampler shown, (double X, double Y) period)
    {
        this.period = period;
        Named = [.. Roles.Where(role => role == "normal" ? HasNormals(document) : document.Outputs.IndexOf(role) >= 0)];
        var maps = WithStandIn(new OutputSet([.. Named.Select(role => (role, document.Outputs[role]))]), shown.Field, shown.Field == document.Result);
        Ranges = [.. maps.Select(map => RangesOf(map.Name, map.Field))];
        try
        {
            var tile = new Grid(2, 2) { Step = (period.X / 2, period.Y / 2) };
            maps = maps.Transform(map => map.Seamless(tile));
        }
        catch (FieldException refusal)
        {
            Seam = refusal.Reason;
        }

        Sampler = maps.CompileAll(shown.Precision, shown.Engine);
    }

    /// <summary>The roles that the recipe has an output for.</summary>
    public string[] Named { get; }

    /// <summary>Its outputs are named by their roles.</summary>
    public OutputSampler Sampler { get; }

    /// <summary>For each of those, the range of each channel.</summary>
    public (double Low, double High)?[][] Ranges { get; }

    /// <summary>Why the recipe could not be made to tile; null if it was.</summary>
    public string? Seam { get; }

    public static bool HasNormals(RecipeDocument document) => document.Outputs.IndexOf("normal") >= 0 && document.Outputs["normal"].Channels >= 3;

    /// <summary>A bare <c>normal()</c> is signed, and its y runs down the picture. A map's green points up.</summary>
    public static bool IsGreenDown((double Low, double High)?[] normalRanges) => normalRanges[1] is { Low: < 0 };

    /// <param name="document">The recipe.</param>
    /// <param name="shown">Its result, or the part of it that the user chose to see.</param>
    /// <param name="period">The size of a tile.</param>
    public static MaterialMaps Of(RecipeDocument document, Sampler shown, (double X, double Y) period)
    {
        if (!Latest.TryGetValue(shown.Field, out var maps) || maps.period != period)
        {
            Latest.AddOrUpdate(shown.Field, maps = new MaterialMaps(document, shown, period));
        }

        return maps;
    }

    /// <summary>A chosen field colours the material. A result that has no role fills the first gap that suits its channels.</summary>
    private static OutputSet WithStandIn(OutputSet maps, Field shown, bool isResult)
    {
        if (!isResult)
        {
            return maps.With("albedo", shown);
        }

        string role = shown.Channels == 1 ? "height" : "albedo";
        return maps.IndexOf(role) >= 0 || maps.Any(map => map.Field == shown) ? maps : maps.With(role, shown);
    }

    /// <summary>Roughness and its like are plain shares, whatever their bounds.</summary>
    private static (double Low, double High)?[] RangesOf(string role, Field field) =>
        role is "albedo" or "height" or "normal" ? Levels.Of(field, 2) : [.. Enumerable.Repeat(Levels.Unit, field.Channels)];
}

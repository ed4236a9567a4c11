using System.Text.Json.Serialization;

namespace Mottle.Playground.Preview;

/// <summary>How the page first shows a preset. Each member is a part of the page's state, and null leaves that at its default.</summary>
/// <param name="View">The name of a view.</param>
/// <param name="Water">The share of a terrain's range that is flooded.</param>
/// <param name="Relief">How tall that range stands beside the terrain's side.</param>
/// <param name="Scatter">The output that is the density of the points on it.</param>
internal sealed record Opening(
    string View,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Water = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Relief = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Scatter = null)
{
    private const double Coast = 0.5;

    public static Opening Of(string preset) => preset switch
    {
        "islands" => new("terrain", Coast),
        "world" => new("terrain", Coast, Relief: 0.25, Scatter: "trees"),
        "hills" => new("terrain", Relief: 0.1),
        "mountains" => new("terrain"),
        "caves" => new("surface"),
        "planet" => new("sphere"),
        "bricks" or "marble" or "stone" or "wood" => new("material"),
        _ => new("image"),
    };
}

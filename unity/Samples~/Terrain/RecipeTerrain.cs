using Mottle.Unity;
using UnityEngine;

/// <summary>Fills the Terrain on this object from a recipe whose values run from 0 to 1. Neighbouring terrains join.</summary>
[RequireComponent(typeof(Terrain))]
public sealed class RecipeTerrain : MonoBehaviour
{
    [Tooltip("A .mottle file, such as Hills beside this script. Without one, the text below is used.")]
    public RecipeAsset asset;

    [TextArea]
    public string recipe = "perlin(scale: 300).fbm(octaves: 6).unit()";

    public int seed = 7;

    [ContextMenu("Generate")]
    public void Start()
    {
        TerrainData data = GetComponent<Terrain>().terrainData;
        int side = data.heightmapResolution;

        // There is no `using Mottle;`, so Grid and Bounds alone still mean UnityEngine's.
        var grid = new Mottle.Grid(side, side)
        {
            Origin = (transform.position.x, transform.position.z),
            Step = (data.size.x / (side - 1.0), data.size.z / (side - 1.0)),
        };
        Mottle.Sampler sampler = asset != null ? asset.Sampler : Mottle.Compilation.Compile(Mottle.Recipe.Parse(recipe));
        var samples = new float[side * side];
        sampler.WithSeed(seed).FillParallel(samples, grid);

        // Unity indexes heights by [z, x], which is the order of the samples.
        var heights = new float[side, side];
        System.Buffer.BlockCopy(samples, 0, heights, 0, samples.Length * sizeof(float));
        data.SetHeights(0, 0, heights);
    }
}

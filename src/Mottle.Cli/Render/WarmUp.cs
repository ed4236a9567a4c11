using Mottle.Imaging;

namespace Mottle.Cli.Render;

/// <summary>
/// Most of a small render's time goes on the runtime compiling Mottle's own code. A tiny bake on another core has the kernel
/// builder and the writers compiled while the main thread reads the command line and the recipe.
/// </summary>
internal static class WarmUp
{
    public static void StartFor(string[] arguments)
    {
        if (arguments is ["render", _, _, ..] && Environment.ProcessorCount > 1)
        {
            Task.Factory.StartNew(Bake, TaskCreationOptions.LongRunning);
        }
    }

    private static void Bake()
    {
        // In the order in which a render needs them. A colour goes through tiles, which a grey a whole vector wide does not.
        var (grey, grid) = (Noise.Value().Compile(), new Grid(16, 2));
        grey.Fill(new float[grid.Count], grid);
        grey.Bake(new MemoryStream(), ".png", grid, new BakeOptions { RecipeText = "" });
        Field.Vec(0, 0, 0).Compile().Fill(new float[3 * grid.Count], grid);
    }
}

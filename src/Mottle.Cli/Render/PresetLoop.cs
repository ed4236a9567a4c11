using Mottle.Imaging;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;

namespace Mottle.Cli.Render;

/// <summary>
/// A user chooses the length of their own loop. A preset's follows from its size and speed and can be minutes, so unless
/// frames are asked for, it plays in real time with fewer of them.
/// </summary>
internal static class PresetLoop
{
    /// <summary>The 12 seconds of <c>plasma</c>, which must keep its frames.</summary>
    private const int MostFrames = 300;

    public static BakeOptions Limited(BakeOptions options, LoadedRecipe recipe, FileFormat format, Grid grid)
    {
        if (options is not { Frames: null, Fps: null } || recipe.Sampler.Loop is not { } seconds || !recipe.IsPreset)
        {
            return options;
        }

        bool isWholeGif = format == FileFormat.Gif && options is { Crop: null, Tiles: null };
        double pixels = (double)grid.Size.X * grid.Size.Y * grid.Slices();
        int most = isWholeGif ? (int)Math.Clamp(GifWriter.MostPixels / pixels, 1, MostFrames) : MostFrames;
        return Math.Round(seconds * Timeline.UsualFps) > most ? options with { Frames = most } : options;
    }
}

using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>The times of a bake's frames. They are 1 / fps apart, except that those of a loop divide it evenly.</summary>
internal sealed record Timeline(double Start, int Frames, double Fps, double? Loop)
{
    public const int MostFrames = 100_000;
    public const double LowestFps = 0.01;
    public const double HighestFps = 1000;

    /// <summary>A whole number of GIF's hundredths of a second.</summary>
    public const double UsualFps = 25;

    /// <summary>
    /// A looping field needs no frame count where the file's name or options say that it is <paramref name="animated"/>.
    /// </summary>
    public static Timeline Of(Sampler sampler, BakeOptions options, bool animated)
    {
        double? loop = sampler.Loop;
        double frames = options.Frames
            ?? (loop is { } seconds && (animated || options.Fps is not null)
                ? Math.Max(1, Math.Round(seconds * (options.Fps ?? UsualFps))) : 1);
        Refuse.If(options is { Fps: not null, Frames: null } && loop is null,
            "--fps needs --frames, because the field does not loop");
        Refuse.If(frames > MostFrames, "the animation is over the limit of 100,000 frames"
            + (options.Frames is null ? $", since its loop lasts {Words.Count(loop ?? 0)} s; give --frames" : ""));
        double fps = options.Fps ?? Math.Clamp(frames / loop ?? UsualFps, LowestFps, HighestFps);
        return new(sampler.Time, (int)frames, fps, loop);
    }

    public double TimeOf(int frame) => frame == 0 ? Start : Start + (Loop is { } seconds ? frame * seconds / Frames : frame / Fps);
}

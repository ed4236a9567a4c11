using Mottle.Export;
using Mottle.Imaging.Formats;

namespace Mottle.Imaging.Planning;

/// <summary>What Unity, Unreal and Godot import.</summary>
internal static class EngineRules
{
    /// <summary>The side for a bake that names none.</summary>
    public static int DefaultSide(GameEngine? engine, FileFormat format) => (engine, format.IsRaw) switch
    {
        (GameEngine.Unity, true) => 513,
        (GameEngine.Unreal, true) => 505,
        _ => 512,
    };

    /// <summary>Whether the file is one that the engine's terrain importer reads, with its rules on size.</summary>
    public static bool IsTerrain(BakePlan plan) => plan.IsHeightmap && plan.Options.For switch
    {
        GameEngine.Unity => plan.Format.IsRaw,
        GameEngine.Unreal => plan.Format.IsRaw || (plan.Format.IsPng && plan.Depth == 16),
        _ => false,
    };

    public static bool HoldsOnePlane(BakePlan plan) => plan is { Look.Channels: 1, Pages: 1, CellsPerPage: 1 };

    public static void Check(BakePlan plan)
    {
        if (plan.Options.For is not { } engine)
        {
            return;
        }

        Refuse.If(plan.Format.IsAnimation || plan.Format is FileFormat.Npy || (plan.Pages > 1 && plan.Format.IsPng),
            $"{engine} imports neither GIF, animated PNG nor .npy; write .png, .exr or .raw, with --sheet for frames");
        if (IsTerrain(plan) && TerrainSizes.Problem(plan) is { } problem)
        {
            // A grey PNG may just as well be a texture, of any size.
            Refuse.If(plan.Format.IsRaw, problem);
            plan.Warnings.Add($"{problem} (a texture may have any size)");
        }
        else if (IsTerrain(plan) && engine == GameEngine.Unreal)
        {
            plan.Warnings.AddRange(TerrainSizes.UnrealDoubts(plan));
        }

        if (Unopenable(plan, engine) is { } reason)
        {
            plan.Warnings.Add(reason);
        }

        if (engine == GameEngine.Godot && plan.Format.IsPng && (plan.Depth == 16 || (plan.IsHeightmap && plan.Options.Depth is null)))
        {
            plan.Warnings.Add("Godot imports a PNG at 8 bits; write .exr for a heightmap");
        }

        if (plan.Flipped && ChannelLevels.HoldsDirection(plan.Sampler.Field))
        {
            plan.Warnings.Add("--for unity flips the rows but not the green of the recipe's own normals. That suits normal().unit(); "
                + "if the recipe turns green up itself, leave out --for or that turn");
        }

        string expected = engine == GameEngine.Unreal ? "directx" : "opengl";
        if (plan.Options.Normals is { } normals && (normals == NormalConvention.DirectX) != (engine == GameEngine.Unreal))
        {
            plan.Warnings.Add($"{engine} expects --normals {expected}");
        }
    }

    /// <summary>Why the engine cannot open the file, and what to write; null if it can.</summary>
    private static string? Unopenable(BakePlan plan, GameEngine engine)
    {
        string extension = Path.GetExtension(plan.Path);
        return (engine, plan.Format) switch
        {
            (GameEngine.Godot, FileFormat.Tiff or FileFormat.Raw or FileFormat.R16 or FileFormat.F32) =>
                $"Godot does not import {extension}; write .exr, or .png for a texture",
            (GameEngine.Unity, FileFormat.R16) => "Unity's Import Raw does not list .r16; write .raw, which holds the same bytes",
            (_, FileFormat.F32) => $"{engine} does not import .f32; write .exr, or .raw for a terrain",
            (_, FileFormat.Raw or FileFormat.R16) when !HoldsOnePlane(plan) =>
                $"{engine} reads {extension} only as one plane of one channel; write .png or .exr",
            _ => null,
        };
    }
}

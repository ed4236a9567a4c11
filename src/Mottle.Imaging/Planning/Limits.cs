using Mottle.Imaging.Formats;
using Mottle.Imaging.Records;

namespace Mottle.Imaging.Planning;

/// <summary>Refuses, before any work, an output that its format, the memory or the disk cannot hold.</summary>
internal static class Limits
{
    /// <summary>A disk block: no file takes less.</summary>
    private const int SmallestFile = 4096;

    // From the libraries' measured peaks: extra bytes for each pixel of a GIF, and multiples of a mesh's file size.
    private const double GifWorkingBytes = 9;
    private const double MeshCopies = 2.5;
    private const double TexturedMeshCopies = 5.5;

    public static void Check(BakePlan plan)
    {
        var (side, pixels, bytes) = LargestFile(plan);
        Refuse.If(plan.Numbers > Timeline.MostFrames, "the volume is over the limit of 100,000 numbered files");
        Refuse.If(plan.Format.IsPicture && side > Grid.SideLimit,
            $"a sheet's side of {Words.Count(side)} is over the limit of 1,048,576 samples");
        if (plan.Format == FileFormat.Gif)
        {
            Refuse.If(side > GifWriter.LongestSide, "a GIF's side is limited to 65,535 pixels; write .png or .apng");
            Refuse.If(pixels > GifWriter.MostPixels,
                $"a GIF is limited to {Words.Count(GifWriter.MostPixels)} pixels in all frames; write .apng, or give fewer --frames");
            CheckMemory((bytes + (GifWorkingBytes * pixels)) * plan.Together, "write .apng");
        }
        else if (plan.Format == FileFormat.Glb)
        {
            Refuse.If(pixels > MeshWriter.MostVertices, "a mesh is limited to 4097x4097 vertices; cut it up with --tiles");
            CheckMemory(bytes * (plan.IsPainted ? TexturedMeshCopies : MeshCopies), "cut it up with --tiles");
        }
    }

    /// <summary>How well a file will compress is not known beforehand, so this assumes that it will not.</summary>
    public static void CheckDisk(params BakePlan[] plans)
    {
        double needed = 0;
        foreach (var plan in plans)
        {
            needed = CheckDisk(plan, needed);
        }
    }

    /// <summary>Returns the bytes that this plan needs, added to those of the outputs before it.</summary>
    private static double CheckDisk(BakePlan plan, double before)
    {
        var folder = new FileInfo(plan.IsSet ? plan.Path : Paths.Real(plan.Path)).Directory;
        if (folder is { Exists: false } && !plan.MakesFolder)
        {
            throw new DirectoryNotFoundException($"cannot write '{plan.Path}': its folder does not exist");
        }

        // Tiles are looked at one by one, since a finished one is kept and not written.
        if (plan.Tiling is null)
        {
            plan.Files.ToList().ForEach(file => Destination.Of(file.Path));
        }

        while (folder is { Exists: false })
        {
            folder = folder.Parent;
        }

        // A tile that is replaced gives its space back.
        double files = plan.Tiling?.Share is [_, ..] tiles ? Math.Min(tiles.Count, Missing(tiles) + 1) : plan.Numbers;
        double needed = before + (files * Math.Max(LargestFile(plan).Bytes, SmallestFile));
        long? free = FreeSpace(folder);
        Refuse.If(needed > free,
            $"the output needs up to {Words.Bytes(needed)}, over the limit of {Words.Bytes(free ?? 0)} of free disk space");
        return needed;
    }

    /// <summary>One listing is far quicker than a look for each of thousands of tiles.</summary>
    private static int Missing(IReadOnlyList<PlannedFile> tiles)
    {
        var folder = new FileInfo(tiles[0].Path).Directory!;
        HashSet<string> present = folder.Exists ? [.. folder.EnumerateFiles().Select(file => file.Name)] : [];
        return tiles.Count(tile => !present.Contains(Path.GetFileName(tile.Path)));
    }

    /// <summary>In doubles, since the product of four sides can overflow any integer.</summary>
    private static (double Side, double Pixels, double Bytes) LargestFile(BakePlan plan)
    {
        var size = plan.Tiling?.Largest ?? plan.Window.Size;
        double width = (double)size.Width * plan.Columns, height = size.Height * Math.Ceiling(plan.CellsPerPage / plan.Columns);
        int pixelBytes = plan.Format == FileFormat.Glb
            ? MeshWriter.VertexBytes
            : plan.Format.StoredChannels(plan.Look.Channels) * (plan.Depth ?? 32) / 8;
        return (Math.Max(width, height), width * height * plan.Pages, width * height * plan.Pages * pixelBytes);
    }

    private static void CheckMemory(double needed, string remedy)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Refuse.If(needed > available,
            $"this format is built in memory: it needs about {Words.Bytes(needed)}, "
            + $"over the limit of {Words.Bytes(available)}; {remedy}");
    }

    /// <summary>Null on a network share or virtual file system that does not say.</summary>
    private static long? FreeSpace(DirectoryInfo? folder)
    {
        try
        {
            return folder is not null && new DriveInfo(folder.FullName) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : null;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

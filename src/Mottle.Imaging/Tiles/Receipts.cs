using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Tiles;

/// <summary>
/// Proof that a tile is finished: a hash of the manifest and the tile's bytes, in a hidden folder beside them. The manifest
/// alone would not do, since one shard can replace it while another's tiles are still from the last bake. With a file for
/// each tile, shards need no lock.
/// </summary>
internal sealed class Receipts(string output)
{
    private readonly string folder = Path.Combine(Path.GetDirectoryName(output) ?? "", $".{Path.GetFileName(output)}.done");

    public bool Exist => Directory.Exists(folder);

    private string NotePath => Path.Combine(folder, "default-range");

    public static byte[] Hash(byte[] manifest, Stream tile)
    {
        var hash = new XxHash128();
        hash.Append(manifest);
        hash.Append(tile);
        return Encoding.ASCII.GetBytes(Convert.ToHexString(hash.GetCurrentHash()).ToLowerInvariant());
    }

    /// <summary>Whether some bake has finished this tile.</summary>
    public bool Has(PlannedFile tile) => File.Exists(PathOf(tile)) && File.Exists(tile.Path) && !Paths.IsSpecial(tile.Path);

    public bool Covers(PlannedFile tile, byte[] manifest) => Has(tile) && AtomicFile.Holds(PathOf(tile), Hash(tile, manifest));

    public void Add(PlannedFile tile, byte[] manifest) => AtomicFile.Write(PathOf(tile), Hash(tile, manifest));

    public void Discard(IEnumerable<PlannedFile> tiles) => tiles.ToList().ForEach(tile => File.Delete(PathOf(tile)));

    /// <summary>Makes the folder, and notes the ranges if they are a default, which a later version may choose otherwise.</summary>
    public void Begin((double Low, double High)[] defaultRanges)
    {
        Directory.CreateDirectory(folder);
        double[] ends = [.. defaultRanges.SelectMany(range => new[] { range.Low, range.High })];
        AtomicFile.Ensure(NotePath, MemoryMarshal.AsBytes(ends.AsSpan()));
    }

    /// <summary>What <see cref="Begin"/> noted; null in a folder of Mottle 0.1.</summary>
    public (double Low, double High)[]? DefaultRanges() => !File.Exists(NotePath) ? null
        : [.. MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(NotePath)).ToArray().Chunk(2).Select(ends => (ends[0], ends[^1]))];

    /// <summary>Room for a tile, on the tiles' own disk, that is given back when it is closed.</summary>
    public FileStream Scratch() => File.Create(Path.Combine(folder, $"{Guid.NewGuid():N}.tmp"), 0, FileOptions.DeleteOnClose);

    private static byte[] Hash(PlannedFile tile, byte[] manifest)
    {
        using var file = AtomicFile.OpenRead(tile.Path);
        return Hash(manifest, file);
    }

    private string PathOf(PlannedFile tile) => Path.Combine(folder, Path.GetFileNameWithoutExtension(tile.Path));
}

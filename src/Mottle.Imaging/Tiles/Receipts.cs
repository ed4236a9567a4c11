using System.IO.Hashing;
using System.Text;

namespace Mottle.Imaging.Tiles;

/// <summary>
/// Proof that a tile is finished: a hash of the manifest and the tile's bytes, in a hidden folder beside them. The manifest
/// alone would not do, since one shard can replace it while another's tiles are still from the last bake. With a file for
/// each tile, shards need no lock.
/// </summary>
internal sealed class Receipts(string output, byte[] manifest)
{
    private readonly string _folder = Path.Combine(Path.GetDirectoryName(output) ?? "", $".{Path.GetFileName(output)}.done");

    public bool Covers(Tile tile) =>
        File.Exists(tile.Path) && File.Exists(PathOf(tile)) && File.ReadAllBytes(PathOf(tile)).AsSpan().SequenceEqual(Hash(tile));

    public void Add(Tile tile)
    {
        Directory.CreateDirectory(_folder);
        AtomicFile.Write(PathOf(tile), Hash(tile));
    }

    private string PathOf(Tile tile) => Path.Combine(_folder, Path.GetFileNameWithoutExtension(tile.Path));

    private byte[] Hash(Tile tile)
    {
        using var file = File.OpenRead(tile.Path);
        var hash = new XxHash128();
        hash.Append(manifest);
        hash.Append(file);
        return Encoding.ASCII.GetBytes(Convert.ToHexString(hash.GetCurrentHash()).ToLowerInvariant());
    }
}

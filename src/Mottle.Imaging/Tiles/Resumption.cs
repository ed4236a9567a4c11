using Mottle.Export;
using Mottle.Imaging.Formats;
using Mottle.Imaging.Planning;
using Mottle.Imaging.Records;
using Mottle.Imaging.Streaming;

namespace Mottle.Imaging.Tiles;

/// <summary>
/// Carries on a tiled bake that another version began. The default range may have changed since, and the new tiles must join
/// the old; and where a wrong value has been corrected since, no old tile may stay.
/// </summary>
internal sealed class Resumption(BakePlan plan, Tiling tiling, Workers workers)
{
    /// <summary>Each costs reading a tile, and any one that is intact will do.</summary>
    private const int MostWitnesses = 8;

    /// <summary>A PNG ends with its pixels' Adler-32, the checksum of their chunk, and the 12 bytes of its last chunk.</summary>
    private const int PngEndBytes = 4 + 4 + 12;

    private readonly Receipts receipts = new(plan.Path);
    private readonly Workers uncounted = workers with { Advance = _ => { } };

    /// <summary>The writer that finishes the tiles that are there, or else <paramref name="fresh"/>.</summary>
    public FileWriter Choose(FileWriter fresh, List<string> warnings)
    {
        PlannedFile[] witnesses = receipts.Exist ? [.. tiling.All.Where(receipts.Has).Take(MostWitnesses)] : [];
        var writers = EarlierRanges(witnesses).Select(ranges => new FileWriter(plan, ranges, fresh.Height)).Prepend(fresh);
        foreach (var writer in witnesses is [] ? [] : writers)
        {
            byte[] manifest = tiling.Manifest(writer.RecordOf(plan.Window, number: 0));
            if (witnesses.FirstOrDefault(tile => receipts.Covers(tile, manifest)) is not { } witness)
            {
                continue;
            }

            if (receipts.DefaultRanges() is null && !ComesOutTheSame(witness, new FileWriter(plan, writer.Ranges, writer.Height)))
            {
                warnings.Add("an earlier version of Mottle baked these tiles with results that have been corrected, so none is kept");
                receipts.Discard(tiling.All);
                return fresh;
            }

            if (writer != fresh)
            {
                warnings.Add($"the range stays {Words.Of(writer.Ranges!)}, as in the tiles that are finished; "
                    + $"to bake them all with today's default, give --range {Words.Of(fresh.Ranges!)}");
            }

            return writer;
        }

        return fresh;
    }

    /// <summary>What the default may have been. Mottle 0.1 left no note of it, and wrote its manifest only at the end.</summary>
    private IEnumerable<(double Low, double High)[]> EarlierRanges(PlannedFile[] witnesses)
    {
        if (!plan.UsesDefaultRange)
        {
            yield break;
        }

        int channels = plan.Sampler.Channels;
        if (receipts.DefaultRanges() is { } noted)
        {
            if (noted.Length == channels)
            {
                yield return noted;
            }

            yield break;
        }

        var ofBounds = Levels.FromBounds(plan.Sampler.Bounds);
        foreach (var range in new[] { ofBounds, RecordedRange(witnesses[0]), Levels.Unit, Levels.Signed }.OfType<(double, double)>())
        {
            yield return [.. Enumerable.Repeat(range, channels)];
        }

        if (ofBounds is null)
        {
            var measured = Measure.Range(plan.WholeCanvas(), [.. Enumerable.Repeat(true, channels)], uncounted);
            yield return [.. Enumerable.Repeat(measured, channels)];
        }
    }

    private (double, double)? RecordedRange(PlannedFile tile)
    {
        try
        {
            var record = plan.Format.IsPng ? BakeRecord.Read(tile.Path)
                : File.Exists(tiling.ManifestPath) ? RecordJson.Read(File.ReadAllBytes(tiling.ManifestPath)) : null;
            return record?.Options.Range;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private bool ComesOutTheSame(PlannedFile tile, FileWriter writer)
    {
        using var again = receipts.Scratch();
        using var kept = AtomicFile.OpenRead(tile.Path);
        writer.Write(again, tile.Window, number: 0, uncounted);
        return Fingerprint(again).AsSpan().SequenceEqual(Fingerprint(kept));
    }

    /// <summary>A PNG's other bytes change with the chunks that hold its record, and with the runtime's compressor.</summary>
    private byte[] Fingerprint(FileStream file)
    {
        if (!plan.Format.IsPng)
        {
            file.Position = 0;
            return Receipts.Hash([], file);
        }

        var adler = new byte[4];
        file.Position = file.Length - PngEndBytes;
        file.ReadExactly(adler);
        return adler;
    }
}

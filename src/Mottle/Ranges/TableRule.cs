using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>Encloses what is read from a box of a table's pixels, by the extremes of ever larger blocks of them.</summary>
internal sealed class TableRule
{
    /// <summary>Roughly the nanoseconds that a close look takes.</summary>
    public const int Cost = 100;

    /// <summary>A box is looked at in the smallest blocks of which it meets no more than this.</summary>
    private const int MostBlocks = 100;

    /// <summary>The smallest blocks are four pixels a side, so all the levels take a sixth of an image's memory.</summary>
    private const int FirstShift = 2;

    private static readonly ConditionalWeakTable<Table, TableRule> Known = new();

    private readonly List<Level> levels = [];

    private TableRule(Table table)
    {
        do
        {
            levels.Add(levels.Count == 0 ? Level.Of(table) : levels[^1].Coarser());
        }
        while (levels[^1].Blocks.Length > table.Channels);
    }

    /// <summary>The ends of the index are opposite corners of the box: see <see cref="Op.Read"/>.</summary>
    public static Enclosure Enclose(Table[] tables, in Enclosure address, in Enclosure index, bool close)
    {
        foreach (Table table in tables)
        {
            if (address.IsSingle && table.Address == address.BitsAs(Kind.Double) && index.Low >= 0 && index.High < table.Values.Length)
            {
                Extremes found = Within(table, (int)index.Low, (int)index.High, close);
                return found.Low <= found.High ? new Enclosure(found.Low, found.High) : Enclosure.Anything;
            }
        }

        return Enclosure.Anything;
    }

    private static Extremes Within(Table table, int first, int last, bool close)
    {
        int channel = first % table.Channels;
        if (!close && first != last)
        {
            return table.ExtremesOf(channel);
        }

        var box = new Block(Corner.At(table, first), Corner.At(table, last));
        if (box.Count > MostBlocks)
        {
            return Known.GetValue(table, static key => new TableRule(key)).InBlocks(box, channel);
        }

        Extremes found = Extremes.None;
        for (int z = box.First.Z; z <= box.Last.Z; z++)
        {
            for (int y = box.First.Y; y <= box.Last.Y; y++)
            {
                for (int x = box.First.X; x <= box.Last.X; x++)
                {
                    found.Add(table[((z * table.Height + y) * table.Width + x) * table.Channels + channel]);
                }
            }
        }

        return found;
    }

    private Extremes InBlocks(Block pixels, int channel)
    {
        int number = 0;
        while (pixels.Shifted(FirstShift + number).Count > MostBlocks)
        {
            number++;
        }

        (Level level, Block box, Extremes found) = (levels[number], pixels.Shifted(FirstShift + number), Extremes.None);
        for (int z = box.First.Z; z <= box.Last.Z; z++)
        {
            for (int y = box.First.Y; y <= box.Last.Y; y++)
            {
                for (int x = box.First.X; x <= box.Last.X; x++)
                {
                    found.Add(level.Blocks[level.Start(x, y, z) + channel]);
                }
            }
        }

        return found;
    }

    private readonly record struct Corner(int X, int Y, int Z)
    {
        public static Corner At(Table table, int index)
        {
            int pixel = index / table.Channels, row = pixel / table.Width;
            return new Corner(pixel % table.Width, row % table.Height, row / table.Height);
        }

        public Corner Shifted(int bits) => new(X >> bits, Y >> bits, Z >> bits);
    }

    private readonly record struct Block(Corner First, Corner Last)
    {
        public int Count => (Last.X - First.X + 1) * (Last.Y - First.Y + 1) * (Last.Z - First.Z + 1);

        public Block Shifted(int bits) => new(First.Shifted(bits), Last.Shifted(bits));
    }

    /// <summary>The extremes of each channel in each block of one size.</summary>
    private sealed class Level
    {
        private readonly Corner last;
        private readonly int channels;

        private Level(Corner last, int channels)
        {
            (this.last, this.channels) = (last, channels);
            Blocks = new Extremes[Start(last.X, last.Y, last.Z) + channels];
            Array.Fill(Blocks, Extremes.None);
        }

        public Extremes[] Blocks { get; }

        public static Level Of(Table table)
        {
            var level = new Level(new Corner(table.Width - 1, table.Height - 1, table.Depth - 1).Shifted(FirstShift), table.Channels);
            for (int row = 0, at = 0; row < table.Height * table.Depth; row++)
            {
                int start = level.Start(0, row % table.Height >> FirstShift, row / table.Height >> FirstShift);
                for (int x = 0; x < table.Width; x++)
                {
                    for (int channel = 0; channel < table.Channels; channel++)
                    {
                        level.Blocks[start + (x >> FirstShift) * table.Channels + channel].Add(table[at++]);
                    }
                }
            }

            return level;
        }

        public int Start(int x, int y, int z) => ((z * (last.Y + 1) + y) * (last.X + 1) + x) * channels;

        public Level Coarser()
        {
            var level = new Level(last.Shifted(1), channels);
            for (int i = 0; i < Blocks.Length; i++)
            {
                int block = i / channels, row = block / (last.X + 1);
                level.Blocks[level.Start(block % (last.X + 1) >> 1, row % (last.Y + 1) >> 1, row / (last.Y + 1) >> 1) + i % channels].Add(Blocks[i]);
            }

            return level;
        }
    }
}

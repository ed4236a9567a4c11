using System.Text;

namespace Mottle.Imaging.Decoding;

internal enum ExrType
{
    Whole,
    Half,
    Float,
}

internal enum ExrCompression : byte
{
    None,
    Rle,
    ZipRow,
    Zip,
    Piz,
    Pxr24,
    B44,
    B44A,
    Dwaa,
    Dwab,
}

internal sealed record ExrChannel(string Name, ExrType Type, bool IsPerceptual)
{
    public int Bytes => Type == ExrType.Half ? 2 : 4;
}

internal readonly record struct ExrWindow(long Left, long Top, long Width, long Height);

/// <summary>What an OpenEXR file says of its first part.</summary>
internal sealed class ExrHeader
{
    private const int TiledFlag = 0x200, DeepFlag = 0x800, MultipartFlag = 0x1000, LongestName = 255, MostChannels = 1024;

    private bool isDeep;

    /// <summary>Leaves the reader at the first part's table of offsets.</summary>
    public ExrHeader(BinaryReader reader)
    {
        reader.ReadInt32();
        int flags = reader.ReadInt32();
        (IsMultipart, IsTiled) = ((flags & MultipartFlag) != 0, (flags & TiledFlag) != 0);

        // In a file of several parts the flag may be about any of them, and each has a type of its own.
        isDeep = !IsMultipart && (flags & DeepFlag) != 0;
        ReadAttributes(reader, name => Take(name, reader));
        for (bool more = IsMultipart; more;)
        {
            more = ReadAttributes(reader, _ => { });
        }

        if (isDeep)
        {
            throw new InvalidDataException("a deep EXR is not supported; flatten it");
        }

        if (Compression > ExrCompression.B44A || (Compression >= ExrCompression.B44 && Channels.Exists(channel => channel.IsPerceptual)))
        {
            string name = Compression.ToString().ToUpperInvariant();
            throw new InvalidDataException($"an EXR with compression {name} is not supported; save it with ZIP or PIZ");
        }
    }

    public bool IsMultipart { get; }

    public bool IsTiled { get; private set; }

    public List<ExrChannel> Channels { get; } = [];

    public ExrCompression Compression { get; private set; }

    /// <summary>The pixels that are stored.</summary>
    public ExrWindow Data { get; private set; }

    /// <summary>The picture, which is 0 wherever nothing is stored.</summary>
    public ExrWindow Display { get; private set; }

    public (long Width, long Height) Block => IsTiled ? Tile : (Data.Width, Compression switch
    {
        <= ExrCompression.ZipRow => 1,
        ExrCompression.Zip or ExrCompression.Pxr24 => 16,
        _ => 32,
    });

    private (long Width, long Height) Tile { get; set; }

    /// <summary>The channels to show, as grey, grey and alpha, RGB or RGBA. A colour that the file lacks is -1.</summary>
    public int[] Shown()
    {
        static string LayerOf(ExrChannel channel) => channel.Name[..(channel.Name.LastIndexOf('.') + 1)];
        var leads = Channels.Where(channel => channel.Name[LayerOf(channel).Length..] is "R" or "Y");
        ExrChannel lead = leads.MinBy(channel => LayerOf(channel) is not "") ?? Channels.Find(channel => channel.Name != "A") ?? Channels[0];
        int Find(string letter) => Channels.FindIndex(channel => channel.Name == LayerOf(lead) + letter);
        int[] colour = Find("R") >= 0 && Find("G") >= 0 ? [Find("R"), Find("G"), Find("B")] : [Channels.IndexOf(lead)];
        return Find("A") >= 0 ? [.. colour, Find("A")] : colour;
    }

    /// <summary>Goes through one part's attributes, and says whether it had any.</summary>
    private static bool ReadAttributes(BinaryReader reader, Action<string> take)
    {
        bool any = false;
        for (; ReadName(reader) is not "" and var name; any = true)
        {
            ReadName(reader);
            long end = reader.ReadUInt32() + reader.BaseStream.Position;
            take(name);
            reader.BaseStream.Position = Math.Min(end, reader.BaseStream.Length);
        }

        return any;
    }

    private static string ReadName(BinaryReader reader)
    {
        var name = new StringBuilder();
        while (reader.ReadByte() is not 0 and var letter)
        {
            name.Append(name.Length < LongestName ? (char)letter : throw ExrReader.Damaged());
        }

        return name.ToString();
    }

    private static ExrWindow ReadWindow(BinaryReader reader)
    {
        long left = reader.ReadInt32(), top = reader.ReadInt32();
        return new ExrWindow(left, top, reader.ReadInt32() - left + 1, reader.ReadInt32() - top + 1);
    }

    private void Take(string attribute, BinaryReader reader)
    {
        switch (attribute)
        {
            case "channels":
                ReadChannels(reader);
                break;
            case "compression":
                Compression = (ExrCompression)reader.ReadByte();
                break;
            case "dataWindow":
                Data = ReadWindow(reader);
                break;
            case "displayWindow":
                Display = ReadWindow(reader);
                break;
            case "tiles":
                Tile = (reader.ReadUInt32(), reader.ReadUInt32());
                break;
            case "type":
                string type = Encoding.ASCII.GetString(reader.ReadBytes(4));
                (IsTiled, isDeep) = (type == "tile", type == "deep");
                break;
        }
    }

    private void ReadChannels(BinaryReader reader)
    {
        while (ReadName(reader) is not "" and var name)
        {
            var channel = new ExrChannel(name, (ExrType)reader.ReadInt32(), IsPerceptual: (reader.ReadInt32() & 1) != 0);
            Channels.Add(Enum.IsDefined(channel.Type) && Channels.Count < MostChannels ? channel : throw ExrReader.Damaged());
            if ((reader.ReadInt32(), reader.ReadInt32()) != (1, 1))
            {
                throw new InvalidDataException("an EXR with subsampled channels is not supported; save it as RGB");
            }
        }
    }
}

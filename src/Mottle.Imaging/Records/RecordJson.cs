using System.Drawing;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Mottle.Imaging.Planning;

namespace Mottle.Imaging.Records;

/// <summary>
/// A record as JSON. This is a stored format: a key never changes its meaning, readers pass over keys that they do not
/// know, and a new key that changes the picture needs a new version.
/// </summary>
internal static class RecordJson
{
    public const string Keyword = "mottle";

    /// <summary>The latest that can be read. Version 2 added a range for each channel, and 3 the <see cref="RecipeContext"/>.</summary>
    private const int Version = 3;

    /// <summary>One object: the record's keys, then any that <paramref name="more"/> adds.</summary>
    public static byte[] Write(BakeRecord record, bool indented = false, Action<Utf8JsonWriter>? more = null)
    {
        var output = new MemoryStream();
        var style = new JsonWriterOptions { Indented = indented, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(output, style))
        {
            json.WriteStartObject();
            json.WriteNumber("version", VersionFor(record));
            json.WriteString("recipe", record.Recipe);
            WriteContext(json, record.Context);
            json.WriteNumber("seed", record.Seed);
            json.WriteNumber("time", record.Time);
            json.WriteStartObject("parameters");
            foreach (var (name, value) in record.Parameters)
            {
                json.WriteNumber(name, value);
            }

            json.WriteEndObject();
            json.WriteString("precision", Words.Of(record.Precision));
            WriteGrid(json, record);
            WriteOptions(json, record.Options);
            more?.Invoke(json);
            json.WriteEndObject();
        }

        // Windows indents with \r\n. Inside a string, a carriage return has been escaped.
        return Array.FindAll(output.ToArray(), character => character != '\r');
    }

    /// <summary>The same JSON with every other character escaped, which reads alike as Latin-1 and as UTF-8.</summary>
    public static byte[] InAscii(byte[] json) => Ascii.IsValid(json) ? json
        : Encoding.ASCII.GetBytes(string.Concat(Encoding.UTF8.GetString(json).Select(c => char.IsAscii(c) ? $"{c}" : $"\\u{(int)c:X4}")));

    public static BakeRecord Read(byte[] text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;
            if (root.GetProperty("version").GetInt32() is > Version and var version)
            {
                throw new InvalidDataException($"its record is of version {version}, which needs a later Mottle");
            }

            return new BakeRecord(
                root.GetProperty("recipe").GetString() ?? throw new FormatException(),
                root.GetProperty("seed").GetInt32(),
                root.GetProperty("time").GetDouble(),
                root.GetProperty("parameters").EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetDouble()),
                Word<Precision>(root.GetProperty("precision")),
                ReadGrid(root.GetProperty("grid")),
                ReadOptions(root))
            {
                Context = ReadContext(root),
                Tiles = root.TryGetProperty("tiles", out var tiles) ? ReadTiles(tiles) : null,
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or ArgumentException or IndexOutOfRangeException)
        {
            throw new InvalidDataException("its record is damaged", error);
        }
    }

    /// <summary>The earliest version that can hold a record, so that as many releases as possible can read it.</summary>
    public static int VersionFor(BakeRecord record) => record switch
    {
        { Context.IsNeeded: true } or { Options.Cube: not null } => 3,
        { Options.ChannelRanges: not null } => 2,
        _ => 1,
    };

    /// <summary>An array on one line, even in indented text.</summary>
    public static void WriteList<T>(Utf8JsonWriter json, string name, params IEnumerable<T> values)
        where T : IFormattable
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{Words.List(values)}]", skipInputValidation: true);
    }

    private static void WriteContext(Utf8JsonWriter json, RecipeContext context)
    {
        WriteTexts(json, "files", context.Files);
        WriteTexts(json, "images", context.Images);
        if (context.Output is { } output)
        {
            json.WriteString("output", output);
        }

        if (context.Seamless)
        {
            json.WriteBoolean("seamless", true);
        }
    }

    private static void WriteTexts(Utf8JsonWriter json, string key, IReadOnlyDictionary<string, string> texts)
    {
        if (texts.Count > 0)
        {
            json.WriteStartObject(key);
            texts.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToList().ForEach(entry => json.WriteString(entry.Key, entry.Value));
            json.WriteEndObject();
        }
    }

    private static RecipeContext ReadContext(JsonElement root)
    {
        Dictionary<string, string> Texts(string key) => !root.TryGetProperty(key, out var entries) ? []
            : entries.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetString() ?? throw new FormatException());

        return new()
        {
            Files = Texts("files"),
            Images = Texts("images"),
            Output = root.TryGetProperty("output", out var output) ? output.GetString() : null,
            Seamless = root.TryGetProperty("seamless", out var seamless) && seamless.GetBoolean(),
        };
    }

    private static (int, int, bool) ReadTiles(JsonElement tiles) =>
        (tiles.GetProperty("columns").GetInt32(), tiles.GetProperty("rows").GetInt32(), tiles.GetProperty("edges").ValueEquals("shared"));

    private static void WriteGrid(Utf8JsonWriter json, BakeRecord record)
    {
        var grid = record.Grid;
        json.WriteStartObject("grid");
        WriteList(json, "size", grid.Size.Take(grid.Dimensions));
        WriteList(json, "origin", grid.Origin.Take(record.Options.Sphere is null ? grid.Dimensions : 3));
        WriteList(json, "step", grid.Step.Take(grid.Dimensions));
        WriteList(json, "offset", grid.Offset.Take(grid.Dimensions));
        json.WriteEndObject();
    }

    private static void WriteOptions(Utf8JsonWriter json, BakeOptions options)
    {
        if (options.Range is var (low, high))
        {
            WriteList(json, "range", low, high);
        }

        if (options.ChannelRanges is { } ranges)
        {
            json.WritePropertyName("ranges");
            json.WriteRawValue($"[{string.Join(',', ranges.Select(range => $"[{Words.Of(range.Low)},{Words.Of(range.High)}]"))}]");
        }

        if (options.Crop is { } crop)
        {
            WriteList(json, "crop", crop.X, crop.Y, crop.Width, crop.Height);
        }

        foreach (var (name, value) in options.Simple())
        {
            switch (value)
            {
                case string word: json.WriteString(name, word); break;
                case double number: json.WriteNumber(name, number); break;
                default: json.WriteBoolean(name, true); break;
            }
        }
    }

    private static Grid ReadGrid(JsonElement grid)
    {
        T[] List<T>(string name, Func<JsonElement, T> read) => [.. grid.GetProperty(name).EnumerateArray().Select(read)];
        return Grids.Of(List("size", e => e.GetInt32()), List("origin", e => e.GetDouble()), List("step", e => e.GetDouble()),
            List("offset", e => e.GetInt64()));
    }

    private static BakeOptions ReadOptions(JsonElement root)
    {
        T? Optional<T>(string name, Func<JsonElement, T> read)
            where T : struct => root.TryGetProperty(name, out var value) ? read(value) : null;

        static (double, double) Ends(JsonElement range) => (range[0].GetDouble(), range[1].GetDouble());

        return new()
        {
            Range = Optional("range", Ends),
            ChannelRanges = root.TryGetProperty("ranges", out var ranges) ? [.. ranges.EnumerateArray().Select(Ends)] : null,
            Crop = Optional("crop", e => new Rectangle(e[0].GetInt32(), e[1].GetInt32(), e[2].GetInt32(), e[3].GetInt32())),
            Depth = Optional("depth", e => e.GetInt32()),
            For = Optional("for", Word<GameEngine>),
            Ramp = root.TryGetProperty("ramp", out var ramp) ? ramp.GetString() : null,
            Normals = Optional("normals", Word<NormalConvention>),
            Relief = Optional("relief", e => e.GetBoolean()) ?? false,
            Height = Optional("height", e => e.GetDouble()),
            Sphere = Optional("sphere", e => e.GetDouble()),
            Cube = Optional("cube", e => e.GetDouble()),
            Frames = Optional("frames", e => e.GetInt32()),
            Fps = Optional("fps", e => e.GetDouble()),
            Sheet = Optional("sheet", e => e.GetBoolean()) ?? false,
            Columns = Optional("columns", e => e.GetInt32()),
        };
    }

    private static T Word<T>(JsonElement word)
        where T : struct, Enum => Enum.GetValues<T>().Single(value => Words.Of(value) == word.GetString());
}

using Mottle.Export.Staged;
using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Export.Fills;

/// <summary>
/// What differs between the languages that fills are printed in: how memory is named, and how a method and a loop are
/// written. The defaults are those of C# over pointers. In all code, $name is a helper or another method.
/// </summary>
internal abstract class Form
{
    /// <summary>What is kept for a strip should leave some of a 32 KB data cache for the output.</summary>
    private const int CacheBudget = 24 * 1024;

    public abstract Dialect Dialect { get; }

    /// <summary>A loop's count is a multiple of this.</summary>
    public virtual int Granule => Workspace.Line;

    /// <summary>The same for a batch's loops.</summary>
    public virtual int BatchGranule => Granule;

    /// <summary>The type of an index into the caller's memory.</summary>
    public virtual string Index => "long";

    public virtual string Long => "long";

    public virtual string Unsigned => "uint";

    /// <summary>The type of the workspace's integers.</summary>
    public virtual string Integer => Unsigned;

    /// <summary>How many values a loop may hold at once, or null where the compiler is best left to decide what to spill.</summary>
    public virtual int? RegisterCount => null;

    /// <summary>The fewest columns that are worth what a loop does before its first one.</summary>
    protected virtual int NarrowestStrip => Workspace.Line;

    /// <summary>Exchanges an instruction for others that give its bits more cheaply.</summary>
    public virtual Value Adapt(Value value) => Substitutes.SignedProduct(value);

    public virtual int WeightOf(Value value) => 1;

    /// <summary>How many columns to walk together, given how many values are kept for each and how many loops make a sample.</summary>
    public int StripFor(int kept, int loops) =>
        Math.Clamp(CacheBudget / sizeof(float) / kept & -Workspace.Line, NarrowestStrip, loops > 1 ? 256 : 1024);

    /// <summary>Whether coordinates, the time and parameters are doubles. Only then has the workspace a buffer of them.</summary>
    public bool IsDouble { get; set; }

    /// <summary>The workspace's buffer for coordinates.</summary>
    public string RealBuffer => IsDouble ? "d" : "f";

    /// <summary>Some code about floats, for numbers in the precision of coordinates.</summary>
    public string AsReal(string code) => IsDouble ? code.Replace("float", "double") : code;

    /// <summary>The inputs that stand for images' pixels.</summary>
    public Value[] Tables { get; set; } = [];

    /// <summary>All that goes before the name in a declaration of an image's pixels.</summary>
    public abstract string TableType { get; }

    /// <summary>The parameters that every loop has: the workspace, and each image's pixels.</summary>
    public string[] Workspaces => [.. Memory.Take(Buffers), .. Tables.Select(table => TableType + NameOf(table))];

    public string PassWorkspaces => string.Join(", ", PassMemory.Take(Buffers).Concat(Tables.Select(NameOf)));

    /// <summary>The parameters for the workspace: f for its floats, n for its integers and d for its doubles.</summary>
    protected abstract string[] Memory { get; }

    protected virtual string[] PassMemory => ["f", "n", "d"];

    private int Buffers => IsDouble ? 3 : 2;

    /// <summary>What the private methods call an image's pixels. Its own name could be one of their locals'.</summary>
    public string NameOf(Value table) => $"table{Array.IndexOf(Tables, table) + 1}";

    /// <summary>A parameter for floats from some point on.</summary>
    public abstract string Buffer(string name, bool readOnly = false);

    /// <summary>The parameters for a batch's coordinates.</summary>
    public string[] Points(int dimensions) => Values.Times(dimensions, axis => AsReal(Buffer($"{Noises.Site.AxisNames[axis]}", readOnly: true)));

    /// <summary>The argument for a <see cref="Buffer"/>.</summary>
    public virtual string Pass(string buffer, string offset) => offset == "0" ? buffer : $"{buffer} + {offset}";

    /// <summary>Declares a buffer that starts some way into another.</summary>
    public virtual string Alias(string name, string buffer, string offset) => $"float* {name} = {buffer} + {offset};";

    /// <summary>One number of a buffer or of the workspace, to read or set.</summary>
    public virtual string Element(string buffer, string index) => $"{buffer}[{index}]";

    /// <summary>A value's lanes from an offset on, or from lane i past that. Part 1 is the upper half of a vector of Doubles.</summary>
    public virtual string Load(Kind kind, string buffer, int offset, bool perLane, int part) => Broadcast(kind, buffer, Sum(offset, perLane ? "i" : null));

    /// <summary>One number, in every lane.</summary>
    public virtual string Broadcast(Kind kind, string buffer, string index) => Element(buffer, index) + (kind == Kind.Bool ? " != 0u" : "");

    public virtual string Store(Kind kind, string buffer, int offset, bool perLane, int part, string code) =>
        $"{Element(buffer, Sum(offset, perLane ? "i" : null))} = {code}{(kind == Kind.Bool ? " ? 1u : 0u" : "")};";

    /// <summary>Of the values that a loop reads and that are the same in each lane, most read first, those to load before it.</summary>
    public virtual IEnumerable<Value> Hoisted(Loop loop, Value[] invariants) => invariants;

    /// <summary>Runs statements for each lane i below count. The mask tells the compiler that no lane is left over.</summary>
    public virtual string EachLane(string body, int granule) =>
        Block($"for ({Index} i = 0; i < {(granule == 1 ? "count" : $"(count & -{granule})")}; i++)", body);

    public virtual string Block(string head, string body) => $"{head}\n{{\n{Layout.Indent(body)}\n}}";

    /// <summary>Defines a private method. A loop's is never inlined, so that the compiler sees it as it is written.</summary>
    public abstract string Method(string name, string[] parameters, string body, bool isLoop);

    /// <summary>The body of a method that sets to[i], for i below count, to the coordinate of sample offset + first + i.</summary>
    public virtual string Coordinates => $"""
        {Long} start = {WrappingSum("offset", "first")};
        {Block("if (start > -4503599627370496 && start < 4503599627370496)", $"// Below 2^52, counting in doubles is exact.\n{CountInDoubles}")}
        {Block("else", Block("for (int i = 0; i < count; i++)", $"{Element("to", "i")} = (float)(0.0 + (double)({WrappingSum("start", "i")}) * step);"))}
        """;

    /// <summary>Adding the grid's origin of 0 is what keeps a negative step from giving -0.</summary>
    protected virtual string CountInDoubles =>
        Block("for (int i = 0; i < count; i++)", $"{Element("to", "i")} = (float)(0.0 + ((double)start + (double)i) * step);");

    /// <summary>Whether the number at an index of the workspace's floats or doubles has other bits than the one before it.</summary>
    public string Differs(string buffer, string index) => string.Join(" || ",
        BitsFunctions(isDouble: buffer == "d").Select(bits => $"{bits}({Element(buffer, index)}) != {bits}({Element(buffer, index + " - 1")})"));

    public static string Sum(int offset, string? index) => index is null ? $"{offset}" : offset == 0 ? index : $"{offset} + {index}";

    /// <summary>The functions that between them give all of a number's bits.</summary>
    protected virtual string[] BitsFunctions(bool isDouble) => isDouble ? ["$highBits", "$lowBits"] : ["$bits"];

    protected virtual string WrappingSum(string a, string b) => $"{a} + {b}";
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>
/// Runs DXC's listing of <see cref="Hlsl.Shader"/>, which is LLVM's. An instruction that it does not know fails the test,
/// and so does a double, which many GPUs lack.
/// </summary>
internal sealed class Dxil
{
    /// <summary>A struct takes a slot for each member, and a pointer is the number of a slot.</summary>
    private readonly Lane[] memory = new Lane[1 << 18];
    private readonly Dictionary<string, int> slots = [];
    private readonly Dictionary<string, Block> blocks = [];
    private readonly BoundTextures textures;
    private readonly Lane[] output = new Lane[4];
    private int used, row;

    private Dxil(string listing, Job job)
    {
        textures = new BoundTextures(job);
        foreach (Match table in Regex.Matches(listing, @"(?m)^(@\S+) = .*?\[(\d+) x \w+\] (?:\[(.*)\])?"))
        {
            memory[Slot(table.Groups[1].Value)] = used;
            table.Groups[3].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(item => Literal(item.Split(' ')[1])).ToArray().CopyTo(memory, used);
            used += Number(table.Groups[2].Value);
        }

        Block block = BlockAt("%0");
        foreach (string line in Regex.Match(listing, @"(?s)define void @main\(\) \{(.*?)\n\}").Groups[1].Value.Split('\n'))
        {
            if (Regex.Match(line, @"^(?:; <label>:(\d+)|([\w.]+):)") is { Success: true } label)
            {
                block = BlockAt("%" + label.Groups[1].Value + label.Groups[2].Value);
            }
            else if (Regex.Replace(line, @"(, !|, align|;).*", "").Trim() is { Length: > 0 } code)
            {
                Add(block, code.Contains("double") ? throw new NotSupportedException($"DXC used a double: {code}") : code);
            }
        }
    }

    public static float[] Run(string listing, Job job)
    {
        var shader = new Dxil(listing, job);
        float[] results = new float[4 * job.Rows.Length];
        for (shader.row = 0; shader.row < job.Rows.Length; shader.row++)
        {
            shader.Run();
            Array.ConvertAll(shader.output, lane => lane.Float).CopyTo(results, 4 * shader.row);
        }

        return results;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static Lane Literal(string text) => text switch
    {
        "true" or "false" or "undef" => (Lane)(text == "true"),
        ['0', 'x', .. var bits] => (Lane)(float)BitConverter.UInt64BitsToDouble(ulong.Parse(bits, NumberStyles.HexNumber, CultureInfo.InvariantCulture)),
        _ when text.Contains('.') => (Lane)float.Parse(text, CultureInfo.InvariantCulture),
        _ => (Lane)Number(text),
    };

    /// <summary>A truth is all ones. The numbers are those of DXIL's own operations.</summary>
    private static Func<Lane, Lane, Lane> Meaning(string name, bool loose) => name switch
    {
        "fadd" => (a, b) => Lane.Add(a, b, loose),
        "fsub" => (a, b) => Lane.Add(a, b.Negate(), loose),
        "fmul" => (a, b) => Lane.Multiply(a, b, loose),
        "fdiv" => (a, b) => Lane.Divide(a, b, loose),
        "add" or "getelementptr" => (a, b) => a.Bits + b.Bits,
        "sub" => (a, b) => a.Bits - b.Bits,
        "mul" => (a, b) => a.Bits * b.Bits,
        "and" => (a, b) => a.Bits & b.Bits,
        "or" => (a, b) => a.Bits | b.Bits,
        "xor" => (a, b) => a.Bits ^ b.Bits,
        "shl" => (a, b) => a.Bits << b.Int,
        "lshr" => (a, b) => a.Bits >> b.Int,
        "ashr" => (a, b) => a.Int >> b.Int,
        "bitcast" or "sext" => (a, _) => a.Bits,
        "zext" => (a, _) => a.Bits & 1,
        "fptosi" => (a, _) => (int)a.Float,
        "fptoui" => (a, _) => (uint)a.Float,
        "sitofp" => (a, _) => (float)a.Int,
        "uitofp" => (a, _) => (float)a.Bits,
        "icmp eq" => (a, b) => a.Bits == b.Bits,
        "icmp ne" => (a, b) => a.Bits != b.Bits,
        "icmp ult" => (a, b) => a.Bits < b.Bits,
        "icmp ugt" => (a, b) => a.Bits > b.Bits,
        "icmp slt" => (a, b) => a.Int < b.Int,
        "icmp sgt" => (a, b) => a.Int > b.Int,
        "fcmp oeq" => (a, b) => a.Float == b.Float,
        "fcmp une" => (a, b) => a.Float != b.Float,
        "fcmp olt" => (a, b) => a.Float < b.Float,
        "fcmp ole" => (a, b) => a.Float <= b.Float,
        "fcmp ogt" => (a, b) => a.Float > b.Float,
        "fcmp oge" => (a, b) => a.Float >= b.Float,
        "fcmp ult" => (a, b) => !(a.Float >= b.Float),
        "fcmp ule" => (a, b) => !(a.Float > b.Float),
        "fcmp ugt" => (a, b) => !(a.Float <= b.Float),
        "fcmp uge" => (a, b) => !(a.Float < b.Float),
        "fcmp ord" => (a, b) => !float.IsNaN(a.Float) && !float.IsNaN(b.Float),
        "6" => (a, _) => a.Abs(),
        "24" => (a, _) => MathF.Sqrt(a.Float),
        "27" => (a, _) => MathF.Floor(a.Float),
        "38" => (a, b) => Math.Min(a.Int, b.Int),
        "39" => (a, b) => Math.Max(a.Bits, b.Bits),
        "40" => (a, b) => Math.Min(a.Bits, b.Bits),
        _ => throw new NotSupportedException($"DXC used '{name}'"),
    };

    private void Run()
    {
        for (Block? block = blocks["%0"], from = null; block is not null; (from, block) = (block, block.Next()))
        {
            Lane[] arriving = [.. block.Phis.Select(phi => memory[phi.Sources[from!]])];
            for (int i = 0; i < arriving.Length; i++)
            {
                memory[block.Phis[i].Target] = arriving[i];
            }

            block.Steps.ForEach(step => step());
        }
    }

    private Block BlockAt(string label) => blocks.TryGetValue(label, out Block? known) ? known : blocks[label] = new Block();

    private int Slot(string name)
    {
        if (!slots.TryGetValue(name, out int slot))
        {
            (slots[name], slot, used) = (used, used, used + 4);
            memory[slot] = name[0] is '%' or '@' ? default : Literal(name);
        }

        return slot;
    }

    private void Add(Block block, string code)
    {
        string[] sides = code.Split(" = ");
        int target = sides.Length > 1 ? Slot(sides[0]) : -1;
        bool loose = code.Contains(" fast ");
        code = Regex.Replace(sides[^1], @" (fast|nuw|nsw|exact|inbounds)\b| to \S+$", "");

        // A constant element of a table has its address written in place.
        code = Regex.Replace(code, @"getelementptr \(.*?(@\S+), i32 0, i32 (\d+)\)", element =>
            (memory[Slot(element.Groups[1].Value)].Int + Number(element.Groups[2].Value)).ToString(CultureInfo.InvariantCulture));
        string[] words = code.Split(' '), operands = [.. (words[0] == "call" ? code[(code.IndexOf('(') + 1)..^1] : code).Split(", ").Select(part => part.Split(' ')[^1])];
        int X(Index i) => Slot(operands[i]);
        switch (words[0])
        {
            case "ret":
                break;
            case "br":
                (Block yes, Block no, int test) = (BlockAt(operands[^Math.Min(2, operands.Length)]), BlockAt(operands[^1]), X(0));
                block.Next = () => memory[test].Bits != 0 ? yes : no;
                break;
            case "phi":
                block.Phis.Add((target, Regex.Matches(code, @"\[ (\S+), (\S+) \]")
                    .ToDictionary(source => BlockAt(source.Groups[2].Value), source => Slot(source.Groups[1].Value))));
                break;
            case "alloca":
                (memory[target], used) = (used, used + Number(words[1][1..]));
                break;
            case "load" or "store":
                (int address, int stored) = (X(1), words[0] == "store" ? X(0) : 0);
                block.Steps.Add(target < 0 ? () => memory[memory[address].Int] = memory[stored] : () => memory[target] = memory[memory[address].Int]);
                break;
            case "select":
                (int condition, int first, int second) = (X(0), X(1), X(2));
                block.Steps.Add(() => memory[target] = memory[memory[condition].Bits != 0 ? first : second]);
                break;
            case "extractvalue":
                int member = X(0) + Number(operands[1]);
                block.Steps.Add(() => memory[target] = memory[member]);
                break;
            case "call":
                block.Steps.Add(Call(operands[0], target, [.. operands.Skip(1).Select(Slot)]));
                break;
            default:
                string name = words[0] is "icmp" or "fcmp" ? $"{words[0]} {words[1]}" : words is ["uitofp", "i1", _] ? "truth" : words[0];
                block.Steps.Add(Apply(name == "truth" ? (a, _) => (float)(a.Bits & 1) : Meaning(name, loose), target, X(name == "getelementptr" ? 1 : 0), X(^1)));
                break;
        }
    }

    private Action Apply(Func<Lane, Lane, Lane> operation, int target, int a, int b) => () => memory[target] = operation(memory[a], memory[b]);

    private Action Call(string operation, int target, int[] x)
    {
        const string LoadInput = "4", StoreOutput = "5", CreateHandle = "57", TextureLoad = "66", GetDimensions = "72";
        int Int(int i) => memory[x[i]].Int;
        Action Four(Func<int, Lane> member) => () =>
        {
            for (int i = 0; i < 4; i++)
            {
                memory[target + i] = member(i);
            }
        };

        return operation switch
        {
            LoadInput => () => memory[target] = row + 0.5f,
            StoreOutput => () => output[Int(2)] = memory[x[3]],
            CreateHandle => () => memory[target] = memory[x[2]],
            TextureLoad => Four(channel => textures.Load(Int(0), Int(2), Int(3), Int(4), channel)),
            GetDimensions => Four(axis => textures.Size(Int(0), axis)),
            _ => Apply(Meaning(operation, loose: false), target, x[0], x[^1]),
        };
    }

    private sealed class Block
    {
        public List<(int Target, Dictionary<Block, int> Sources)> Phis { get; } = [];

        public List<Action> Steps { get; } = [];

        public Func<Block?> Next { get; set; } = () => null;
    }
}

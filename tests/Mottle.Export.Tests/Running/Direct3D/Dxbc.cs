using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>Runs FXC's listing of <see cref="Hlsl.Shader"/>. An instruction that it does not know fails the test.</summary>
internal sealed class Dxbc
{
    private const int Longest = 4096;

    private readonly Dictionary<string, Lane[]> registers = [];
    private readonly BoundTextures textures;
    private readonly bool keepsPrecise;
    private readonly List<Func<bool>> steps = [];

    /// <summary>Where each step goes on if it returns true.</summary>
    private readonly List<int> jumps = [];

    private Dxbc(string listing, Job job, bool keepsPrecise)
    {
        (textures, this.keepsPrecise) = (new BoundTextures(job), keepsPrecise);
        registers["icb"] = [.. Regex.Matches(Regex.Match(listing, @"dcl_immediateConstantBuffer[^;]*?\} \}").Value, @"0x\w+").Select(match => Literal(match.Value))];
        var blocks = new Stack<int>();
        var loops = new Stack<(int Start, List<int> Exits)>();
        foreach (Match line in Regex.Matches(listing, @"(?m)^ *(?!dcl_|ps_)([a-z]\w*) ?(\[precise(?:\((\w+)\))?\])?(\(\S*)? *(.*?)\s*$"))
        {
            string name = line.Groups[1].Value, precise = !line.Groups[2].Success ? "" : line.Groups[3].Success ? line.Groups[3].Value : "xyzw";
            string[] operands = Regex.Split(line.Groups[5].Value, @", (?![^(]*\))");
            int here = steps.Count;
            jumps.Add(int.MaxValue);
            steps.Add(name.Split('_')[0] switch
            {
                "if" => Test(operands[0], jumpsOnZero: name == "if_nz"),
                "breakc" or "continuec" or "retc" => Test(operands[0], jumpsOnZero: name.EndsWith("_z", StringComparison.Ordinal)),
                "else" or "endloop" or "break" or "continue" or "ret" => () => true,
                "endif" or "loop" => () => false,
                _ => Assignment(name, precise, operands),
            });
            switch (name.Split('_')[0])
            {
                case "if": blocks.Push(here); break;
                case "else": jumps[blocks.Pop()] = here + 1; blocks.Push(here); break;
                case "endif": jumps[blocks.Pop()] = here; break;
                case "loop": loops.Push((here, [])); break;
                case "break" or "breakc": loops.Peek().Exits.Add(here); break;
                case "continue" or "continuec": jumps[here] = loops.Peek().Start; break;
                case "endloop": jumps[here] = loops.Peek().Start; loops.Pop().Exits.ForEach(exit => jumps[exit] = here + 1); break;
            }
        }
    }

    private delegate Lane Operation(Lane a, Lane b, Lane c, Lane d, bool loose);

    /// <param name="keepsPrecise">False to stand for a translator to another language, which drops the mark.</param>
    public static float[] Run(string listing, Job job, bool keepsPrecise)
    {
        var shader = new Dxbc(listing, job, keepsPrecise);
        float[] results = new float[4 * job.Rows.Length];
        for (int row = 0; row < job.Rows.Length; row++)
        {
            shader.Register("v0")[0] = row + 0.5f;
            for (int at = 0; at < shader.steps.Count;)
            {
                at = shader.steps[at]() ? shader.jumps[at] : at + 1;
            }

            Array.ConvertAll(shader.Register("o0"), lane => lane.Float).CopyTo(results, 4 * row);
        }

        return results;
    }

    private static Lane Literal(string text) => uint.Parse(text.Trim()[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static Operation Meaning(string name) => name switch
    {
        "mov" => (a, _, _, _, _) => a,
        "movc" => (a, b, c, _, _) => a.Bits != 0 ? b : c,
        "add" => (a, b, _, _, loose) => Lane.Add(a, b, loose),
        "mul" => (a, b, _, _, loose) => Lane.Multiply(a, b, loose),
        "mad" => (a, b, c, _, loose) => Lane.Add(Lane.Multiply(a, b, loose), c, loose),
        "div" => (a, b, _, _, loose) => Lane.Divide(a, b, loose),
        "sqrt" => (a, _, _, _, _) => MathF.Sqrt(a.Float),
        "rsq" => (a, _, _, _, _) => (float)(1 / Math.Sqrt(a.Float)),
        "min" => (a, b, _, _, _) => float.MinNumber(a.Float, b.Float),
        "max" => (a, b, _, _, _) => float.MaxNumber(a.Float, b.Float),
        "round_ni" => (a, _, _, _, _) => MathF.Floor(a.Float),
        "round_z" => (a, _, _, _, _) => MathF.Truncate(a.Float),
        "frc" => (a, _, _, _, _) => a.Float - MathF.Floor(a.Float),
        "lt" => (a, b, _, _, _) => a.Float < b.Float,
        "ge" => (a, b, _, _, _) => a.Float >= b.Float,
        "eq" => (a, b, _, _, _) => a.Float == b.Float,
        "ne" => (a, b, _, _, _) => a.Float != b.Float,
        "ftoi" => (a, _, _, _, _) => (int)a.Float,
        "ftou" => (a, _, _, _, _) => (uint)a.Float,
        "itof" => (a, _, _, _, _) => (float)a.Int,
        "utof" => (a, _, _, _, _) => (float)a.Bits,
        "iadd" => (a, b, _, _, _) => a.Bits + b.Bits,
        "imul" => (a, b, _, _, _) => a.Bits * b.Bits,
        "imad" => (a, b, c, _, _) => a.Bits * b.Bits + c.Bits,
        "ineg" => (a, _, _, _, _) => -a.Int,
        "umin" => (a, b, _, _, _) => Math.Min(a.Bits, b.Bits),
        "imin" => (a, b, _, _, _) => Math.Min(a.Int, b.Int),
        "umax" => (a, b, _, _, _) => Math.Max(a.Bits, b.Bits),
        "ieq" => (a, b, _, _, _) => a.Bits == b.Bits,
        "ine" => (a, b, _, _, _) => a.Bits != b.Bits,
        "ilt" => (a, b, _, _, _) => a.Int < b.Int,
        "ige" => (a, b, _, _, _) => a.Int >= b.Int,
        "ult" => (a, b, _, _, _) => a.Bits < b.Bits,
        "uge" => (a, b, _, _, _) => a.Bits >= b.Bits,
        "and" => (a, b, _, _, _) => a.Bits & b.Bits,
        "or" => (a, b, _, _, _) => a.Bits | b.Bits,
        "xor" => (a, b, _, _, _) => a.Bits ^ b.Bits,
        "not" => (a, _, _, _, _) => ~a.Bits,
        "ishl" => (a, b, _, _, _) => a.Bits << b.Int,
        "ishr" => (a, b, _, _, _) => a.Int >> b.Int,
        "ushr" => (a, b, _, _, _) => a.Bits >> b.Int,
        "ubfe" => (width, at, bits, _, _) => (bits.Bits >> at.Int) & Ones(width),
        "bfi" => (width, at, put, into, _) => ((put.Bits & Ones(width)) << at.Int) | (into.Bits & ~(Ones(width) << at.Int)),
        _ => throw new NotSupportedException($"FXC used '{name}'"),
    };

    private static uint Ones(Lane count) => (1u << count.Int) - 1;

    private Lane[] Register(string name) =>
        registers.TryGetValue(name, out Lane[]? known) ? known : registers[name] = new Lane[name[0] == 'x' ? Longest : 4];

    private Func<bool> Test(string operand, bool jumpsOnZero)
    {
        Func<Lane> read = Source(operand, 0);
        return () => read().Bits == 0 == jumpsOnZero;
    }

    /// <summary>Every component is worked out before any is written, since the target may be a source.</summary>
    private Func<bool> Assignment(string name, string precise, string[] operands)
    {
        (string Name, string[] Operands)[] parts = (name, operands) switch
        {
            ("imul", ["null", .. var rest]) => [(name, rest)],
            ("swapc", [var first, var second, var test, var a, var b]) => [("movc", [first, test, b, a]), ("movc", [second, test, a, b])],
            _ => [(name, operands)],
        };

        // A translator's compiler finds a reciprocal only for a literal. How well the GPU itself divides is beyond any export.
        bool dropsMark = !keepsPrecise && (name != "div" || operands[^1].StartsWith("l(", StringComparison.Ordinal));
        var writes = (from part in parts
                      where part.Operands[0] != "null"
                      let place = Place(part.Operands[0])
                      from letter in place.Letters
                      let component = "xyzw".IndexOf(letter)
                      let loose = dropsMark || !precise.Contains(letter)
                      select (place.Lanes, place.Start, Component: component, Read: Value(part.Name, part.Operands[1..], component, loose))).ToArray();
        var found = new Lane[writes.Length];
        return () =>
        {
            for (int i = 0; i < found.Length; i++)
            {
                found[i] = writes[i].Read();
            }

            for (int i = 0; i < found.Length; i++)
            {
                writes[i].Lanes[(writes[i].Start?.Invoke() ?? 0) + writes[i].Component] = found[i];
            }

            return false;
        };
    }

    private Func<Lane> Value(string name, string[] operands, int component, bool loose)
    {
        if (name.EndsWith("_sat", StringComparison.Ordinal))
        {
            Func<Lane> plain = Value(name[..^4], operands, component, loose);
            return () => plain().Saturate();
        }

        if (name is "ld" or "ld_indexable" or "resinfo_indexable")
        {
            string[] texture = operands[1].Split('.');
            (int register, int channel) = (int.Parse(texture[0][1..], CultureInfo.InvariantCulture), "xyzw".IndexOf(texture[1][component]));
            Func<Lane> x = Source(operands[0], 0), y = Source(operands[0], 1), z = Source(operands[0], 2);
            return name[0] == 'r' ? () => textures.Size(register, channel) : () => textures.Load(register, x().Int, y().Int, z().Int, channel);
        }

        if (name is "dp2" or "dp3" or "dp4")
        {
            Func<Lane>[] products = [.. Enumerable.Range(0, name[2] - '0').Select(i => Value("mul", operands, i, loose: true))];
            return () => products.Select(product => product()).Aggregate((sum, product) => Lane.Add(sum, product, loose: true));
        }

        Operation operation = Meaning(name);
        Func<Lane>[] sources = [.. operands.Select(operand => Source(operand, component, whole: name[0] is 'i' or 'u'))];
        return sources switch
        {
            [var a] => () => operation(a(), default, default, default, loose),
            [var a, var b] => () => operation(a(), b(), default, default, loose),
            [var a, var b, var c] => () => operation(a(), b(), c(), default, loose),
            _ => () => operation(sources[0](), sources[1](), sources[2](), sources[3](), loose),
        };
    }

    /// <param name="whole">Whether a minus sign is an integer's.</param>
    private Func<Lane> Source(string text, int component, bool whole = false)
    {
        if (text[0] is '-' or '|')
        {
            Func<Lane> plain = Source(text[0] == '-' ? text[1..] : text[1..^1], component);
            return text[0] == '|' ? () => plain().Abs() : whole ? () => -plain().Int : () => plain().Negate();
        }

        if (text.StartsWith("l(", StringComparison.Ordinal))
        {
            string[] numbers = text[2..^1].Split(',');
            Lane literal = Literal(numbers[Math.Min(component, numbers.Length - 1)]);
            return () => literal;
        }

        var (lanes, start, swizzle) = Place(text);
        int lane = "xyzw".IndexOf(swizzle[Math.Min(component, swizzle.Length - 1)]);
        return start is null ? () => lanes[lane] : () => lanes[start() + lane];
    }

    /// <summary>Takes apart r0.xy, or an array's element such as x0[r1.y + 2].x.</summary>
    private (Lane[] Lanes, Func<int>? Start, string Letters) Place(string text)
    {
        GroupCollection parts = Regex.Match(text, @"^(\w+)(?:\[(?:(\S+) \+ )?(\d+)\])?\.(\w+)$") is { Success: true } match
            ? match.Groups : throw new NotSupportedException($"FXC used '{text}'");
        Func<Lane>? index = parts[2].Success ? Source(parts[2].Value, 0) : null;
        int offset = parts[3].Success ? int.Parse(parts[3].Value, CultureInfo.InvariantCulture) : 0;
        return (Register(parts[1].Value), parts[3].Success ? () => 4 * (offset + (index?.Invoke().Int ?? 0)) : null, parts[4].Value);
    }
}

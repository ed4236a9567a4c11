using System.Globalization;
using System.Text.RegularExpressions;

namespace Mottle.Export.Tests;

/// <summary>
/// Runs FXC's listing of <see cref="Hlsl.Shader"/>. An instruction that it does not know fails the test. The listing becomes one
/// array of scalar steps, since some have 20,000 instructions and run thousands of times.
/// </summary>
internal sealed class Dxbc
{
    private const int LongestArray = 4096;

    /// <summary>The first slot of memory is always 0. Those that follow it hold the parts of one instruction.</summary>
    private const int Zero = 0, Temporaries = 256;

    private static readonly Regex Instruction = new(@"(?m)^ *(?!dcl_|ps_)([a-z]\w*) ?(\[precise(?:\((\w+)\))?\])?(\(\S*)? *(.*?)\s*$");
    private static readonly Regex Comma = new(@", (?![^(]*\))");
    private static readonly Regex Register = new(@"^(\w+)(?:\[(?:(\S+) \+ )?(\d+)\])?\.(\w+)$");

    private readonly Lane[] memory = new Lane[1 << 16];
    private readonly Dictionary<string, int> slots = [];
    private readonly Dictionary<string, Lane[]> arrays = [];
    private readonly List<Step> steps = [];
    private readonly BoundTextures textures;
    private readonly bool keepsPrecise;
    private int lastTemporary;

    private Dxbc(string listing, Job job, bool keepsPrecise)
    {
        (textures, this.keepsPrecise) = (new BoundTextures(job), keepsPrecise);
        string constants = Regex.Match(listing, @"dcl_immediateConstantBuffer[^;]*?\} \}").Value;
        arrays["icb"] = [.. Regex.Matches(constants, @"0x\w+").Select(match => Literal(match.Value))];
        var blocks = new Stack<int>();
        var loops = new Stack<(int Start, List<int> Exits)>();
        foreach (Match line in Instruction.Matches(listing))
        {
            string name = line.Groups[1].Value, precise = !line.Groups[2].Success ? "" : line.Groups[3].Success ? line.Groups[3].Value : "xyzw";
            string[] operands = Comma.Split(line.Groups[5].Value);
            lastTemporary = Zero;

            // Without a condition it is always taken.
            int Jump(bool onZero, int to = int.MaxValue)
            {
                bool isPlain = operands[0].Length == 0;
                steps.Add(new Step(null, to, isPlain ? Zero : Source(operands[0], 0), Flag: isPlain || onZero));
                return steps.Count - 1;
            }

            bool testsZero = name.EndsWith("_z", StringComparison.Ordinal);
            switch (name.Split('_')[0])
            {
                case "if": blocks.Push(Jump(!testsZero)); break;
                case "else": int over = Jump(true); Land(blocks.Pop()); blocks.Push(over); break;
                case "endif": Land(blocks.Pop()); break;
                case "loop": loops.Push((steps.Count, [])); break;
                case "break" or "breakc": loops.Peek().Exits.Add(Jump(testsZero)); break;
                case "continue" or "continuec": Jump(testsZero, loops.Peek().Start); break;
                case "endloop": Jump(true, loops.Peek().Start); loops.Pop().Exits.ForEach(Land); break;
                case "ret" or "retc": Jump(testsZero); break;
                default: Assign(name, precise, operands); break;
            }
        }
    }

    private delegate Lane Operation(Lane a, Lane b, Lane c, Lane d, bool loose);

    /// <param name="keepsPrecise">False to stand for a translator to another language, which drops the mark.</param>
    public static float[] Run(string listing, Job job, bool keepsPrecise)
    {
        var shader = new Dxbc(listing, job, keepsPrecise);
        Step[] steps = [.. shader.steps];
        float[] results = new float[4 * job.Rows.Length];
        for (int row = 0; row < job.Rows.Length; row++)
        {
            shader.memory[shader.Slot("v0")] = row + 0.5f;
            Run(steps, shader.memory);
            Array.ConvertAll(shader.memory[shader.Slot("o0")..(shader.Slot("o0") + 4)], lane => lane.Float).CopyTo(results, 4 * row);
        }

        return results;
    }

    private static void Run(Step[] steps, Lane[] memory)
    {
        for (int at = 0; at < steps.Length;)
        {
            ref Step step = ref steps[at++];
            if (step.Operation is { } operation)
            {
                memory[step.To] = operation(memory[step.A], memory[step.B], memory[step.C], memory[step.D], step.Flag);
            }
            else if (memory[step.A].Bits == 0 == step.Flag)
            {
                at = step.To;
            }
        }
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

    /// <summary>The first of four, for a register or a literal.</summary>
    private int Slot(string name) => slots.TryGetValue(name, out int known) ? known : slots[name] = Temporaries + 4 * slots.Count;

    /// <summary>Has a jump go to the step that is added next.</summary>
    private void Land(int jump) => steps[jump] = steps[jump] with { To = steps.Count };

    /// <summary>Adds a step, and gives the slot of its result.</summary>
    private int Add(Operation operation, int[] x, bool loose = false)
    {
        Assert.True(++lastTemporary < Temporaries);
        steps.Add(new Step(operation, lastTemporary, x[0], x.ElementAtOrDefault(1), x.ElementAtOrDefault(2), x.ElementAtOrDefault(3), loose));
        return lastTemporary;
    }

    /// <summary>Every component is worked out before any is written, since the target may be a source.</summary>
    private void Assign(string name, string precise, string[] operands)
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
                      select (place.Array, At: place.Start + component, place.Index, Found: Value(part.Name, part.Operands[1..], component, loose))).ToArray();
        foreach (var (array, at, index, found) in writes)
        {
            if (array is not null)
            {
                Add((value, element, _, _, _) => array[at + 4 * element.Int] = value, [found, index]);
            }
            else if (writes.Length == 1)
            {
                steps[^1] = steps[^1] with { To = at };
            }
            else
            {
                steps.Add(new Step(Meaning("mov"), at, found));
            }
        }
    }

    /// <summary>Adds the steps for one component of an instruction. The last of them gives it.</summary>
    private int Value(string name, string[] operands, int component, bool loose)
    {
        if (name.EndsWith("_sat", StringComparison.Ordinal))
        {
            return Add((a, _, _, _, _) => a.Saturate(), [Value(name[..^4], operands, component, loose)]);
        }

        if (name is "ld" or "ld_indexable" or "resinfo_indexable")
        {
            string[] texture = operands[1].Split('.');
            (int register, int channel) = (int.Parse(texture[0][1..], CultureInfo.InvariantCulture), "xyzw".IndexOf(texture[1][component]));
            return Add((x, y, z, _, _) => name[0] == 'r' ? textures.Size(register, channel) : textures.Load(register, x.Int, y.Int, z.Int, channel),
                [Source(operands[0], 0), Source(operands[0], 1), Source(operands[0], 2)]);
        }

        if (name is "dp2" or "dp3" or "dp4")
        {
            return Enumerable.Range(0, name[2] - '0').Select(i => Value("mul", operands, i, loose: true))
                .Aggregate((sum, product) => Add(Meaning("add"), [sum, product], loose: true));
        }

        return Add(Meaning(name), [.. operands.Select(operand => Source(operand, component, whole: name[0] is 'i' or 'u'))], loose);
    }

    /// <summary>The slot that holds one component of an operand, after any steps that it takes.</summary>
    /// <param name="whole">Whether a minus sign is an integer's.</param>
    private int Source(string text, int component, bool whole = false)
    {
        switch (text)
        {
            case ['-', .. var negated]:
                return Add(whole ? Meaning("ineg") : (a, _, _, _, _) => a.Negate(), [Source(negated, component)]);
            case ['|', .. var inside, '|']:
                return Add((a, _, _, _, _) => a.Abs(), [Source(inside, component)]);
            case ['l', '(', .. var list, ')']:
                string[] numbers = list.Split(',');
                string number = numbers[Math.Min(component, numbers.Length - 1)];
                memory[Slot(number)] = Literal(number);
                return Slot(number);
            default:
                var (array, start, index, swizzle) = Place(text);
                int at = start + "xyzw".IndexOf(swizzle[Math.Min(component, swizzle.Length - 1)]);
                return array is null ? at : Add((element, _, _, _, _) => array[at + 4 * element.Int], [index]);
        }
    }

    /// <summary>Takes apart r0.xy, which starts at a slot of memory, or x0[r1.y + 2].x, which starts in an array and has a slot for its index.</summary>
    private (Lane[]? Array, int Start, int Index, string Letters) Place(string text)
    {
        GroupCollection parts = Register.Match(text) is { Success: true } match ? match.Groups : throw new NotSupportedException($"FXC used '{text}'");
        string name = parts[1].Value, letters = parts[4].Value;
        if (!parts[3].Success)
        {
            return (null, Slot(name), Zero, letters);
        }

        Lane[] array = arrays.TryGetValue(name, out Lane[]? known) ? known : arrays[name] = new Lane[name[0] == 'x' ? LongestArray : 4];
        return (array, 4 * int.Parse(parts[3].Value, CultureInfo.InvariantCulture), parts[2].Success ? Source(parts[2].Value, 0) : Zero, letters);
    }

    /// <summary>An operation on slots A to D. Without one, it is a jump that A decides.</summary>
    /// <param name="To">The slot for the result, or the step to jump to.</param>
    /// <param name="Flag">Whether the operation is loose, or whether the jump is taken on zero.</param>
    private readonly record struct Step(Operation? Operation, int To, int A, int B = Zero, int C = Zero, int D = Zero, bool Flag = false);
}

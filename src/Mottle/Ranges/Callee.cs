using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Ranges.Lattices;

namespace Mottle.Ranges;

/// <summary>Encloses a function's first outputs from what it means, rather than from its instructions.</summary>
internal abstract class Rule
{
    /// <summary>How many outputs it covers. A derivative twin's slopes follow them.</summary>
    public virtual int Outputs => 1;

    /// <summary>Roughly the nanoseconds that a close look takes.</summary>
    public abstract int Cost { get; }

    /// <summary>False where the function's own instructions give a better answer.</summary>
    public virtual bool Applies(Enclosure[] arguments) => true;

    public abstract Enclosure Enclose(Enclosure[] arguments, int output, bool close);
}

/// <summary>What is known of a called function. An output that no rule covers is found by walking through the body.</summary>
internal sealed class Callee
{
    /// <summary>Only a close look walks through more instructions than this, which is more than <c>pow</c> has.</summary>
    private const int MostInPassing = 200;

    /// <summary>Weak, since a plan makes functions of its own, which go with their field.</summary>
    private static readonly ConditionalWeakTable<Function, Callee> Known = new();

    private readonly Rule? rule;
    private RangeBinding? body;

    private Callee(Function function)
    {
        Function = function;
        CanBeWorkedOut = Array.TrueForAll(function.Body, ExactValues.CanWorkOut);
        string[] words = NameBeforeSlopes(function);
        rule = ElementaryRule.For(words[0], function.Inputs[0].Kind) ?? NoiseName.RuleFor(words, function.Inputs[0].Kind);
    }

    public Function Function { get; }

    /// <summary>Whether every instruction in it is known.</summary>
    public bool CanBeWorkedOut { get; }

    public bool IsLarge => Function.Size > MostInPassing;

    /// <summary>The body, with every input varying. Two threads may both make it.</summary>
    public RangeBinding Body => body ??= new RangeProgram(Function, Function.Inputs.Length).Bind([]);

    public static Callee Of(Function function) => Known.GetValue(function, static function => new Callee(function));

    public Rule? RuleFor(int output) => rule is not null && output < rule.Outputs ? rule : null;

    public int CostOf(int output) => RuleFor(output)?.Cost ?? Body.Program.CostOf(Function.Outputs[output]);

    /// <summary>One name means one function. A twin adds "_d" and its inputs to the name, and gives the same values first.</summary>
    private static string[] NameBeforeSlopes(Function function) =>
        [.. function.Name.Split('_').TakeWhile((word, i) => i == 0 || !Array.Exists(function.Inputs, input => word == "d" + input.Name))];
}

using System.Text.RegularExpressions;
using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// What to call a value's variable: the name of its line in the recipe, or the one that its formula gave it, or else what kind of
/// thing it is, after the name of the line that it is a step of.
/// </summary>
internal static class Hints
{
    private static readonly Regex WithAxis = new(@"\A(?:(?<stem>.+D|[fdg]?)(?<axis>[xyzw])|(?<stem>.*[a-z0-9])(?<axis>[XYZW]))\z");

    /// <summary>A hint for each value of a function, at the index of its <see cref="Value.Id"/>.</summary>
    public static string[] For(Function function)
    {
        string?[] given = function.Body.Map(value => value.Label ?? value.Name), roles = new string?[given.Length];
        foreach (Value value in function.Body)
        {
            roles[value.Id] = Role(value, operand => given[operand.Id] ?? roles[operand.Id]);
        }

        // The first reader has the last word.
        string?[] lines = new string?[given.Length], goals = new string?[given.Length];
        foreach (Value value in Enumerable.Reverse(function.Body))
        {
            for (int i = 0; i < value.Operands.Length; i++)
            {
                int operand = value.Operands[i].Id;
                (lines[operand], goals[operand]) = (value.Label ?? lines[value.Id], given[value.Id] ?? goals[value.Id]);
                given[operand] = value.Op == Op.Result ? Stem(given[value.Id])
                    : given[operand] ?? (value.Op == Op.Call && IsNoise(value) && value.Callee!.Repetition is null ? value.Callee.Inputs[i].Name : null);
            }
        }

        return function.Body.Map(value => given[value.Id] ?? (roles[value.Id], Stem(lines[value.Id])) switch
        {
            ({ } role, var line) when value.Kind != Kind.Float || role.Length <= 2 || role == "cellsPerUnit" => role,
            ({ } role, null) when ReservedWords.Contains(role) => Join(role, "part"),
            ({ } role, var line) => line is not null && role.StartsWith(line, StringComparison.Ordinal) ? role : Join(line, role),
            (null, var line) => Join(line ?? Stem(goals[value.Id]), "part"),
        });
    }

    /// <summary>Whether a call makes numbers from a seed. Such a call reads best on a line of its own.</summary>
    public static bool IsNoise(Value call) => call.Kind == Kind.Float && Array.Exists(call.Operands, operand => operand.Kind == Kind.Int);

    public static string Join(string? first, string second) => first is null ? second : first + char.ToUpperInvariant(second[0]) + second[1..];

    /// <summary>A name such as <c>cellY</c>, <c>heightDy</c> or <c>fy</c> without its axis, and the axis's number, or else -1.</summary>
    public static (string Stem, int Axis) Split(string name) => WithAxis.Match(name) is { Success: true } match
        ? (match.Groups["stem"].Value, "xyzw".IndexOf(char.ToLowerInvariant(match.Groups["axis"].Value[0])))
        : (name, -1);

    /// <summary>From the names of its components.</summary>
    public static string ForVector(string[] parts) => Split(parts[0]) switch
    {
        ("", 0) => "position",
        ("f", 0) => "fraction",
        ("d", 0) => "offset",
        ("g", 0) => "gradient",
        ([.. var value, 'D'], 0) => value + "Slope",
        var (stem, _) => stem.Length > 1 ? stem : parts[0],
    };

    /// <summary>A name without the letter of its axis or channel.</summary>
    public static string? Stem(string? name) => name is [.., >= 'a' and <= 'z', 'X' or 'Y' or 'Z' or 'W'] ? name[..^1] : name;

    private static string? Role(Value value, Func<Value, string?> nameOf) => value switch
    {
        { Op: Op.Call, Kind: Kind.Int } => "seed",
        { Op: Op.Call } when IsNoise(value) => "noise",
        { Op: Op.Call } => "result",
        { Op: Op.Result } when IsNoise(value.Operands[0]) || value.Kind == Kind.Int => nameOf(value.Operands[0]),
        { Op: Op.CompassX } => "gx",
        { Op: Op.CompassY } => "gy",
        { Op: Op.FromBits, Operands: [{ Op: Op.Or }], Hint: null } => "gz",
        { Op: Op.Select, Kind: Kind.Int } => nameOf(value.Operands[2]) ?? "key",
        { Op: Op.Xor, Operands: [var a, var b] } when nameOf(a)?.StartsWith("key", StringComparison.Ordinal) == true && b.Op != Op.ShiftRight => "key",
        { Op: Op.ToInt } => "index",
        { Kind: Kind.Int } => "bits",
        { Op: Op.Equal } => value.Hint == "isFirst" ? value.Hint : "isEqual",
        { Op: Op.Less or Op.LessOrEqual } => value.Operands[0].IsConstant ? "isAbove" : "isBelow",
        { Kind: Kind.Bool } => "holds",

        // A coordinate that has been moved is still that coordinate.
        { Op: Op.Add or Op.Subtract } when nameOf(value.Operands[0]) is "x" or "y" or "z" or "w" => nameOf(value.Operands[0]),
        { Op: Op.Subtract, Operands: [{ IsConstant: true, Number: 1 }, { Op: Op.Min }] } => "rest",
        { Op: Op.Min, Operands: [{ IsConstant: true, Number: 1 }, { Op: Op.Max }] or [{ Op: Op.Max }, { IsConstant: true, Number: 1 }] } => "share",
        { Op: Op.Multiply or Op.Divide, Operands: [{ Op: Op.Input, Name.Length: > 1 } setting, { IsConstant: true }], Hint: not "cellsPerUnit" } => setting.Name,
        { Hint: { } hint } => hint,
        { Op: Op.Floor } => "whole",
        { Op: Op.Sqrt } => "root",
        { Op: Op.ToFloat } => "number",
        { Op: Op.Read or Op.Texel } => "pixel",
        { Op: Op.Multiply, Operands: [var a, var b] } when a == b => "square",
        _ => null,
    };
}

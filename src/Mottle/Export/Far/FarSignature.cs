using System.Text.RegularExpressions;
using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>The arguments that a function gains in double precision: an origin for the position and, in a shader, an epoch for the time.</summary>
internal static class FarSignature
{
    public const string Origin = "origin", Epoch = "epoch";

    /// <summary>Starts the name of such an input, as no parameter's can. The rest is how the code reads it.</summary>
    private const char Mark = '@';

    public static Value OriginInput(Graph graph, Kind real, int axis, int dimensions) =>
        graph.Input(real, Mark + Origin + (dimensions == 1 ? "" : "." + "xyzw"[axis]));

    public static Value EpochInput(Graph graph) => graph.Input(Kind.Float, Mark + Epoch);

    /// <summary>The code for an input that is the epoch or a part of the origin, and null for any other.</summary>
    public static string? Spelling(Value input) => input.Name is [Mark, .. var code] ? code : null;

    /// <summary>The names that a function's signature has for those inputs: none in single precision.</summary>
    public static string[] NamesIn(Function function) => [.. function.Inputs.Select(input => Spelling(input)?.Split('.')[0]).OfType<string>().Distinct()];

    /// <summary>The function that takes an epoch. The one with the plain name calls it with 0.</summary>
    public static string Late(string function) => function + "_late";

    /// <summary>From a function's parameters, those of its <see cref="Late"/> form, and the call of that which is all its body.</summary>
    public static (string[] Parameters, string Call) Forwarding(string function, string[] parameters, Language language)
    {
        string[] names = parameters.Map(parameter => Regex.Match(parameter, @"^\w+(?=:)|\w+$").Value);
        int time = Array.IndexOf(names, "t");
        string[] BeforeTime(string[] list, string added) => [.. list.Take(time), added, .. list.Skip(time)];
        return (BeforeTime(parameters, language.Typed(language.Float, Epoch)), $"{Late(function)}({string.Join(", ", BeforeTime(names, "0.0"))})");
    }

    /// <summary>What the header says of these arguments.</summary>
    public static string Describe(string name, TargetInfo target) => target.Language is { HasMethods: false }
        ? $"The position is origin + p, summed without rounding.\n{Late(name)} takes an epoch before t, which it adds to t in the same way."
        : "The position is measured from the origin, in double precision.";
}

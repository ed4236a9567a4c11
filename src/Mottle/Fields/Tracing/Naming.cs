using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>Gives values the names of the recipe's lines and functions that made them, for code that people will read.</summary>
/// <param name="lines">The name of each field that has one, by its <see cref="Field.Id"/>.</param>
internal sealed class Naming(IReadOnlyDictionary<long, string> lines)
{
    /// <summary>These are steps of too many other functions to say what a value is for.</summary>
    private static readonly HashSet<string> Plain =
    [
        Spelling.Declaration, "number", "param", "colour", "vec", "neg", "min", "max", "abs", "clamp", "saturate", "select", "sqrt", "floor",
        "x", "y", "z", "w", "t",
    ];

    /// <summary>Takes a field's channels as soon as it has been traced, which is after its parts.</summary>
    public void Note(Field field, Value[] channels)
    {
        if (lines.TryGetValue(field.Id, out string? name))
        {
            for (int i = 0; i < channels.Length; i++)
            {
                channels[i].Labelled(channels.Length == 1 ? name : name + "XYZW"[i]);
            }
        }

        string function = field.Spelling.Name;
        if (char.IsLetter(function[0]) && !Plain.Contains(function))
        {
            // What goes into a noise or an octave is named by what it is there.
            Rewriting.Reachable(channels, 0, value => value.Hint is not null || value.Name is not null || value.Op == Op.Call)
                .ForEach(value => value.Hinted(function));
        }
    }
}

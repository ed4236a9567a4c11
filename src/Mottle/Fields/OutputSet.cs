using System.Collections;
using Mottle.Fields;

namespace Mottle;

/// <summary>A field under the name that it has in an <see cref="OutputSet"/>.</summary>
public sealed class FieldOutput
{
    internal FieldOutput(string name, Field field) => (Name, Field) = (name, field);

    /// <summary>The name, which is matched without regard to letter case.</summary>
    public string Name { get; }

    /// <summary>The field, with its own channels and bounds.</summary>
    public Field Field { get; }
}

/// <summary>
/// Named fields that belong together, such as a material's height and albedo, in the order in which they were given.
/// It is immutable and safe to share between threads.
/// </summary>
public sealed class OutputSet : IReadOnlyList<FieldOutput>
{
    private readonly FieldOutput[] outputs;
    private readonly Dictionary<string, int> indices = new(StringComparer.OrdinalIgnoreCase);
    private IReadOnlyList<Parameter>? parameters;

    /// <summary>Makes a set, as in <c>new OutputSet(("height", height), ("albedo", albedo))</c>.</summary>
    /// <param name="outputs">Each name has letters, digits and underscores, and does not start with a digit.</param>
    /// <exception cref="ArgumentException">A name is not allowed, or is given twice.</exception>
    public OutputSet(params (string Name, Field Field)[] outputs)
    {
        this.outputs = new FieldOutput[Arguments.Given(outputs).Length];
        foreach (var (name, field) in outputs)
        {
            Arguments.CheckName(name, "an output", nameof(outputs));
            this.outputs[indices.Count] = new FieldOutput(name, Arguments.Given(field, nameof(outputs)));
            if (!indices.TryAdd(name, indices.Count))
            {
                throw new ArgumentException($"two outputs are named '{name}'; names ignore letter case", nameof(outputs));
            }
        }
    }

    /// <summary>How many outputs there are.</summary>
    public int Count => outputs.Length;

    /// <summary>The parameters of all the outputs, each once, in the order in which they were declared.</summary>
    /// <exception cref="FieldException">Two different parameters have one name.</exception>
    public IReadOnlyList<Parameter> Parameters => parameters ??= ParametersOf([.. outputs.Select(output => output.Field)]);

    internal static OutputSet Empty { get; } = new();

    /// <summary>The output at a place in the order, from 0.</summary>
    public FieldOutput this[int index] => outputs[index];

    /// <summary>An output's field.</summary>
    /// <exception cref="ArgumentException">No output has that name.</exception>
    public Field this[string name] => IndexOf(name) is >= 0 and int index
        ? outputs[index].Field
        : throw new ArgumentException(
            $"there is no output '{name}'; " + (Count == 0 ? "there are none" : "choose from " + string.Join(", ", outputs.Select(output => output.Name))),
            nameof(name));

    /// <summary>An output's place in the order, or -1 if none has that name.</summary>
    public int IndexOf(string name) => indices.GetValueOrDefault(Arguments.Given(name), -1);

    /// <summary>The same set with one more output at its end, or with another field for a name that it has.</summary>
    /// <exception cref="ArgumentException">The name is not allowed.</exception>
    public OutputSet With(string name, Field field)
    {
        int index = IndexOf(name);
        var kept = outputs.Select((output, i) => (output.Name, i == index ? field : output.Field));
        return new OutputSet([.. index < 0 ? kept.Append((name, field)) : kept]);
    }

    /// <summary>The same names with each field changed, as in <c>set.Transform(field => field.Zoom(2))</c>.</summary>
    public OutputSet Transform(Func<Field, Field> change)
    {
        Arguments.Given(change);
        return new OutputSet([.. outputs.Select(output => (output.Name, change(output.Field)))]);
    }

    /// <inheritdoc/>
    public IEnumerator<FieldOutput> GetEnumerator() => outputs.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>One walk over all the fields, so that a part which many of them share is visited once.</summary>
    internal static IReadOnlyList<Parameter> ParametersOf(Field[] fields) =>
        fields.Length == 0 ? [] : fields.Aggregate((all, next) => next.Spelled(new("outputs", all, next))).Parameters;
}

using Mottle.Ir;

namespace Mottle.Export;

/// <summary>Named outputs as one function, which returns the channels of each in turn and so does their common work once.</summary>
internal sealed class JointOutputs
{
    /// <param name="set">At least one output.</param>
    /// <param name="result">Has all the parameters and images that the export takes.</param>
    /// <param name="export">The export's name.</param>
    /// <param name="lower">Makes a field's function as the export does.</param>
    public JointOutputs(OutputSet set, Field result, string export, Func<Field, Function> lower)
    {
        var names = new Names(export);
        (Set, Name, Type) = (set, export + "_outputs", export + "_Outputs");
        (Members, Widths) = (set.Map(output => names.Take(output.Name)), set.Map(output => output.Field.Channels));
        Field = OutputSampler.Join(set).Declaring(result.Parameters).Holding(result.Images);
        Function = lower(Field);
    }

    public OutputSet Set { get; }

    /// <summary>The function's name.</summary>
    public string Name { get; }

    /// <summary>The name of the struct that it returns.</summary>
    public string Type { get; }

    /// <summary>Each output's name, made safe for every target.</summary>
    public string[] Members { get; }

    /// <summary>What a node in an engine's graph calls each. No parameter's name starts with a capital.</summary>
    public string[] Ports => Members.Map(member => "Out_" + member);

    /// <summary>Each output's number of channels.</summary>
    public int[] Widths { get; }

    public Field Field { get; }

    public Function Function { get; }

    public string[] TypedMembers(Language language) => Members.Map((member, i) => language.Typed(language.Floats(Widths[i]), member));
}

using Mottle.Fields;
using Mottle.Ir;

namespace Mottle.Export.Far;

/// <summary>
/// Makes the functions of one export in double precision. Each has the inputs of a lowered field, with the origin's after
/// the time. For a shader the epoch follows them, and no Double is left but those that stand for images.
/// </summary>
/// <param name="field">Has the export's parameters.</param>
/// <param name="options">The export's.</param>
/// <param name="language">What they will be printed in.</param>
internal sealed class FarFunction(Field field, ExportOptions options, Language language)
{
    private readonly Pairing.Callees callees = new();

    public Function From(Function lowered)
    {
        var graph = new Graph(limited: false) { Series = [] };
        int dimensions = options.Dimensions, time = dimensions + 1;
        Kind real = language.HasMethods ? Kind.Double : Kind.Float;
        Value Copy(Value input) => graph.Input(input.Kind == Kind.Double && !ImageArgument.IsTable(input) ? real : input.Kind, input.Name);

        Value[] first = lowered.Inputs.Take(time + 1).Map(Copy);
        Value[] origin = Values.Times(dimensions, axis => FarSignature.OriginInput(graph, real, axis, dimensions));
        Value? epoch = real == Kind.Float ? FarSignature.EpochInput(graph) : null;
        Value[] inputs = [.. first, .. lowered.Inputs.Skip(time + 1).Select(Copy)];
        if (epoch is null)
        {
            var given = lowered.Inputs.ToDictionary(input => input, input => input.Id < dimensions ? origin[input.Id] + inputs[input.Id] : inputs[input.Id]);
            return Rewriting.Finish(lowered.Name, graph, Rewriting.Substitute(graph, lowered.Body, lowered.Outputs, given, lowered.Series), isLastUse: true);
        }

        Parameter? ParameterOf(Value input) => input.Id > time ? field.Parameters.FirstOrDefault(parameter => parameter.Name == input.Name) : null;
        Wide[] arguments = inputs.Map((input, i) =>
            i < dimensions ? (new Wide(origin[i]) + new Wide(input)).Named(input.Name!)
            : i == time ? (new Wide(epoch) + new Wide(input)).Named("time")
            : ParameterOf(lowered.Inputs[i]) is { } parameter ? InFull(input, parameter)
            : new Wide(input));
        double SizeOf(Value input) => ParameterOf(input) is { } parameter ? Math.Max(-parameter.Min, parameter.Max) : double.PositiveInfinity;
        return Rewriting.Finish(lowered.Name, graph, Pairing.Record(lowered, arguments, SizeOf, callees), isLastUse: true);
    }

    /// <summary>
    /// The float nearest to a parameter's default, or to the value that it was exported with, stands for that number itself.
    /// Otherwise a scale of 7.3 would be 7.3000002, which is three cells out after 1e8 of them.
    /// </summary>
    private Wide InFull(Value argument, Parameter parameter)
    {
        IEnumerable<double> set = options.Parameters?.Where(entry => entry.Key.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
            .Select(entry => entry.Value) ?? [];
        Value low = set.Prepend(parameter.Default).Distinct().Select(number => Wide.Of(number, argument.Graph).Parts)
            .Aggregate(argument.Like(0), (other, parts) => argument.EqualTo(parts[0]).Select(parts[1], other));

        // Even a low part of 0 stays, so that an octave which reads the parameter itself is like those that read a multiple of it.
        return new Wide(argument, low.Named(parameter.Name + "Low"));
    }
}

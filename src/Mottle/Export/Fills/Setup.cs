using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Export.Fills;

/// <summary>What both fills do first: put the arguments in place, and work out all that follows from them alone.</summary>
internal sealed class Setup
{
    public Setup(Routine routine, Form form, Func<Value, bool> isArgument)
    {
        (Routine, Space) = (routine, new Workspace(form));
        if (form.IsDouble)
        {
            // Otherwise the planes could start the floats, and gcc warns of one pointer given for two restricted parameters.
            Space.Reserve(Zone.Scalar, Kind.Float);
        }

        Arguments = [.. routine.Function.Inputs.Skip(routine.Dimensions).Where(input => !ImageArgument.IsTable(input) && isArgument(input))];
        Places = Arguments.ToDictionary(input => input, input => Space.Reserve(Zone.Scalar, input.Kind));
        SliceCoordinates = routine.Function.Inputs.Take(routine.Dimensions).Skip(2).Map(input => Space.Reserve(Zone.Scalar, input.Kind));

        // Given a vector constant, the .NET JIT hoists it out of the loop and then spills it to a stack that is not aligned.
        var stores = routine.Varying.SelectMany(Loop.Reads).Concat(routine.Function.Outputs).Distinct()
            .Where(value => routine.AxesOf(value) == 0 && value.Op != Op.Input && (!value.IsConstant || form.Dialect.IsVector))
            .Map(value => (Value: value, Place: Space.Reserve(Zone.Uniform, value.Kind)));
        foreach (var (value, place) in stores.Where(store => !store.Value.IsConstant))
        {
            Places[value] = place;
        }

        Value[] body = Array.FindAll(routine.PerCall, value => value.Op is not (Op.Constant or Op.Input));
        Loops = Loop.Cut("setup", Over.Once, body, stores, Places, Space, form);
        Array.ForEach(stores, store => Places[store.Value] = store.Place);
    }

    public Routine Routine { get; }

    public Workspace Space { get; }

    /// <summary>The numbers among the inputs after the coordinates, but for those that are frozen.</summary>
    public Value[] Arguments { get; }

    public Dictionary<Value, Place> Places { get; }

    /// <summary>For z and w. They are reserved here so that both fills find the uniforms at the same offsets.</summary>
    public Place[] SliceCoordinates { get; }

    public Loop[] Loops { get; }

    public (Value, Place)[] Outputs => Routine.Function.Outputs.Map((output, channel) => (output, new Place(Zone.Output, "f", channel)));
}

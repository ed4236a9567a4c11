using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Fields;

/// <summary>One translation of a field into instructions, for one dimension and precision.</summary>
internal sealed class Lowering
{
    /// <summary>Parts that repeat each other add no instructions, but tracing them still takes time.</summary>
    public const int StepLimit = 2 * Graph.SizeLimit;

    private readonly Func<Parameter, Value> parameters;
    private int steps;

    private Lowering(Value time, Func<Parameter, Value> parameters) => (Time, this.parameters) = (time, parameters);

    /// <summary>The time, whose kind is that of every coordinate and number.</summary>
    public Value Time { get; }

    /// <summary>Whether every value is a constant that can be kept in <see cref="Field.Defaults"/>.</summary>
    public bool AtDefaults { get; private init; }

    /// <summary>Where set, it is told how each noise is fitted into its periods.</summary>
    public Fitting? Fitting { get; private init; }

    /// <summary>Where set, each noise gives the number that this draws for it, wherever it is read.</summary>
    public Draw? Draw { get; private init; }

    /// <summary>Where set, each noise is read at a random place that this draws for it.</summary>
    public Census? Census { get; private init; }

    /// <summary>The averages that have been worked out so far.</summary>
    public Averages Averages { get; private init; } = new();

    public Storage Storage { get; private init; }

    /// <summary>Where set, the function is for printing: values get the recipe's names, and the graph keeps its series.</summary>
    public Naming? Naming { get; private init; }

    private Func<FieldImage, ImageInputs>? Images { get; init; }

    /// <summary>
    /// A function of the coordinates, the seed, the time, the parameters and the images, in that order. It returns the channels and,
    /// if <paramref name="gradient"/> is set, the first channel's slope along each axis.
    /// </summary>
    public static Function Lower(Field field, int dimensions, Precision precision, bool gradient = false,
        Storage storage = Storage.Table, Naming? naming = null)
    {
        var graph = new Graph { Series = naming is null ? null : [] };
        Kind real = precision == Precision.Double ? Kind.Double : Kind.Float;
        Axis[] space = Values.Times(dimensions, axis => new Axis(graph.Input(real, Site.AxisNames[axis].ToString())));
        Value seed = graph.Input(Kind.Int, "seed"), time = graph.Input(real, "t");
        var inputs = field.Parameters.ToDictionary(p => p.Name, p => graph.Input(real, p.Name), StringComparer.OrdinalIgnoreCase);
        var lowering = new Lowering(time, parameter => inputs[parameter.Name])
        {
            Images = ImageInputs.Declare(graph, field, real, storage),
            Storage = storage,
            Naming = naming,
        };
        var scope = new Scope(lowering, space, seed);
        Value[] outputs = gradient ? Slopes.ValueAndSlopes(scope, field, dimensions) : scope.Read(field);
        return Rewriting.Finish("field", graph, outputs.Map(output => output.As(Kind.Float)), isLastUse: true);
    }

    /// <summary>Goes through the lowering with the parameters as numbers, which makes every period and scale one too.</summary>
    public static void Rehearse(Field field, int dimensions, Precision precision, Func<Parameter, double> parameters, Fitting fitting)
    {
        var graph = new Graph(limited: false);
        Value time = graph.Constant(0, precision == Precision.Double ? Kind.Double : Kind.Float);
        var lowering = new Lowering(time, parameter => time.Like(parameters(parameter))) { Fitting = fitting };
        new Scope(lowering, Values.Times(dimensions, _ => new Axis(graph.Input(time.Kind, null))), graph.Input(Kind.Int, null)).Read(field);
    }

    /// <summary>The channels of a field that depends on neither position nor time, with these parameters or else their defaults.</summary>
    public static double[] Evaluate(Field field, Func<Parameter, double>? parameters = null) =>
        parameters is null && field.Defaults is { } known ? known : Evaluator(parameters)(field);

    /// <summary>The same for many fields, whose shared parts it works out once. Folding does all the work.</summary>
    public static Func<Field, double[]> Evaluator(Func<Parameter, double>? parameters)
    {
        var graph = new Graph(limited: false);
        Value zero = graph.Constant(0, Kind.Double);
        var lowering = new Lowering(zero, parameter => zero.Like(parameters?.Invoke(parameter) ?? parameter.Default)) { AtDefaults = parameters is null };
        var scope = new Scope(lowering, [new Axis(zero)], graph.Constant(0, Kind.Int));
        return field =>
        {
            lowering.steps = 0;
            return scope.Read(field).Map(value => value.Number);
        };
    }

    /// <summary>A lowering of one draw towards an average, into the graph of the given time, parameters and images.</summary>
    public Lowering Drawing(Draw draw, Value time, Func<Parameter, Value> inputs, Func<FieldImage, ImageInputs> images) =>
        new(time, inputs) { Draw = draw, Averages = Averages, Images = images, Storage = Storage };

    public ImageInputs InputsOf(FieldImage image) => Images?.Invoke(image) ?? ImageInputs.Sized(image, Time);

    /// <summary>A lowering for a census, into the graph of the given time and parameters.</summary>
    public static Lowering Counting(Census census, Value time, Func<Parameter, Value> inputs) => new(time, inputs) { Census = census };

    public Value ValueOf(Parameter parameter) => parameters(parameter);

    /// <summary>A value under an identity that no other variable has.</summary>
    public static Value NewVariable(Value value) => value.Graph.Variable(value, value.Graph.Count);

    /// <summary>Traces one part of a field.</summary>
    public Value[] Descend<T>(Func<T, Value[]> trace, T part) => ++steps > StepLimit ? throw Graph.TooLarge() : Recursion.Descend(trace, part);
}

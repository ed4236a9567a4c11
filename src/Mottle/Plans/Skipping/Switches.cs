using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>
/// The values by which parameters turn costly work on and off: conditions, and factors that may be zero. With them
/// settled, a function folds as it would with literals. A turn by 0 then keeps its axes apart, and stays staged.
/// </summary>
internal sealed class Switches
{
    /// <summary>A setting is a bit for each.</summary>
    private const int Most = 64;

    /// <summary>One octave of the cheapest noise.</summary>
    private const int WorthSwitching = 30;

    private readonly Function function;
    private readonly Value[] switches = [];

    public Switches(Function function, int dimensions)
    {
        this.function = function;
        if (function.Inputs.Length > dimensions + 2 && function.Body.Length <= Chances.LargestFunction)
        {
            switches = [.. Find(new Weights(function, dimensions), dimensions).Distinct().Take(Most)];
        }

        if (switches.Length > 0)
        {
            var graph = new Graph(limited: false);
            Value[] states = Rewriting.Substitute(graph, [.. Rewriting.Reachable(switches, 0)], switches, NewInputs(graph));
            States = new Routine(Rewriting.Inline(Rewriting.Finish("switches", graph, states)), dimensions);
        }
    }

    /// <summary>Gives each switch from the seed, the time and the parameters. Null if there is none.</summary>
    public Routine? States { get; }

    /// <summary>The function for a setting, in which a switch's bit is set if it is false or +0.</summary>
    public Function Settle(ulong setting)
    {
        var graph = new Graph(limited: false);
        Dictionary<Value, Value> given = NewInputs(graph);
        for (int i = 0; i < switches.Length; i++)
        {
            bool off = (setting >> i & 1) != 0;
            if (off || switches[i].Kind == Kind.Bool)
            {
                given[switches[i]] = graph.Constant(off ? 0 : 1, switches[i].Kind);
            }
        }

        return Rewriting.Finish(function.Name, graph, Rewriting.Substitute(graph, function.Body, function.Outputs, given));
    }

    private Dictionary<Value, Value> NewInputs(Graph graph) => function.Inputs.ToDictionary(input => input, input => graph.Input(input.Kind, input.Name));

    private IEnumerable<Value> Find(Weights weights, int dimensions)
    {
        // What follows the time would ask for new kernels in the middle of an animation.
        bool IsSetting(Value value) => !value.IsConstant && weights.AxesOf(value) == 0 && (value.FirstInputs >> (dimensions + 1) & 1) == 0;

        bool[] placesNoise = weights.PlacesNoise();
        int weighed = 0;
        bool Saves(Value skipped, Value kept, int least) => weights.IsHeavy(skipped) && weighed++ < 4 * Chances.MostPlaces && weights.Beyond(skipped, [kept]) >= least;
        foreach (Value value in Enumerable.Reverse(function.Body))
        {
            if (value is { Op: Op.Select, Operands: [var test, var yes, var no] } && IsSetting(test)
                && ((placesNoise[value.Id] && weights.AxesOf(yes) != weights.AxesOf(no)) || Saves(yes, no, WorthSwitching) || Saves(no, yes, WorthSwitching)))
            {
                yield return test;
            }

            foreach (var (others, mask, masked) in Chances.Products(value))
            {
                if (mask.Kind != Kind.Int && IsSetting(mask) && Saves(masked, others, Chances.WorthSkipping))
                {
                    yield return mask;
                }
            }
        }
    }
}

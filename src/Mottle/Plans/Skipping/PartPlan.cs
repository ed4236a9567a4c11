using Mottle.Ir;

namespace Mottle.Plans;

internal enum Cutting : byte
{
    None,

    /// <summary>Only where a mask or a condition decides.</summary>
    ForPoints,

    /// <summary>Also where bounds can.</summary>
    ForBlocks,
}

/// <summary>A piece of a function that is run as a whole or not at all.</summary>
/// <param name="Function">Its inputs are the coordinates, the joints that it reads, and then the seed, the time and the parameters.</param>
/// <param name="Reads">Those joints, by number.</param>
/// <param name="Makes">The joint that each of its outputs is.</param>
/// <param name="Axes">A bit for each axis along which its outputs may change.</param>
internal sealed record Part(Function Function, int[] Reads, int[] Makes, int Axes = ~0);

/// <summary>A value that one part hands to others, or to the caller.</summary>
/// <param name="Value">In the whole function.</param>
/// <param name="Part">What makes it, unless a shortcut applies.</param>
/// <param name="Shortcuts">Each with the numbers of its kept value and its probe, or -1 for no probe.</param>
/// <param name="MayBeFlat">Whether it is worth asking if bounds allow it only one value over a block.</param>
/// <param name="Weight">The instructions that it takes for each sample, if nothing is skipped.</param>
internal sealed record Joint(Value Value, int Part, (Shortcut Shortcut, int Kept, int Probe)[] Shortcuts, bool MayBeFlat, int Weight);

/// <summary>
/// A function cut into parts, so that a block of samples need run only those that can show. Each part is staged like any
/// function. It is only data. A function with nothing worth skipping is one part.
/// </summary>
internal sealed class PartPlan
{
    /// <summary><see cref="Value.FirstInputs"/> must hold the coordinates and the joints.</summary>
    private const int MostReads = 56;

    /// <summary>Arithmetic on one heavy value is repeated in each part that wants it, until it is this long.</summary>
    private const int LongestRepeated = 40;

    /// <param name="function">With its calls still calls.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="cutting">What the parts are for.</param>
    /// <param name="heights">Values to make parts of in any case: see <see cref="HeightSearch"/>.</param>
    public PartPlan(Function function, int dimensions, Cutting cutting, Value[] heights)
    {
        (Function, Dimensions) = (function, dimensions);
        Outputs = Values.Times(function.Outputs.Length, i => i);
        Parts = [new Part(function, [], Outputs)];
        Joints = function.Outputs.Map(output => new Joint(output, 0, [], MayBeFlat: false, function.Size));
        if (cutting == Cutting.None || !IsWorthCutting(function))
        {
            return;
        }

        var weights = new Weights(function, dimensions);
        var chances = new Chances(function, weights, byBounds: cutting == Cutting.ForBlocks);
        if (chances.Shortcuts.Length + chances.Limits.Length + heights.Length > 0 || Array.Exists(function.Body, IsFromLattice))
        {
            Cut(weights, chances, heights);
        }
    }

    public Function Function { get; }

    public int Dimensions { get; }

    public Part[] Parts { get; private set; }

    public Joint[] Joints { get; private set; }

    /// <summary>The joint that each of the function's outputs is.</summary>
    public int[] Outputs { get; private set; }

    /// <summary>Sums of noises, whose bounds by amplitude are the same wherever their positions are finite.</summary>
    public Value[] Steady { get; private set; } = [];

    public bool Skips { get; private set; }

    public static bool IsWorthCutting(Function function) => function.Size >= Chances.WorthSkipping && function.Body.Length <= Chances.LargestFunction;

    /// <summary>Whether a value is a channel of a <see cref="Lattice"/>, which is always a part of its own.</summary>
    public static bool IsFromLattice(Value value) => value.Op == Op.Result && value.Operands[0].Callee!.Lattice is not null;

    /// <summary>All the results of one call are made together.</summary>
    private static Value MakerOf(Value value) => value.Op == Op.Result ? value.Operands[0] : value;

    private void Cut(Weights weights, Chances chances, Value[] heights)
    {
        Value[] probes = [.. chances.Shortcuts.Select(shortcut => shortcut.Probe).OfType<Value>()];
        HashSet<Value> flat = [.. probes, .. chances.Limits];
        HashSet<Value> own = [.. flat, .. heights, .. chances.Shortcuts.SelectMany(shortcut => new[] { shortcut.Result, shortcut.Kept })];
        own.UnionWith(Function.Body.Where(IsFromLattice));
        AddShared(own, weights);

        Value[][] groups = [.. own.OrderBy(value => value.Id).GroupBy(MakerOf).Select(group => group.ToArray())
            .Append([.. Function.Outputs.Except(own)]).Where(group => group.Length > 0)];
        Dictionary<Value, int> numbers = groups.SelectMany(group => group).Select((value, number) => (value, number)).ToDictionary(j => j.value, j => j.number);

        // A light value is worked out again by each part that wants it, so that it keeps its own rate there.
        Part[] parts = groups.Map(group => Extract(group, value => own.Contains(value) && weights.IsHeavy(value), numbers) with
        {
            Axes = group.Aggregate(0, (axes, value) => axes | weights.AxesOf(value)),
        });
        if (Array.Exists(parts, part => part.Reads.Length > MostReads))
        {
            return;
        }

        var shortcuts = chances.Shortcuts.ToLookup(shortcut => shortcut.Result, s => (s, numbers[s.Kept], s.Probe is null ? -1 : numbers[s.Probe]));
        Joints = [.. groups.SelectMany((group, part) => group.Select(value =>
            new Joint(value, part, [.. shortcuts[value]], flat.Contains(value), weights.Beyond(value, []))))];
        (Parts, Outputs, Skips) = (parts, Function.Outputs.Map(output => numbers[output]), true);
        Steady = FindSteady(own, weights);
    }

    private Value[] FindSteady(HashSet<Value> joints, Weights weights)
    {
        var steady = new HashSet<Value>();
        bool IsInside(Value value) => steady.Contains(value) && !joints.Contains(value);
        foreach (Value value in Function.Body.Where(weights.IsHeavy))
        {
            bool isSum = value.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Abs or Op.Negate
                && Array.TrueForAll(value.Operands, operand => IsInside(operand) || weights.AxesOf(operand) == 0);
            if (isSum || (value.Op == Op.Result && Array.Exists(MakerOf(value).Operands, argument => argument.Kind == Kind.Int)))
            {
                steady.Add(value);
            }
        }

        return [.. Function.Body.Except(steady).SelectMany(value => value.Operands).Concat(joints).Where(steady.Contains).Distinct()];
    }

    /// <summary>Gives a part of its own to each heavy value that several parts would otherwise work out.</summary>
    private void AddShared(HashSet<Value> own, Weights weights)
    {
        const int Root = -1, Several = -2;
        bool[] isSource = Sources(weights);
        var readers = new int?[Function.Body.Length];
        void Read(Value value, int reader) => readers[value.Id] = readers[value.Id] is null || readers[value.Id] == reader ? reader : Several;

        Array.ForEach(Function.Outputs, output => Read(output, Root));
        ILookup<Value, Value> results = Function.Body.Where(value => value.Op == Op.Result).ToLookup(MakerOf);
        foreach (Value value in Enumerable.Reverse(Function.Body).Where(weights.IsHeavy))
        {
            Value[] made = value.Op == Op.Call ? [.. results[value]] : [value];
            bool promoted = readers[value.Id] == Several && isSource[value.Id] && Array.TrueForAll(made, one => one.Kind is Kind.Float or Kind.Double);
            own.UnionWith(promoted ? made : []);
            int reader = promoted || own.Contains(value) ? MakerOf(value).Id : readers[value.Id]!.Value;
            Array.ForEach(value.Operands, operand => Read(operand, reader));
        }
    }

    /// <summary>For each value, whether it is more than a little arithmetic on a single heavy one.</summary>
    private bool[] Sources(Weights weights)
    {
        var sources = new (Value Source, int Length)[Function.Body.Length];
        foreach (Value value in Function.Body.Where(weights.IsHeavy))
        {
            var heavy = value.Operands.Where(weights.IsHeavy).Map(operand => sources[operand.Id]);
            bool follows = value.Op != Op.Call && heavy.Length > 0 && Array.TrueForAll(heavy, chain => chain.Source == heavy[0].Source && chain.Length < LongestRepeated);
            sources[value.Id] = follows ? (heavy[0].Source, heavy.Max(chain => chain.Length) + 1) : (value, 0);
        }

        return Function.Body.Map(value => sources[value.Id].Source == value);
    }

    private Part Extract(Value[] makes, Func<Value, bool> isKept, Dictionary<Value, int> numbers)
    {
        bool IsRead(Value value) => isKept(value) && Array.IndexOf(makes, value) < 0;
        List<Value> body = Rewriting.Reachable(makes, 0, IsRead);
        Value[] reads = [.. body.Where(IsRead)];

        var graph = new Graph(limited: false);
        Value[] given = [.. Function.Inputs.Take(Dimensions), .. reads, .. Function.Inputs.Skip(Dimensions)];
        Dictionary<Value, Value> inputs = given.ToDictionary(value => value, value => graph.Input(value.Kind, value.Name));
        Function part = Rewriting.Finish(Function.Name, graph, Rewriting.Substitute(graph, [.. body], makes, inputs));
        return new Part(part, reads.Map(value => numbers[value]), makes.Map(value => numbers[value]));
    }
}

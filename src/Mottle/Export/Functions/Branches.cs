using Mottle.Ir;

namespace Mottle.Export;

/// <summary>Selects on one condition that are printed as one <c>if</c>, with what only each side needs.</summary>
internal sealed record IfElse(Value[] Selects, Sequence Yes, Sequence No)
{
    public Value Condition => Selects[0].Operands[0];
}

/// <summary>Steps in the order in which they are printed. One with a branch stands for all of that branch's selects.</summary>
internal sealed class Sequence : List<(Value Value, IfElse? Branch)>
{
    /// <summary>The innermost sequence that each value is in.</summary>
    public Dictionary<Value, Sequence> Places() => Within().ToDictionary(step => step.Value, step => step.Sequence);

    private IEnumerable<(Value Value, Sequence Sequence)> Within() => this.SelectMany(step => step.Branch is not { } branch
        ? [(step.Value, this)]
        : branch.Selects.Select(select => (select, this)).Concat(branch.Yes.Within()).Concat(branch.No.Within()));
}

/// <summary>Moves each value into the innermost side of a select that holds all its readers, where that saves enough.</summary>
internal sealed class Branches
{
    /// <summary>About one octave of value noise. Under that, a GPU loses more to the branch than it skips.</summary>
    private const int WorthSkipping = 40;

    /// <summary>Direct3D and WGSL allow about 64 levels, and a caller may have some of its own.</summary>
    private const int Deepest = 24;

    private readonly Side root = new(null);
    private readonly Dictionary<Value, Side> sides = [];
    private readonly Dictionary<Value, int> firstReaders = [];
    private readonly Dictionary<Value, Fork> forks = [];
    private readonly Dictionary<(Side, Value Condition), Fork> open = [];

    /// <param name="body">A function's values, each after its operands.</param>
    /// <param name="results">Those that it returns.</param>
    /// <param name="operandsOf">What a value reads.</param>
    public static Sequence Arrange(Value[] body, Value[] results, Func<Value, IEnumerable<Value>> operandsOf)
    {
        var branches = new Branches();
        Array.ForEach(results, result => branches.sides[result] = branches.root);
        foreach (Value value in Enumerable.Reverse(body))
        {
            branches.Place(value, operandsOf(value));
        }

        Array.ForEach(body, branches.Append);
        return branches.root.Sequence;
    }

    /// <summary>The values as they come, with no branch.</summary>
    public static Sequence Straight(Value[] body)
    {
        var sequence = new Sequence();
        Array.ForEach(body, value => sequence.Add((value, null)));
        return sequence;
    }

    private static Side Common(Side a, Side b)
    {
        while (a != b)
        {
            (a, b) = a.Depth > b.Depth ? (a.Fork!.Within, b) : (a, b.Fork!.Within);
        }

        return a;
    }

    /// <summary>A step through a table of constants, as in <c>equalize</c>. Nested branches on those save a GPU nothing, and take FXC minutes.</summary>
    private static bool IsLookup(Value value) => value.Op is Op.Select or Op.Less && Array.Exists(value.Operands, operand => operand.IsConstant);

    /// <summary>All its readers have been placed by now.</summary>
    private void Place(Value value, IEnumerable<Value> operands)
    {
        Side side = sides[value] = sides.GetValueOrDefault(value) ?? root;
        for (Side? around = side; around is not null && !value.IsConstant && !IsLookup(value); around = around.Fork?.Within)
        {
            around.Cost += Function.Cost(value);
        }

        Fork? fork = value.Op == Op.Select && side.Depth < Deepest ? Join(value, side) : null;
        int index = 0;
        foreach (Value operand in operands)
        {
            Side reader = (fork, index++) switch { ({ } of, 1) => of.Yes, ({ } of, 2) => of.No, _ => side };
            sides[operand] = sides.TryGetValue(operand, out Side? other) ? Common(reader, other) : reader;
            firstReaders[operand] = value.Id;
        }
    }

    /// <summary>A fork is printed where its last select stands, so an earlier one may join only if nothing reads it until after that.</summary>
    private Fork Join(Value select, Side side)
    {
        var key = (side, select.Operands[0]);
        if (!open.TryGetValue(key, out Fork? fork) || firstReaders.GetValueOrDefault(select, int.MaxValue) <= fork.Selects[^1].Id)
        {
            open[key] = fork = new Fork(side);
        }

        fork.Selects.Insert(0, select);
        return forks[select] = fork;
    }

    private void Append(Value value)
    {
        Side side = sides[value];
        while (side.Fork is { IsWorthIt: false } cheap)
        {
            side = cheap.Within;
        }

        if (forks.GetValueOrDefault(value) is not { IsWorthIt: true } fork)
        {
            side.Sequence.Add((value, null));
        }
        else if (value == fork.Selects[^1])
        {
            side.Sequence.Add((value, new IfElse([.. fork.Selects], fork.Yes.Sequence, fork.No.Sequence)));
        }
    }

    private sealed class Side(Fork? fork)
    {
        public Fork? Fork => fork;

        public int Depth { get; } = fork is null ? 0 : fork.Within.Depth + 1;

        /// <summary>Of all that only this side needs.</summary>
        public long Cost { get; set; }

        public Sequence Sequence { get; } = [];
    }

    private sealed class Fork
    {
        public Fork(Side within)
        {
            Within = within;
            (Yes, No) = (new Side(this), new Side(this));
        }

        public Side Within { get; }

        public Side Yes { get; }

        public Side No { get; }

        public List<Value> Selects { get; } = [];

        public bool IsWorthIt => Math.Max(Yes.Cost, No.Cost) >= WorthSkipping;
    }
}

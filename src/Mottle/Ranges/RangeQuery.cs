using System.Runtime.CompilerServices;
using Mottle.Ir;

namespace Mottle.Ranges;

/// <summary>
/// Encloses a function's values over a box, each when it is first asked for. One thread uses it, for any number of
/// programs in turn, and once warm it allocates nothing.
/// </summary>
internal sealed class RangeQuery
{
    /// <summary>The stamp of a value that <see cref="Know"/> has outdated.</summary>
    private const int Stale = -1;

    private const int None = -1;

    private RangeStep[] steps = [];
    private int[] places = [];
    private Enclosure[] settled = [];

    /// <summary>Weak, since a thread keeps its query and must not keep the last images with it. The caller holds the binding.</summary>
    private readonly WeakReference<Table[]> tables = new([]);
    private bool close;

    private Enclosure[] values = [];
    private Enclosure[] arguments = [];

    /// <summary>A value is current if its stamp is the epoch, so starting afresh clears nothing.</summary>
    private int[] stamps = [];
    private int epoch;

    /// <summary>The steps that wait for an operand.</summary>
    private int[] waiting = [];

    /// <summary>The steps worked out so far, each after those that it used.</summary>
    private int[] derived = [];
    private int derivedCount;

    /// <summary>Walks through a callee that has no rule, and keeps its values for the other results of <see cref="innerCall"/>.</summary>
    private RangeQuery? inner;
    private int innerCall;

    /// <summary>Starts afresh. A close look goes inside the noises; any other takes each at its full amplitude.</summary>
    public void Begin(RangeBinding binding, in Box box, bool close)
    {
        Reset(binding, close);
        for (int axis = 0; axis < binding.Program.Dimensions; axis++)
        {
            Give(axis, box[axis]);
        }
    }

    /// <summary>The enclosure of any value in the function's body. A call stands for its first result.</summary>
    public Enclosure Of(Value value)
    {
        int place = places[value.Id];
        if (IsMissing(place))
        {
            Walk(place);
        }

        return At(place);
    }

    /// <summary>Replaces a value's enclosure until the next <see cref="Begin"/>, and forgets all that followed from the old one.</summary>
    public void Know(Value value, Enclosure measured)
    {
        int place = places[value.Id];
        if (place < 0)
        {
            return;
        }

        if (!IsMissing(place))
        {
            Forget(place);
        }

        Give(place, double.IsNaN(measured.Low) || double.IsNaN(measured.High) ? Enclosure.AnyOf(value.Kind) : measured);
    }

    private void Reset(RangeBinding binding, bool closely)
    {
        (steps, places, settled, close) = (binding.Program.Steps, binding.Program.Places, binding.Values, closely);
        if (binding.Tables.Length > 0)
        {
            tables.SetTarget(binding.Tables);
        }

        if (values.Length < steps.Length || epoch == int.MaxValue)
        {
            (values, stamps, waiting, derived) = (new Enclosure[steps.Length], new int[steps.Length], new int[steps.Length], new int[steps.Length]);
            epoch = 0;
        }

        epoch++;
        (derivedCount, innerCall) = (0, None);
    }

    private void Give(int place, in Enclosure value)
    {
        values[place] = value;
        stamps[place] = epoch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMissing(int place) => place >= 0 && stamps[place] != epoch;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Enclosure At(int place) => ref place < 0 ? ref settled[~place] : ref values[place];

    private void Walk(int place)
    {
        // Locals stay in registers, where fields would be read again after every store.
        (RangeStep[] all, Enclosure[] found, int[] stamped, int now) = (steps, values, stamps, epoch);
        int depth = 0;
        while (true)
        {
            ref RangeStep step = ref all[place];
            int a = step.A, b = step.B;
            int needed = a >= 0 && stamped[a] != now ? a : !step.IsPlain ? NeededAfterFirst(step) : b >= 0 && stamped[b] != now ? b : None;
            if (needed != None)
            {
                waiting[depth++] = place;
                place = needed;
                continue;
            }

            bool isDone = step.IsPlain ? Arithmetic.TryQuickly(step.Op, step.Kind, At(a), At(b), ref found[place])
                : step.Idiom == Idiom.Square && Arithmetic.TrySquareQuickly(step.Kind, At(a), ref found[place]);
            if (!isDone)
            {
                Work(step, ref found[place]);
            }

            stamped[place] = now;
            derived[derivedCount++] = place;
            if (depth == 0)
            {
                return;
            }

            place = waiting[--depth];
        }
    }

    /// <summary>Another operand that must be worked out, if there is one.</summary>
    private int NeededAfterFirst(in RangeStep step) => step.Op switch
    {
        Op.Select when IsMissing(step.B) && !At(step.A).IsFalse => step.B,
        Op.Select => IsMissing(step.C) && !At(step.A).IsTrue ? step.C : None,
        Op.Result => FirstMissing(step.Parts),
        _ => IsMissing(step.B) ? step.B : None,
    };

    private int FirstMissing(int[] parts)
    {
        foreach (int part in parts)
        {
            if (IsMissing(part))
            {
                return part;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Work(in RangeStep step, ref Enclosure result)
    {
        switch (step.Op)
        {
            case Op.Input:
                result = Enclosure.AnyOf(step.Kind);
                break;
            case Op.Result:
                result = ResultOf(step);
                break;
            case Op.Read:
                result = tables.TryGetTarget(out Table[]? held) ? TableRule.Enclose(held, At(step.A), At(step.B), close) : Enclosure.Anything;
                break;
            case Op.Select:
                result = At(step.A).IsTrue ? At(step.B) : At(step.A).IsFalse ? At(step.C) : At(step.B).Hull(At(step.C));
                break;
            default:
                result = Arithmetic.Apply(step.Op, step.Kind, step.OperandKind, At(step.A), At(step.B));

                // A part is missing where a known value stopped the walk short of it.
                if (step.Idiom != Idiom.None && step.Parts is var parts && FirstMissing(parts) == None)
                {
                    result = Idioms.Narrow(step.Idiom, step.Kind, result, At(parts[0]), At(parts[parts.Length / 2]), At(parts[^1]));
                }

                break;
        }
    }

    private Enclosure ResultOf(in RangeStep step)
    {
        (Callee callee, int[] parts) = (step.Callee!, step.Parts);
        if (arguments.Length < parts.Length)
        {
            arguments = new Enclosure[parts.Length];
        }

        for (int i = 0; i < parts.Length; i++)
        {
            // Part by part: a wider copy of what has only just been stored stalls the processor.
            ref Enclosure argument = ref At(parts[i]);
            arguments[i] = new Enclosure(argument.Low, argument.High, argument.MayBeNaN);
        }

        return callee.RuleFor(step.Output) is { } rule && rule.Applies(arguments) ? rule.Enclose(arguments, step.Output, close) : WalkThrough(step, callee);
    }

    private Enclosure WalkThrough(in RangeStep step, Callee callee)
    {
        if (!close && callee.IsLarge)
        {
            return Enclosure.AnyOf(step.Kind);
        }

        inner ??= new RangeQuery();
        if (step.Pieces is { } pieces)
        {
            (Enclosure all, Enclosure rest, innerCall) = (new Enclosure(double.PositiveInfinity, double.NegativeInfinity), arguments[0], None);
            for (bool more = true; more;)
            {
                more = pieces.Split(ref rest, out Enclosure piece);
                inner.Reset(callee.Body, close);
                inner.Give(0, piece);
                all = all.Hull(inner.Of(callee.Function.Outputs[0]));
            }

            return all;
        }

        if (innerCall != step.Call)
        {
            innerCall = step.Call;
            inner.Reset(callee.Body, close);
            for (int i = 0; i < step.Parts.Length; i++)
            {
                inner.Give(i, arguments[i]);
            }
        }

        return inner.Of(callee.Function.Outputs[step.Output]);
    }

    private void Forget(int changed)
    {
        (stamps[changed], innerCall) = (Stale, None);
        int kept = 0;
        for (int i = 0; i < derivedCount; i++)
        {
            int place = derived[i];
            if (place == changed || (place > changed && UsesStale(steps[place])))
            {
                stamps[place] = Stale;
            }
            else
            {
                derived[kept++] = place;
            }
        }

        derivedCount = kept;
    }

    private bool UsesStale(in RangeStep step)
    {
        bool stale = IsStale(step.A) || IsStale(step.B) || IsStale(step.C);
        foreach (int part in step.Parts)
        {
            stale |= IsStale(part);
        }

        return stale;
    }

    private bool IsStale(int place) => place >= 0 && stamps[place] == Stale;
}

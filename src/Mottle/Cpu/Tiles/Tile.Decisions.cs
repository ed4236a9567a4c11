using System.Runtime.CompilerServices;
using Mottle.Ir;
using Mottle.Plans;
using Mottle.Ranges;

namespace Mottle.Cpu;

// Every decision rests on an enclosure or on the samples themselves, so it can only save work, and never change a bit.
internal unsafe ref partial struct Tile
{
    /// <summary>Looking inside noises may take this share of the time that it could save.</summary>
    private const double LookingShare = 1 / 6.0;

    [ThreadStatic]
    private static RangeQuery? keptKnown, keptInside;

    /// <summary>What is known of each value: at first from the noises' amplitudes alone.</summary>
    private RangeQuery known = null!;
    private RangeQuery? inside;
    private Box box;
    private bool isNear;

    private void BeginRanges()
    {
        if (!pipeline.Plan.Skips)
        {
            return;
        }

        box = binding.Request.Way == Way.Grid ? (walked with { Size = size }).BoxIn(pipeline.Real) : MeasureCoordinates();
        (known, inside) = (keptKnown ??= new RangeQuery(), null);
        known.Begin(binding.Ranges, box, close: false);
        isNear = true;
        for (int axis = 0; axis < pipeline.Plan.Dimensions; axis++)
        {
            isNear &= box[axis] is { MayBeNaN: false } along && Binding.IsNear(along.Low) && Binding.IsNear(along.High);
        }

        for (int i = 0; isNear && i < pipeline.Plan.Steady.Length; i++)
        {
            known.Know(pipeline.Plan.Steady[i], binding.Steady[i]);
        }
    }

    private readonly Box MeasureCoordinates()
    {
        Box measured = default;
        for (int axis = 0; axis < pipeline.Plan.Dimensions; axis++)
        {
            measured[axis] = Scans.Measure(arguments + axis, pipeline.Real, sheets);
        }

        return measured;
    }

    private readonly Enclosure Range(int number) => known.Of(joints[number].Value);

    /// <summary>The joint whose samples this one has in this tile: itself, unless a shortcut applies. Where the caller wants those samples is their home.</summary>
    private int Resolve(int number, Plane* home = null)
    {
        if (states[number].Same == 0)
        {
            int same = joints[number].MayBeFlat && IsFlatByBounds(number) ? number : Shorten(number, home);
            states[number].Same = 1 + (same == number ? number : Resolve(same, home));
        }

        return states[number].Same - 1;
    }

    private bool IsFlatByBounds(int number)
    {
        if (!Range(number).IsSingle && states[number].Effort == Effort.Amplitudes)
        {
            LookCloser(number);
        }

        return Range(number).IsSingle;
    }

    private int Shorten(int number, Plane* home)
    {
        var shortcuts = joints[number].Shortcuts;
        for (int i = 0; i < shortcuts.Length; i++)
        {
            var (shortcut, kept, probe) = shortcuts[i];
            bool holds = shortcut.When switch
            {
                Condition.Equal => IsAt(probe, shortcut.Level) == true,
                Condition.Unequal => IsAt(probe, shortcut.Level) == false,
                Condition.Vanishes => IsAt(probe, shortcut.Level) == true && IsFinite(number, i) && LacksNegativeZero(kept, home),
                _ => IsOrdered(known, shortcut) || (CanAffordLooking(number) && IsOrdered(Inside(), shortcut)),
            };
            if (holds)
            {
                return kept;
            }
        }

        return number;
    }

    /// <summary>True if every sample of a probe is at a level, false if none is, and null if some are or that cannot be told.</summary>
    private bool? IsAt(int probe, double level)
    {
        while (true)
        {
            Enclosure range = Range(probe);
            if (range.Low == level && range.High == level && !range.MayBeNaN)
            {
                return true;
            }

            if (level < range.Low || level > range.High)
            {
                return false;
            }

            if (states[probe].Effort == Effort.Samples)
            {
                return null;
            }

            LookCloser(probe);
        }
    }

    private void LookCloser(int number)
    {
        Joint joint = joints[number];
        int[] reads = PartOf(number).Reads;
        switch (++states[number].Effort)
        {
            case Effort.InsideNoises when CanAffordLooking(number) && !AreMeasured(reads):
                known.Know(joint.Value, Range(number).Intersect(Inside().Of(joint.Value)));
                break;

            // Many masks are often cut from one noise. Once its extremes are measured, most of them are decided for nothing.
            case Effort.MeasuredReads when joint.Shortcuts.Length == 0:
                foreach (int read in reads)
                {
                    // What is worked out from other joints may not be needed once those are measured.
                    if (PartOf(read).Reads.Length > 0 && Range(number).IsSingle)
                    {
                        break;
                    }

                    Measure(read);
                }

                break;
            case Effort.Samples:
                Plane* plane = Make(number);
                ulong first = joint.Value.Kind == Kind.Double ? *(ulong*)plane->Start : *(uint*)plane->Start;
                double level = Semantics.AsNumber(first, joint.Value.Kind);
                if (!double.IsNaN(level) && Scans.Check(plane, joint.Value.Kind, sheets, first, every: true))
                {
                    known.Know(joint.Value, new Enclosure(level, level, false));
                }

                break;
        }
    }

    private readonly bool AreMeasured(int[] numbers)
    {
        bool all = numbers.Length > 0;
        foreach (int number in numbers)
        {
            all &= states[number].IsMeasured;
        }

        return all;
    }

    private void Measure(int number)
    {
        if (!states[number].IsMeasured)
        {
            states[number].IsMeasured = true;
            Enclosure found = Scans.Measure(Make(number), joints[number].Value.Kind, sheets);
            known.Know(joints[number].Value, joints[number].MayBeFlat ? found.Intersect(Range(number)) : found);
        }
    }

    private readonly bool CanAffordLooking(int number) =>
        pipeline.LookingCosts[number] < LookingShare * pipeline.InstructionCost * joints[number].Weight * samples;

    private RangeQuery Inside()
    {
        if (inside is null)
        {
            inside = keptInside ??= new RangeQuery();
            inside.Begin(binding.Ranges, box, close: true);
        }

        return inside;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsOrdered(RangeQuery query, Shortcut shortcut)
    {
        Enclosure kept = query.Of(shortcut.Kept), skipped = query.Of(shortcut.Skipped);
        return !kept.MayBeNaN && !skipped.MayBeNaN && (shortcut.When == Condition.Below ? kept.High < skipped.Low : kept.Low > skipped.High);
    }

    private readonly bool IsFinite(int number, int shortcut) =>
        (isNear && binding.IsFiniteNearby(number, shortcut)) || known.Of(joints[number].Shortcuts[shortcut].Shortcut.Skipped).IsFinite;

    /// <summary>It nearly always does, so the joint is made in its home. If not, the sum needs that memory, and the joint is made again.</summary>
    private bool LacksNegativeZero(int number, Plane* home)
    {
        number = Resolve(number, home);
        JointState* state = states + number;
        if (!state->LacksNegativeZero)
        {
            Kind kind = joints[number].Value.Kind;
            bool onTrial = Offer(number, home);
            state->LacksNegativeZero = Scans.Check(Make(number), kind, sheets, Semantics.BitsOf(-0.0, kind), every: false);
            state->IsPlaced = state->IsMade = state->LacksNegativeZero || !onTrial;
        }

        return state->LacksNegativeZero;
    }
}

using Mottle.Ir;

namespace Mottle.Cpu.Interpreter;

/// <summary>Makes a step of each instruction, for a pass so long that looking for runs to fuse would take seconds.</summary>
internal static class Unfused
{
    public const int FewestInstructions = 40_000;

    public static List<Step> Steps(Pass pass, Scratch scratch, int capacity)
    {
        var workspace = new NoiseStep.Workspace(scratch, capacity);
        var binders = new Dictionary<(Op, Kind, Kind), Func<Operand[], Slot, Step>>();
        int[] unread = new int[pass.Body[^1].Id + 1];
        var slots = new Slot?[unread.Length];
        foreach (Value read in pass.Body.SelectMany(value => value.Operands).Concat(pass.Stores.Select(store => store.Value)).Where(value => value.Id < unread.Length))
        {
            unread[read.Id]++;
        }

        Slot Find(Value value) => value.Id < slots.Length && slots[value.Id] is { } slot ? slot : pass.Find(value);
        Operand Locate(Value value) => new(Find(value), value.Kind);
        Stack<Slot>[] free = [new(), new()];
        var steps = new List<Step>();
        var made = new Dictionary<(Func<Operand[], Slot, Step> Bind, Slot First, Slot Second, Slot Target), Step>();
        foreach (Value value in pass.Body.Where(value => value.Op != Op.Call))
        {
            Value[] operands = value.Op == Op.Result ? value.Operands[0].Operands : value.Operands;
            (Op, Kind, Kind) key = (value.Op, value.Kind, operands[0].Kind);
            Func<Operand[], Slot, Step> bind = value.Op == Op.Result ? Fusion.Noise(value, workspace).Bind
                : binders.TryGetValue(key, out var known) ? known : binders[key] = Fusion.Alone(value).Bind;

            Slot target = free[Slot.SizeOf(value.Kind) / 8].TryPop(out Slot? spare) ? spare : scratch.Reserve(value.Kind, capacity);

            // Slots are used again and again, so a long chain needs only a few different steps.
            var same = (bind, Find(operands[0]), Find(operands[^1]), target);
            steps.Add(operands.Length <= 2 && made.TryGetValue(same, out Step? step) ? step : made[same] = bind(Array.ConvertAll(operands, Locate), target));
            slots[value.Id] = target;
            foreach (Value operand in operands)
            {
                if (slots[operand.Id] is { } finished && --unread[operand.Id] == 0)
                {
                    free[Slot.SizeOf(operand.Kind) / 8].Push(finished);
                }
            }
        }

        steps.AddRange(pass.Stores.Select(store => Step.Copy(Find(store.Value), store.Slot, store.Value.Kind)));
        return steps;
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Mottle.Ir;

namespace Mottle.Cpu.Jit;

/// <summary>Emits a schedule's statements for one vector of lanes, and knows where each of its values is.</summary>
/// <param name="il">Where to emit.</param>
/// <param name="set">The vector width.</param>
/// <param name="schedule">The statements.</param>
/// <param name="load">Pushes a value that is neither in a local nor computed in place.</param>
[RequiresDynamicCode(JitBackend.Why)]
internal sealed class BodyEmitter(ILGenerator il, InstructionSet set, Schedule schedule, Push load)
{
    private readonly Dictionary<Value, LocalBuilder[]> locals = [];

    /// <summary>Loads an outside operand now, into a local.</summary>
    public void Hoist(Value value) => Keep(value, part => Push(value, part));

    public void Emit(Value statement) => Keep(statement, part => Compute(statement, part));

    /// <summary>From here on the value is loaded, so the caller must have stored it.</summary>
    public void Forget(Value value) => locals.Remove(value);

    public void Push(Value value, int part)
    {
        if (locals.TryGetValue(value, out LocalBuilder[]? parts))
        {
            il.Emit(OpCodes.Ldloc, parts[part]);
        }
        else if (schedule.IsInline(value))
        {
            Compute(value, part);
        }
        else
        {
            load(value, part);
        }
    }

    /// <summary>The JIT folds a load into the instruction that uses it only if nothing is computed in between, so a load goes last where it may.</summary>
    private void Compute(Value value, int part)
    {
        if (value is { Op: Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor, Operands: [var a, var b] } && IsLoaded(a) && schedule.IsInline(b) && set.Lanes > 1)
        {
            set.Compute(il, value, part, (operand, which) => Push(operand == a ? b : a, which));
        }
        else
        {
            set.Compute(il, value, part, Push);
        }
    }

    private bool IsLoaded(Value value) => !locals.ContainsKey(value) && !schedule.IsInline(value);

    private void Keep(Value value, Action<int> make) => locals[value] = Values.Times(set.Parts(value.Kind), part =>
    {
        make(part);
        LocalBuilder local = il.DeclareLocal(set.TypeOf(value.Kind));
        il.Emit(OpCodes.Stloc, local);
        return local;
    });
}

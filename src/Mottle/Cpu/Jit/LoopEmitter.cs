using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Mottle.Ir;
using static Mottle.Cpu.Jit.Methods;

namespace Mottle.Cpu.Jit;

/// <summary>What the loops of one kernel have in common.</summary>
/// <param name="Set">The vector width.</param>
/// <param name="Memory">Where to reserve room for spilled values.</param>
/// <param name="Overlaps">Whether a row's last vector steps back to end where the row does.</param>
/// <param name="RowsAhead">How far down the planes are fetched before they are needed, or 0.</param>
internal sealed record LoopSettings(InstructionSet Set, Scratch Memory, bool Overlaps = false, int RowsAhead = 0);

/// <summary>Emits one row of a <see cref="Kernel"/>: for each vector of lanes, the pass's body and its stores.</summary>
[RequiresDynamicCode(JitBackend.Why)]
internal sealed unsafe class LoopEmitter
{
    /// <summary>Registers left free for the parts of an expression.</summary>
    private const int Temporaries = 3;

    private readonly ILGenerator il;
    private readonly InstructionSet set;
    private readonly Pass pass;
    private readonly int granule;
    private readonly LocalBuilder scratch, uniforms, count, lane;

    /// <summary>A value in each plane that the pass reads or writes.</summary>
    private readonly Store[] planeValues;

    /// <summary>Only where the last vector steps back.</summary>
    private readonly LocalBuilder? lastLane;
    private readonly LoopSettings loop;

    /// <summary>For each plane that the pass uses, by number: where this row starts, and the bytes to the next.</summary>
    private readonly Dictionary<int, LocalBuilder> planes = [], rowBytes = [];

    /// <summary>In scalar code, the scratch address of this lane's and this row's 32-bit values. Mono would work them out for each load.</summary>
    private readonly LocalBuilder laneScratch, rowScratch;

    /// <summary>Values that left their registers, in memory that is aligned as the JIT's own stack frame is not.</summary>
    private readonly Dictionary<Value, Slot> spilled = [];

    /// <param name="il">Where to emit. It reads the frame there at once.</param>
    /// <param name="loop">What the kernel's passes have in common.</param>
    /// <param name="pass">For one vector.</param>
    /// <param name="vectors">How many each turn works on.</param>
    public LoopEmitter(ILGenerator il, LoopSettings loop, Pass pass, int vectors = 1)
    {
        (this.il, this.loop, set, this.pass, granule) = (il, loop, loop.Set, pass.Unrolled(vectors, loop.Set.Lanes), vectors * loop.Set.Lanes);
        (scratch, uniforms, count) = (Read(nameof(Frame.Scratch)), Read(nameof(Frame.Uniforms)), Read(nameof(Frame.Count)));
        (lane, laneScratch, rowScratch) = (il.DeclareLocal(typeof(nint)), il.DeclareLocal(typeof(nint)), il.DeclareLocal(typeof(nint)));
        planeValues = FindPlanes(pass);
        Array.ForEach(planeValues, plane => Set(rowBytes[plane.Slot.Offset] = il.DeclareLocal(typeof(nint)), () => PlaneField(plane.Slot.Offset, nameof(Plane.RowBytes))));
        lastLane = loop.Overlaps && planeValues.Length > 0 ? Read(nameof(Frame.LastLane)) : null;
    }

    /// <summary>Emits the whole row, or what is left of it after another emitter's <see cref="EmitWholeTurns"/>.</summary>
    public void EmitRow(LoopEmitter? after = null)
    {
        Label nextVector = il.DefineLabel(), stepBack = il.DefineLabel(), done = il.DefineLabel();
        LocalBuilder back = il.DeclareLocal(typeof(nint));
        Array.ForEach([lane, back], Clear);
        if (after is not null)
        {
            Set(lane, () => il.Emit(OpCodes.Ldloc, after.lane));
            Branch(lane, OpCodes.Bge, count, done);
            Label whole = il.DefineLabel();
            Branch(lane, OpCodes.Ble, lastLane!, whole);
            SetToLastLane(back);
            il.MarkLabel(whole);
        }

        Action turn = Prepare();

        // A loop round the loop, since the JIT aligns only one that it enters at the top.
        il.MarkLabel(stepBack);
        if (lastLane is not null)
        {
            MovePlanes(back);
        }

        il.MarkLabel(nextVector);
        turn();
        Branch(lane, lastLane is null ? OpCodes.Blt : OpCodes.Ble, lastLane ?? count, nextVector);
        if (lastLane is not null)
        {
            SetToLastLane(back);
            Branch(lane, OpCodes.Blt, count, stepBack);
        }

        il.MarkLabel(done);
    }

    /// <summary>Emits as many turns of a grid's row as fit in it, which may be none.</summary>
    public void EmitWholeTurns()
    {
        Label nextTurn = il.DefineLabel(), done = il.DefineLabel();
        LocalBuilder lastTurn = il.DeclareLocal(typeof(nint));
        Set(lastTurn, () =>
        {
            il.Emit(OpCodes.Ldloc, lastLane!);
            il.Offset(set.Lanes - granule);
        });
        Clear(lane);
        Branch(lane, OpCodes.Bgt, lastTurn, done);
        Action turn = Prepare();
        il.MarkLabel(nextTurn);
        turn();
        Branch(lane, OpCodes.Ble, lastTurn, nextTurn);
        il.MarkLabel(done);
    }

    /// <summary>Pushes this row's entry of an array of ints in the scratch memory.</summary>
    public void PushOfRow(int offset)
    {
        Address(new Slot(Area.Rows, offset), Kind.Int, 0);
        il.Emit(OpCodes.Ldind_I4);
    }

    /// <summary>Emits what a row needs once, and gives what emits a turn of its loop.</summary>
    private Action Prepare()
    {
        var (early, late) = pass.SortStores();
        var schedule = new Schedule(set.Lanes > 1 ? Overlap.Of(pass.Body, set.Registers) : pass.Body,
            early.Select(stores => stores.Key), late.Map(store => store.Value), set);
        int registers = set.Registers - Temporaries - Holds(Op.CompassX) - Holds(Op.CompassY);
        var body = new BodyEmitter(il, set, schedule, Load);
        Array.ForEach(planeValues, plane => FindRow(plane.Slot.Offset));
        KeepAddress(rowScratch, Area.Rows);

        // Spare registers hold the shared values that are used most. Constants are read like the rest, or the JIT would
        // hoist every one of them and then spill them.
        foreach (Value shared in SharedByUse().Take(set.Lanes == 1 ? 0 : registers - schedule.Pressure))
        {
            body.Hoist(shared);
        }

        return () =>
        {
            KeepAddress(laneScratch, Area.Lanes);
            Statements(body, schedule.Statements, early, schedule.Spills(set.Lanes == 1 ? int.MaxValue : registers));
            Store(body, late);
            for (int lanesOn = 0; lanesOn < granule && loop.RowsAhead > 0; lanesOn += set.Lanes)
            {
                Array.ForEach(planeValues, plane => Prefetch(plane.Slot with { LanesOn = lanesOn }));
            }

            Set(lane, () =>
            {
                il.Emit(OpCodes.Ldloc, lane);
                il.Offset(granule);
            });
        };
    }

    /// <summary>The operands that are the same in every lane, the most used first.</summary>
    private IEnumerable<Value> SharedByUse()
    {
        var own = new HashSet<Value>(pass.Body);
        return pass.Body.SelectMany(value => value.Op is Op.ShiftLeft or Op.ShiftRight or Op.Read ? [] : value.Operands)
            .Where(value => !own.Contains(value) && !pass.Find(value).PerLane)
            .GroupBy(value => value).OrderByDescending(uses => uses.Count()).Select(uses => uses.Key);
    }

    private void Statements(BodyEmitter body, Value[] statements, ILookup<Value, Store> early, ILookup<Value, Value> spills)
    {
        foreach (Value statement in statements)
        {
            body.Emit(statement);
            Store(body, early[statement]);
            foreach (Value value in spills[statement])
            {
                spilled[value] = early[value].FirstOrDefault()?.Slot ?? loop.Memory.Reserve(value.Kind, set.Lanes, Area.Vector);
                Store(body, early.Contains(value) ? [] : [new Store(value, spilled[value])]);
                body.Forget(value);
            }
        }
    }

    private static Store[] FindPlanes(Pass pass)
    {
        var seen = new HashSet<int>();
        return [.. pass.Body.SelectMany(value => value.Operands).Concat(pass.Stores.Select(store => store.Value))
            .Where(value => value.Op == Op.Input).Select(value => new Store(value, pass.Find(value))).Concat(pass.Stores)
            .Where(place => place.Slot.IsPlane && seen.Add(place.Slot.Offset))];
    }

    /// <summary>1 if the body has an operation whose table takes a register of its own.</summary>
    private int Holds(Op op) => Array.Exists(pass.Body, value => value.Op == op) ? 1 : 0;

    /// <summary>Moves each plane by some lanes, so that a last vector ends where its row does.</summary>
    private void MovePlanes(LocalBuilder lanes)
    {
        foreach (var (value, slot) in planeValues)
        {
            Set(planes[slot.Offset], () =>
            {
                il.Emit(OpCodes.Ldloc, planes[slot.Offset]);
                il.Emit(OpCodes.Ldloc, lanes);
                Scale(Slot.SizeOf(value.Kind));
                il.Emit(OpCodes.Add);
            });
        }
    }

    private void FindRow(int plane) => Set(planes[plane] = il.DeclareLocal(typeof(nint)), () =>
    {
        il.Emit(OpCodes.Ldloc, rowBytes[plane]);
        il.Emit(OpCodes.Ldarg, RowArgument);
        il.Emit(OpCodes.Mul);
        PlaneField(plane, nameof(Plane.Row));
        il.Emit(OpCodes.Add);
    });

    private void Prefetch(Slot plane)
    {
        Address(plane, Kind.Float, 0);
        il.Emit(OpCodes.Ldloc, rowBytes[plane.Offset]);
        il.Emit(OpCodes.Ldc_I4, loop.RowsAhead);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
        set.Prefetch(il);
    }

    private void Load(Value value, int part)
    {
        Slot slot = spilled.TryGetValue(value, out Slot? spill) ? spill : pass.Find(value);
        Address(slot, value.Kind, part);
        if (slot.PerLane)
        {
            il.Emit(OpCodes.Ldobj, set.TypeOf(value.Kind));
        }
        else
        {
            il.LoadElement(value.Kind);
            set.Broadcast(il, value.Kind);
        }
    }

    private void Store(BodyEmitter body, IEnumerable<Store> stores)
    {
        foreach (var (value, slot) in stores)
        {
            for (int part = 0; part < set.Parts(value.Kind); part++)
            {
                Address(slot, value.Kind, part);
                body.Push(value, part);
                il.Emit(OpCodes.Stobj, set.TypeOf(value.Kind));
            }
        }
    }

    private void KeepAddress(LocalBuilder local, Area area)
    {
        if (set.Lanes == 1)
        {
            Set(local, () => Start(new Slot(area, 0), Kind.Float));
        }
    }

    private void Address(Slot slot, Kind kind, int part)
    {
        if (set.Lanes == 1 && kind != Kind.Double && slot.Area is Area.Lanes or Area.Rows)
        {
            il.Emit(OpCodes.Ldloc, slot.PerLane ? laneScratch : rowScratch);
        }
        else
        {
            Start(slot, kind);
        }

        il.Offset((slot.IsPlane ? 0 : slot.Offset) + (slot.PerLane ? (slot.LanesOn + part * set.Lanes / set.Parts(kind)) * Slot.SizeOf(kind) : 0));
    }

    /// <summary>Pushes the address that a slot's offset counts from, for this lane and row.</summary>
    private void Start(Slot slot, Kind kind)
    {
        il.Emit(OpCodes.Ldloc, slot.Area switch
        {
            Area.Uniform => uniforms,
            Area.Input or Area.Output => planes[slot.Offset],
            _ => scratch,
        });
        if (slot.Area is Area.Lanes or Area.Input or Area.Output or Area.Rows)
        {
            if (slot.PerLane)
            {
                il.Emit(OpCodes.Ldloc, lane);
            }
            else
            {
                il.Emit(OpCodes.Ldarg, RowArgument);
            }

            Scale(Slot.SizeOf(kind));
            il.Emit(OpCodes.Add);
        }
    }

    private void Scale(int bytes)
    {
        il.Emit(OpCodes.Ldc_I4, bytes == 8 ? 3 : 2);
        il.Emit(OpCodes.Shl);
    }

    private void Set(LocalBuilder local, Action push)
    {
        push();
        il.Emit(OpCodes.Stloc, local);
    }

    private void Clear(LocalBuilder local) => Set(local, () =>
    {
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Conv_I);
    });

    /// <summary>Sets a local to the lanes from here to where the last vector starts.</summary>
    private void SetToLastLane(LocalBuilder local) => Set(local, () =>
    {
        il.Emit(OpCodes.Ldloc, lastLane!);
        il.Emit(OpCodes.Ldloc, lane);
        il.Emit(OpCodes.Sub);
    });

    private void Branch(LocalBuilder left, OpCode comparison, LocalBuilder right, Label target)
    {
        il.Emit(OpCodes.Ldloc, left);
        il.Emit(OpCodes.Ldloc, right);
        il.Emit(comparison, target);
    }

    private LocalBuilder Read(string field)
    {
        LocalBuilder local = il.DeclareLocal(typeof(nint));
        Set(local, () => Field(field));
        return local;
    }

    private void Field(string name)
    {
        il.Emit(OpCodes.Ldarg, FrameArgument);
        il.Emit(OpCodes.Ldfld, typeof(Frame).GetField(name)!);
    }

    private void PlaneField(int plane, string name)
    {
        Field(nameof(Frame.Planes));
        il.Offset(plane * sizeof(Plane));
        il.Emit(OpCodes.Ldfld, typeof(Plane).GetField(name)!);
    }
}

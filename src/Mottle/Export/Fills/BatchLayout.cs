using Mottle.Ir;
using Mottle.Plans;

namespace Mottle.Export.Fills;

/// <summary>The loops and the memory of a batch: one stage, run on a block of points at a time.</summary>
internal sealed class BatchLayout
{
    public BatchLayout(Setup setup, Form form)
    {
        Routine routine = setup.Routine;
        Space = setup.Space.Copy();
        var places = new Dictionary<Value, Place>(setup.Places);
        Tails = Values.Times(routine.Dimensions, axis =>
        {
            places[routine.Function.Inputs[axis]] = new Place(Zone.Input, form.RealBuffer, axis);
            return Space.Reserve(Zone.Columns, routine.Real);
        });
        Planes = routine.Function.Outputs.Map(_ => Space.Reserve(Zone.Columns, Kind.Float))[0];
        Points = Loop.Cut("points", Over.Points, routine.Varying, setup.Outputs, places, Space, form);
        Granule = form.BatchGranule;
        Space.Columns = form.StripFor(Space.CountOf(Zone.Columns), Points.Length) & -Granule;
    }

    public Workspace Space { get; }

    /// <summary>A block's count is a multiple of this.</summary>
    public int Granule { get; }

    /// <summary>For each axis, room to copy the last few points to, so that no vector reaches past the caller's memory.</summary>
    public Place[] Tails { get; }

    /// <summary>The first of a plane for each channel, for results that cannot go straight to the caller.</summary>
    public Place Planes { get; }

    public Loop[] Points { get; }
}

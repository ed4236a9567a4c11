using System.Runtime.CompilerServices;
using Mottle.Cpu;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Ranges;

namespace Mottle;

public sealed partial class Sampler
{
    /// <summary>What samplers of one <c>Compile</c> share, by the function of each dimension.</summary>
    private static readonly ConditionalWeakTable<Function, Survey> Surveys = new();

    [ThreadStatic]
    private static RangeQuery? boundsQuery;

    private BoundSurvey? surveyed;

    /// <summary>
    /// A range that holds every channel of every sample of a grid, found without sampling it. It looks inside the noises,
    /// so for a chunk of a world it is far narrower than <see cref="Bounds"/>, and can show that no surface passes through.
    /// </summary>
    /// <remarks>
    /// It also holds every position between the samples. As in <see cref="Bounds"/>, a NaN does not count. It generates no
    /// code, and once warm it allocates nothing.
    /// </remarks>
    /// <exception cref="ArgumentException">The grid has no size.</exception>
    /// <exception cref="FieldException">The field cannot be evaluated in the grid's dimension.</exception>
    public Bounds BoundsOver(Grid grid) => BoundsOver(grid, out _);

    internal Bounds BoundsOver(in Grid grid, out bool mayBeNaN)
    {
        int dims = Request.For(grid).Dimensions;
        var (survey, binding, promised, _) = SurveyOf(dims);
        Box box = grid.BoxIn(survey.Program.Function.Inputs[0].Kind);
        RangeQuery query = boundsQuery ??= new RangeQuery();
        query.Begin(binding, box, close: true);
        Enclosure found = Enclosure.NaN;
        mayBeNaN = false;
        foreach (Value channel in survey.Program.Function.Outputs)
        {
            Enclosure range = query.Of(channel);
            (found, mayBeNaN) = (found.Hull(range), mayBeNaN || range.MayBeNaN);
        }

        for (int axis = 0; axis < dims; axis++)
        {
            promised &= box[axis].Magnitude <= Region.Promised;
        }

        // A field knows some things that its instructions do not show, such as that a terrace stays near its source.
        Enclosure everywhere = promised ? new(survey.Everywhere.Min, survey.Everywhere.Max) : Enclosure.Anything;
        var (low, high) = (Math.Max(found.Low, everywhere.Low), Math.Min(found.High, everywhere.High));
        return low <= high ? new Bounds((float)low + 0f, (float)high + 0f) : new Bounds((float)everywhere.Low, (float)everywhere.High);
    }

    private BoundSurvey SurveyOf(int dims)
    {
        for (BoundSurvey? known = surveyed; known is not null; known = known.Next)
        {
            if (known.Survey.Program.Dimensions == dims)
            {
                return known;
            }
        }

        return NewSurvey(dims);
    }

    /// <summary>Two threads may both get here. If one's work is lost, it is done again.</summary>
    private BoundSurvey NewSurvey(int dims)
    {
        Survey survey = Surveys.GetValue(compiled.FunctionFor(dims), function => new Survey(new RangeProgram(function, dims), Field.BoundsIn(dims)));
        survey = swapped is null ? survey : survey with { Everywhere = BoundsIn(dims) };
        bool promised = Math.Abs(Time) <= Region.Promised && Array.TrueForAll(parameters, value => Math.Abs(value) <= Region.Promised);
        var bound = new BoundSurvey(survey, survey.Program.Bind(Inputs()), promised, surveyed);
        Volatile.Write(ref surveyed, bound);
        return bound;
    }

    private sealed record Survey(RangeProgram Program, Bounds Everywhere);

    /// <summary>A survey with this sampler's values, and whether those are within what <see cref="Bounds"/> promises to hold for.</summary>
    private sealed record BoundSurvey(Survey Survey, RangeBinding Binding, bool IsPromised, BoundSurvey? Next);
}

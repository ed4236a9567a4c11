using Mottle.Ir;

namespace Mottle.Fields;

/// <summary>What one channel of an octave comes to over all space.</summary>
/// <param name="Mean">Its mean, or exactly 0 if that cannot be told from 0, or if it has none.</param>
/// <param name="Lowness">The mean of <see cref="Damping.Lowness"/>, if there is a weight.</param>
/// <param name="Steepness">The mean square of its slope across a cell, if there is erosion.</param>
internal sealed record Average(Value Mean, Value? Lowness, Value? Steepness);

/// <summary>
/// Averages a field over all space, by tracing it once for each <see cref="Draw"/>. It is arithmetic like any other,
/// so it folds to a number unless a parameter or the time has a say, and a parameter gives the bits of its literal.
/// Stored worlds depend on every step of it.
/// </summary>
internal sealed class Averages
{
    /// <summary>Bare coordinates are drawn from within this distance: far, beside any pattern's size, yet with detail left in a float.</summary>
    private const double Near = 1e4;

    /// <summary>They are drawn again from this far. A field that grows with distance has no average, and shows it by the change.</summary>
    private const double Far = 1e6;

    /// <summary>The error of a mean, as a share of the spread of its draws, if one noise is drawn and if several are.</summary>
    private const double LoneError = 0.03, JointError = 0.3;

    /// <summary>The same, as a share of the change between near and far: two and a half standard errors.</summary>
    private const double CoordinateError = 0.3;

    /// <summary>The same, as a share of the size of a few draws, for what cancels but for rounding.</summary>
    private const double RoundingError = 1e-5;

    /// <summary>Irrational steps by which each axis goes round its range, so that no two fall in line.</summary>
    private static readonly double[] Strides = [Math.Sqrt(2), Math.Sqrt(3), Math.Sqrt(7), Math.Sqrt(13)];

    private readonly Dictionary<(Field Field, Field CellSize, int Space, int Clocks, bool Weighted, bool Eroded), Function> known = [];

    /// <summary>The average of each channel, in the dimension of a scope.</summary>
    public Average[] Of(Scope scope, Field field, Field cellSize, Damping damping)
    {
        var (weighted, eroded) = (damping.Weight is not null, damping.Erosion is not null);
        var key = (field, cellSize, scope.Space.Length, scope.Clocks.Length, weighted, eroded);
        if (!known.TryGetValue(key, out Function? function))
        {
            known[key] = function = Trace(scope, field, weighted, eroded ? cellSize : null);
        }

        Value[] results = Rewriting.Expand(scope.Seed.Graph, function,
            [scope.Lowering.Time, .. field.Parameters.Select(scope.Lowering.ValueOf), .. field.Images.SelectMany(image => scope.Lowering.InputsOf(image).All)]);
        return Values.Times(field.Channels, c => new Average(results[3 * c], weighted ? results[3 * c + 1] : null, eroded ? results[3 * c + 2] : null));
    }

    /// <summary>A function of the time, the parameters and the images, with a graph of its own so that what folds away costs the field nothing.</summary>
    private static Function Trace(Scope like, Field field, bool weighted, Field? cellSize)
    {
        var graph = new Graph(limited: false);
        Value time = graph.Input(like.Frequency.Kind, "t");
        var inputs = field.Parameters.ToDictionary(p => p.Name, p => graph.Input(time.Kind, p.Name), StringComparer.OrdinalIgnoreCase);
        Func<FieldImage, ImageInputs> images = ImageInputs.Declare(graph, field, time.Kind, like.Lowering.Storage);
        Scope Drawn(int number, double reach)
        {
            Lowering lowering = like.Lowering.Drawing(new Draw(number), time, parameter => inputs[parameter.Name], images);
            Axis[] space = like.Space.Map((_, i) => new Axis(time.Like(Math.Sign(number) * ((Math.Abs(number) * Strides[i] + 0.5) % 1 * 2 - 1) * reach)));
            return new Scope(lowering, space, graph.Constant(0, Kind.Int)) { Clocks = like.Clocks.Map(_ => new Axis(time.Like(0))) };
        }

        Scope[] scopes = Values.Times(Draw.Count, i => Drawn(i - Draw.Last, Near));
        Value[][] near = scopes.Map(scope => scope.Read(field)), far = Values.Times(Draw.Count, i => Drawn(i - Draw.Last, Far).Read(field));
        double error = scopes[0].Lowering.Draw!.Noises > 1 ? JointError : LoneError;
        Value[][]? steepness = cellSize is null ? null : scopes.Map(scope => Steepness(scope, field, cellSize));
        Value[] results = [.. Enumerable.Range(0, field.Channels).SelectMany(c =>
        {
            Value[] draws = near.Map(values => values[c]);
            Value unused = draws[0].Like(0);
            return new[]
            {
                Significant(draws, far.Map(values => values[c]), error),
                weighted ? Mean(draws.Map(Damping.Lowness)) : unused,
                steepness is null ? unused : Mean(steepness.Map(values => values[c])),
            };
        })];

        return Rewriting.Finish("average", graph, results);
    }

    private static Value[] Steepness(Scope outer, Field field, Field cellSize)
    {
        Scope scope = outer.Varied();
        return scope.Differentiate(scope.Read(field)).Map(dual =>
        {
            Value[] perCell = dual.Slopes.Map(slope => slope * outer.Real(cellSize).As(slope.Kind));
            return perCell.Dot(perCell).Min(1e20);
        });
    }

    /// <summary>The mean, or 0 if it is within its own error of that. A field that is as often negative as positive so fades to 0 itself.</summary>
    private static Value Significant(Value[] draws, Value[] far, double error)
    {
        // Opposite draws cancel exactly in whatever is odd in the noises, which then adds nothing to the error either.
        Value[] pairs = Values.Times(Draw.Last, i => (draws[i] + draws[^(i + 1)]) * 0.5);
        Value mean = (Sum(pairs) * 2 + draws[Draw.Last]) / Draw.Count;
        Value doubt = Mean(pairs.Map(pair => (pair - mean).Abs())) * error + Mean([.. draws.Take(4).Select(draw => draw.Abs())]) * RoundingError;
        if (!draws.SequenceEqual(far))
        {
            doubt += Mean(draws.Map((draw, i) => (draw - far[i]).Abs())) * CoordinateError;
        }

        return (mean.Abs() > doubt).Select(mean, mean.Like(0));
    }

    private static Value Mean(Value[] values) => Sum(values) / values.Length;

    /// <summary>By halves, which rounds so little that a mean stays inside a fractal's bounds. Mono 6 cannot index a ReadOnlySpan.</summary>
    private static Value Sum(Span<Value> values) =>
        values.Length == 1 ? values[0] : Sum(values[..(values.Length / 2)]) + Sum(values[(values.Length / 2)..]);
}

namespace Mottle.Ir;

/// <summary>
/// Where a sum over octaves stood after each of them. It tells a printer where to look for a loop, and no value depends on it.
/// </summary>
/// <param name="Totals">For each thing that is carried from octave to octave, its value after each; null where nothing needs it.</param>
/// <param name="Depth">0, or one more than that of the deepest series inside an octave.</param>
internal sealed record Series(Value?[][] Totals, int Depth)
{
    /// <summary>The same series after a pass that makes any number of values of each one.</summary>
    public Series Split(Func<Value, Value?[]> parts) => this with
    {
        Totals = [.. Totals.SelectMany(total =>
        {
            Value?[][] split = total.Map(value => value is null ? [] : parts(value));
            return Values.Times(split.Max(octave => octave.Length), i => split.Map(octave => i < octave.Length ? octave[i] : null));
        }).Where(total => Array.Exists(total, value => value is not null))],
    };

    public Series Map(Func<Value, Value?> copy) => Split(value => [copy(value)]);
}

/// <summary>Gathers a <see cref="Series"/> while its octaves are traced, if the graph keeps them.</summary>
internal sealed class SeriesRecorder(Graph graph)
{
    private readonly int earlier = graph.Series?.Count ?? 0;
    private readonly List<Value?[]> octaves = [];

    /// <summary>Each octave must list the same things in the same order.</summary>
    public void EndOctave(IEnumerable<Value?> totals)
    {
        if (graph.Series is not null)
        {
            octaves.Add([.. totals]);
        }
    }

    public void End() => graph.Series?.Add(new Series(Values.Times(octaves[0].Length, i => octaves.Map(octave => octave[i])),
        graph.Series.Skip(earlier).Aggregate(0, (depth, inner) => Math.Max(depth, inner.Depth + 1))));
}

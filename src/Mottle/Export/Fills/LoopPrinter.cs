using Mottle.Export.Staged;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Export.Fills;

/// <summary>Prints a <see cref="Loop"/> as a method.</summary>
internal sealed class LoopPrinter(Loop loop, Workspace space, Form form, int dimensions)
{
    /// <summary>Where to read each value that is in memory by now.</summary>
    private readonly Dictionary<Value, Place> places = new(loop.Loads);

    public string Print(HelperSet helpers, int granule)
    {
        var reads = loop.Body.SelectMany(Loop.Reads).ToLookup(value => value);
        Value[] invariants = [.. loop.Loads.Keys.Where(value => !IsPerLane(loop.Loads[value])).OrderByDescending(value => reads[value].Count())];
        Value[] hoisted = loop.Over == Over.Once ? [] : [.. form.Hoisted(loop, invariants)];
        var names = hoisted.Select((value, i) => (value, i)).ToDictionary(entry => entry.value, entry => $"u{entry.i}");
        string? Outside(Value value, int part) => ImageArgument.IsTable(value) ? form.NameOf(value)
            : names.GetValueOrDefault(value) ?? (places.ContainsKey(value) ? Load(value, part) : null);

        var stores = loop.Stores.ToLookup(store => store.Value, store => store.Place);
        string[] Store(StraightLine code, Value value) => [.. stores[value].SelectMany(place => Values.Times(form.Dialect.PartsOf(value.Kind), part =>
            form.Store(value.Kind, BufferOf(place), OffsetOf(place), IsPerLane(place), part, code.Spell(value, part))))];
        string[] After(StraightLine code, Value value)
        {
            string[] statements = Store(code, value);
            foreach (Value spilled in loop.Spills[value])
            {
                code.Forget(spilled);
                places[spilled] = stores[spilled].First();
            }

            return statements;
        }

        var code = new StraightLine(helpers, loop.Body, Outside, stores.Select(group => group.Key), After);
        string[] passedOn = [.. stores.Select(group => group.Key).Except(loop.Body).SelectMany(value => Store(code, value))];

        string body = Layout.Lines([.. code.Statements, .. passedOn]);
        string Hoist(bool perRow) => Layout.Lines(hoisted.Where(value => loop.Loads[value].Zone == Zone.Rows == perRow)
            .Select(value => $"{form.Dialect.Types[value.Kind]} {names[value]} = {Load(value, part: 0)};"));
        string? line = loop.Stores.Any(store => store.Place.Zone == Zone.Output) ? form.Alias("line", "output", "row * stride") : null;
        body = loop.Over switch
        {
            Over.Once => body,
            Over.Samples => form.Block("for (; row < end; row++)", Layout.Lines([line, Hoist(perRow: true), form.EachLane(body, granule)])),
            _ => Layout.Lines([Hoist(perRow: true), form.EachLane(body, granule)]),
        };
        return form.Method(loop.Name, [.. form.Workspaces, .. Parameters()], Layout.Lines([.. code.Constants, Hoist(perRow: false), body]), isLoop: true);
    }

    private string[] Parameters() => loop.Over switch
    {
        Over.Once => [],
        Over.Rows => [$"{form.Index} count"],
        Over.Columns => [$"{form.Index} row", $"{form.Index} count"],
        Over.Samples => [form.Buffer("output"), $"{form.Index} stride", $"{form.Index} row", $"{form.Index} end", $"{form.Index} count"],
        _ => [form.Buffer("output"), .. form.Points(dimensions), $"{form.Index} count"],
    };

    private bool IsPerLane(Place place) => place.Zone is Zone.Columns or Zone.Input or Zone.Output || (place.Zone == Zone.Rows && loop.Over == Over.Rows);

    private string BufferOf(Place place) => place.Zone switch
    {
        Zone.Input => $"{Site.AxisNames[place.Index]}",
        Zone.Output => loop.Over == Over.Samples ? "line" : "output",
        _ => place.Buffer,
    };

    private int OffsetOf(Place place) => place.Zone switch
    {
        Zone.Input => 0,
        Zone.Output => place.Index * space.Columns,
        _ => space.OffsetOf(place),
    };

    private string Load(Value value, int part)
    {
        Place place = places[value];
        return IsPerLane(place) || place.Zone == Zone.Uniform
            ? form.Load(value.Kind, BufferOf(place), OffsetOf(place), IsPerLane(place), part)
            : form.Broadcast(value.Kind, BufferOf(place), Form.Sum(OffsetOf(place), place.Zone == Zone.Rows ? "row" : null));
    }
}

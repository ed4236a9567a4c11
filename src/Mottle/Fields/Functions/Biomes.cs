using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;

namespace Mottle;

/// <summary>
/// Several fields in one world, each exactly itself in its own part and blended smoothly at the borders. The result stays
/// between the fields that meet there, and a sampler computes only those that show.
/// </summary>
public static class Biomes
{
    /// <summary>A shader function takes at most 255 arguments, and one here is given four for each point.</summary>
    private const int Limit = 60;

    /// <summary>Gives each place the field whose point is nearest to the key there, such as its heat and wetness.</summary>
    /// <param name="key">One to four channels.</param>
    /// <param name="softness">Where the key is this much nearer to one point than to any other, the result is exactly that field.</param>
    /// <param name="biomes">Pairs of a point, with as many channels as the key, and its field.</param>
    public static Field Blend(Field key, Field softness, params Field[] biomes)
    {
        softness = Arguments.Within(Arguments.Given(softness), 0, 1e15, name: nameof(softness));
        if (Arguments.Given(biomes).Length == 0 || biomes.Length % 2 != 0)
        {
            throw new ArgumentException("blend takes a key, a softness and then one or more pairs of a point and its field", nameof(biomes));
        }

        Field[] fields = Checked([.. biomes.Where((_, i) => i % 2 == 1)], nameof(biomes));
        var places = new Places(Arguments.Any(key), biomes);
        return new Field(new("blend", [key, softness, .. biomes]), region => Hull(region, fields, places.IsWild(region)), scope =>
        {
            var (present, weights) = places.Weigh(scope, Nearness.Width(scope.Read(softness)[0]));
            return Mix(scope, fields, present, weights);
        });
    }

    /// <summary>Gives each cell of a cellular pattern one of the fields. Nothing shows between two cells of the same one.</summary>
    /// <param name="scale">The cell's size. The cells are those of cellular noise at the same scale and seed.</param>
    /// <param name="softness">The width of a border in cells, from 0 to 1.</param>
    /// <param name="fields">One or more.</param>
    /// <param name="choose">Read at each cell's point. The fields share 0 to 1 evenly, in order. By default they are picked at random.</param>
    /// <param name="seed">Picks another pattern.</param>
    public static Field Regions(Field scale, Field softness, Field[] fields, Field? choose = null, int seed = 0)
    {
        scale = Arguments.Size(Arguments.Given(scale), perAxis: true, nameof(scale));
        softness = Arguments.Within(Arguments.Given(softness), 0, 1, name: nameof(softness));
        fields = Checked([.. Arguments.Given(fields)], nameof(fields));
        choose = choose is null ? null : Arguments.Single(choose);
        Spelling spelling = new("regions", [scale, softness, .. fields, choose, seed]);
        return new Field(spelling, region => Hull(region, fields, region.Overflows(scale)), scope =>
        {
            var (cells, labels) = CellsOf(scope, spelling);
            return Mix(scope, fields, cells.Presence(labels, fields.Length), cells.Weights(labels, fields.Length));
        }, Traits.Position);
    }

    /// <summary>The number, from 0, of the field whose point or cell weighs most. None of the fields is computed for it.</summary>
    /// <param name="source">What <see cref="Blend"/> or <see cref="Regions"/> gave.</param>
    public static Field Winner(this Field source)
    {
        Spelling call = Arguments.Given(source).Spelling.Written;
        if (call.Name == "blend")
        {
            var places = new Places((Field)call.Arguments[0]!, [.. call.Fields.Skip(2)]);
            return new Field(new("winner", source), _ => [new(0, call.Arguments.Length / 2 - 2)], scope => [places.Winner(scope)]);
        }

        return call.Name != "regions"
            ? throw new ArgumentException("winner takes a blend or regions itself, before anything else is done to it", nameof(source))
            : new Field(new("winner", source), _ => [new(0, RegionCount(call) - 1)], scope =>
            {
                var (cells, labels) = CellsOf(scope, call);
                return [cells.Winner(labels)];
            });
    }

    /// <summary>The call has two arguments before its fields and two after.</summary>
    private static int RegionCount(Spelling regions) => regions.Arguments.Length - 4;

    /// <summary>The cells around the sample, and the number of each one's field.</summary>
    private static (RegionCells Cells, Value[] Labels) CellsOf(Scope scope, Spelling regions)
    {
        var (scale, softness, choose) = ((Field)regions.Arguments[0]!, (Field)regions.Arguments[1]!, (Field?)regions.Arguments[^2]);
        var placement = new Placement(scope, scale, regions);
        Site site = placement.Cells(Hash.Derive(scope.Seed, Purpose.Seed, (int)regions.Arguments[^1]!), scope.Number(1).As(Kind.Float), Orientation.Lattice);
        var cells = new RegionCells(site, scope.Float(softness));
        Value[] shares = choose is null ? cells.Chances : cells.Positions.Map(point => placement.At(point, Orientation.Lattice).Float(choose));
        return (cells, shares.Map(share => (share * RegionCount(regions)).Floor().Max(0).Min(RegionCount(regions) - 1).Named("label")));
    }

    /// <summary>
    /// A running mean, in which each field comes in by its share of the weight so far. Every step is a choice on whether the
    /// field is present, or the first that is, so a block of samples can pass over it.
    /// </summary>
    private static Value[] Mix(Scope scope, Field[] fields, Value[] present, Value[] weights)
    {
        int channels = fields.Max(field => field.Channels);
        Value[][] values = Values.Times(channels, c => Channelwise.OfOneKind(fields, fields.Map(field => scope.Read(field).Channel(c))));
        Value[] mean = values.Map(channel => channel[0]);
        Value total = present[0].EqualTo(0).Select(weights[0].Like(0), weights[0]);
        for (int i = 1; i < fields.Length; i++)
        {
            (Value absent, Value first, Value sum) = (present[i].EqualTo(0), total.EqualTo(0), total + weights[i]);

            // A share just under 1 cannot round the mean past either of its ends.
            Value share = (weights[i] / (sum * (1 + 1.0 / (1 << 21)) + 1e-20)).Named("share");
            mean = mean.Map((before, c) => absent.Select(before, first.Select(values[c][i], before.Lerp(values[c][i], share.As(before.Kind)))).Named("mean"));
            total = absent.Select(total, sum).Named("total");
        }

        return mean;
    }

    private static Interval[] Hull(Region region, Field[] fields, bool mayBeNaN) => Values.Times(fields.Max(field => field.Channels), c =>
        Interval.Hull(fields.Select(field => region.Of(field).Channel(c))).Spanned().OrNaN(mayBeNaN));

    private static Field[] Checked(Field[] fields, string name)
    {
        if (fields.Length is 0 or > Limit)
        {
            throw Arguments.Refuse(name, $"there must be from 1 to {Limit} fields, not {fields.Length}");
        }

        int channels = fields.Max(field => Arguments.Any(field, name).Channels);
        int odd = Array.FindIndex(fields, field => field.Channels != 1 && field.Channels != channels);
        return odd < 0 ? fields : throw Arguments.Refuse(name,
            $"field {odd + 1} has {fields[odd].Channels} channels and another has {channels}; each needs the same number, or one");
    }

    /// <summary>A key, and the points that it is measured against.</summary>
    private sealed class Places
    {
        private readonly Field key;
        private readonly Field[] points;

        public Places(Field key, Field[] biomes)
        {
            (this.key, points) = (key, [.. biomes.Where((_, i) => i % 2 == 0).Select(point => Arguments.Finite(point, nameof(biomes)))]);
            if (Array.FindIndex(points, point => point.Channels != key.Channels) is >= 0 and int odd)
            {
                throw Arguments.Refuse(nameof(biomes),
                    $"point {odd + 1} has {points[odd].Channels} channels and the key has {key.Channels}; write each point before its field");
            }
        }

        private string Shape => $"{points.Length}x{key.Channels}";

        /// <summary>Whether a squared distance might overflow.</summary>
        public bool IsWild(Region region) => !(points.Append(key).Max(region.SizeOf) < 1e18);

        /// <summary>For each point: 0 only if it has no weight, and its weight.</summary>
        public (Value[] Present, Value[] Weights) Weigh(Scope scope, Value width)
        {
            Value[] all = Read(scope), at = [.. all.Take(key.Channels)];
            Value[] nearest = Function.Call("nearest" + Shape, Named(all), x => Nearness.Nearest(Squares(x)));

            // Only the nearest is less than halfway to the second nearest. Bounds can often see that where they cannot see a small lag.
            Value halfway = (nearest[0] + nearest[1]) * 0.5;
            Value Present(Value distance) => (distance - nearest[0] < width | distance < halfway).Select(width.Like(1), width.Like(0)).Named("present");
            Value Weight(int point)
            {
                Value[] pair = [.. at, .. all.Skip((point + 1) * key.Channels).Take(key.Channels)];
                (string, Value)[] arguments = [.. Named(pair), .. nearest.Select((d, i) => ("nearest" + i, d)), ("softness", width)];
                return Function.Call("weight" + key.Channels, arguments,
                    x => [Nearness.Weight(Squares([.. x.Take(pair.Length)])[0].Sqrt(), [x[^4], x[^3], x[^2]], x[^1])])[0];
            }

            return (Squares(all).Map(square => Present(square.Sqrt())), Values.Times(points.Length, Weight));
        }

        public Value Winner(Scope scope) => Function.Call("winner" + Shape, Named(Read(scope).Map(Derivatives.Frozen)), x =>
            [Nearness.LabelOfLeast(Squares(x), Values.Times(points.Length, i => x[0].Graph.Constant(i, Kind.Float)))])[0];

        /// <summary>The channels of the key and then of each point, in float64 only where the position or time is.</summary>
        private Value[] Read(Scope scope)
        {
            Field[] parts = [key, .. points];
            Value[] values = [.. parts.SelectMany(scope.Read)];
            return Channelwise.OfOneKind([.. parts.SelectMany(part => Enumerable.Repeat(part, key.Channels))], values);
        }

        private (string, Value)[] Named(Value[] values) => values.Map((value, i) => (i < key.Channels ? "key" + i : "p" + (i - key.Channels), value));

        private Value[] Squares(Value[] values) => Values.Times(values.Length / key.Channels - 1, point =>
            Values.Times(key.Channels, c => (values[c] - values[(point + 1) * key.Channels + c]).As(Kind.Float).Square()).Total());
    }
}

using System.Text.RegularExpressions;
using Mottle.Export.Staged;
using Mottle.Fields;
using Mottle.Ir;
using Mottle.Noises;
using Mottle.Plans;

namespace Mottle.Export.Fills;

/// <summary>A field's grid and batch fills in one form: the private methods, and the pieces that the public ones are made of.</summary>
internal sealed class FillCode
{
    /// <summary>What a public method's own code uses, and so no parameter can be called.</summary>
    private static readonly Regex InUse =
        new(@"\A([xyzwfn]|(v|table)\d+|width|height|depth|count|offset(_[xyzw]|[XYZW])|fabsf|memory|grid|scattered|setup(_\d+)?)\z");

    private static readonly Regex InUseForDoubles = new(@"\A(d|origin_[xyzw]|fabs)\z");

    private readonly Form form;
    private readonly Setup setup;

    /// <summary>The number of frozen parameters.</summary>
    private readonly int unused;

    /// <param name="field">What to print.</param>
    /// <param name="function">The field, lowered.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="name">The export's.</param>
    /// <param name="form">What to print it in.</param>
    /// <param name="frozen">Whether the seed and the parameters are unused, and no arguments.</param>
    /// <param name="outputs">Set if the field joins these, and each is to have a buffer.</param>
    public FillCode(Field field, Function function, int dimensions, string name, Form form, bool frozen, JointOutputs? outputs)
    {
        Function tamed = field.MayBeNaN ? Routine.WithOneNaN(function) : function;
        (this.form, Name, Routine) = (form, name, new Routine(Rewriting.Inline(tamed, form.Adapt), dimensions));
        form.IsDouble = Routine.Real == Kind.Double;
        form.Tables = Array.FindAll(Routine.Function.Inputs, ImageArgument.IsTable);
        (IsFrozen, unused) = (frozen, frozen ? field.Parameters.Count : 0);
        setup = new Setup(Routine, form, input => !frozen || input.Id == dimensions + 1 || input.Id >= dimensions + 2 + unused);
        (Grid, Batch) = (GridLayout.For(setup, form), new BatchLayout(setup, form));

        // Names never ends a name with an underscore, so one that is added makes no clash.
        var names = new Names(name, "p", "seed", "t");
        bool IsInUse(string word) => InUse.IsMatch(word) || ReservedInC.IsKeyword(word) || (form.IsDouble && InUseForDoubles.IsMatch(word));
        string Take(Value input) => names.Take(input.Name!) is var taken && IsInUse(taken) ? taken + "_" : taken;
        Parameters = frozen ? [] : setup.Arguments.Skip(2).Take(field.Parameters.Count).Map(Take);
        Images = ImageArgument.Among(Routine.Function.Inputs, Take);
        Sinks = outputs is null ? [new Sink("output", Channels, 0)] : outputs.Widths.Map((width, i) =>
            new Sink(outputs.Widths.Length == 1 ? "output" : $"output{i + 1}", width, outputs.Widths.Take(i).Sum(), names.Take("out_" + outputs.Members[i])));
    }

    public string Name { get; }

    public bool IsFrozen { get; }

    public Routine Routine { get; }

    public GridLayout Grid { get; }

    public BatchLayout Batch { get; }

    public int Channels => Routine.Function.Outputs.Length;

    public Sink[] Sinks { get; }

    /// <summary>What the buffers receive, for a comment.</summary>
    public string Samples => Sinks[0].Shown is not null ? "samples to each buffer" : Channels == 1 ? "samples" : $"samples of {Channels} floats each";

    /// <summary>What a grid fill does, as a comment.</summary>
    public string GridComment =>
        $"// Writes {string.Join(" * ", Sizes)} {Samples}, with x varying fastest.\n// Sample i of an axis lies at (offset + i) * step.";

    public string[] Axes => Values.Times(Routine.Dimensions, axis => $"{Site.AxisNames[axis]}");

    public string[] Sizes => [.. GridWalker.SizeNames.Take(Routine.Dimensions)];

    /// <summary>The names of the field's parameters.</summary>
    public string[] Parameters { get; }

    /// <summary>The names of all that follows the position in a signature.</summary>
    public string[] Arguments => [.. IsFrozen ? [] : new[] { "seed" }, "t", .. Parameters, .. Images.SelectMany(image => image.SizeNames.Prepend(image.Name))];

    public ImageArgument[] Images { get; }

    /// <summary>The statements that start either fill, once it has a workspace.</summary>
    public string Start => Layout.Lines(setup.Arguments.Select(input =>
    {
        Place place = setup.Places[input];
        string element = form.Element(place.Buffer, $"{setup.Space.OffsetOf(place)}");
        return $"{element} = {(input.Kind != Kind.Int || form.Integer == form.Unsigned ? "" : $"({form.Integer})")}{Spell(input)};";
    })
        .Concat(Images.Select(image => $"{form.TableType}{form.NameOf(image.Table)} = {image.Name};"))
        .Concat(setup.Loops.Select(loop => $"${loop.Name}({form.PassWorkspaces});")));

    public IEnumerable<string> TypedArguments =>
    [
        .. IsFrozen ? [] : new[] { $"{form.Unsigned} seed" }, .. Parameters.Prepend("t").Select(name => form.AsReal("float ") + name),
        .. Images.SelectMany(image => image.AsArray(form.TableType)),
    ];

    /// <summary>An input after the coordinates, as a public method has it.</summary>
    public string Spell(Value input) =>
        (Array.Exists(Images, image => image.Sizes.Contains(input)) ? form.AsReal("(float)") : "")
        + Arguments[Math.Max(0, input.Id - Routine.Dimensions - (IsFrozen ? 1 + unused : 0))];

    /// <summary>The private methods, each after those that it calls.</summary>
    public string[] Methods(HelperSet helpers)
    {
        string Print(Loop loop, Workspace space, int granule) => new LoopPrinter(loop, space, form, Routine.Dimensions).Print(helpers, granule);
        string[] methods =
        [
            .. setup.Loops.Select(loop => Print(loop, setup.Space, form.Granule)),
            .. Grid.Loops.Select(loop => Print(loop, Grid.Space, form.Granule)),
            .. Batch.Points.Select(loop => Print(loop, Batch.Space, Batch.Granule)),
            .. Sinks.Where(_ => Channels > 1 || form.Granule > 1).GroupBy(sink => sink.Channels).Select(alike => Interleave(alike.First())),
            .. new GridWalker(Grid, form, Sinks).Methods(),
            new BatchWalker(Batch, form, Sinks).Method(),
        ];
        return methods.Map(helpers.Resolve);
    }

    private string Interleave(Sink sink)
    {
        string Copy(int channel) => $"{form.Element("to", Form.Sum(channel, sink.Floats("i")))} = "
            + $"{form.Element("planes", channel switch { 0 => "i", 1 => "apart + i", _ => $"{channel} * apart + i" })};";
        return form.Method(sink.Interleave, [form.Buffer("to"), form.Buffer("planes", readOnly: true), $"{form.Index} apart", $"{form.Index} count"],
            form.Block($"for ({form.Index} i = 0; i < count; i++)", Layout.Lines(Values.Times(sink.Channels, Copy))), isLoop: false);
    }
}

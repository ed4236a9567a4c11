using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Export.Fills;

/// <summary>Prints the method that goes through scattered points a block at a time.</summary>
internal sealed class BatchWalker(BatchLayout batch, Form form, Sink[] sinks)
{
    private string[] Axes => Values.Times(batch.Tails.Length, axis => $"{Site.AxisNames[axis]}");

    private string Planes => Plane(0);

    public string Method()
    {
        int most = batch.Space.Columns;
        string[] inputs = Axes.Map(axis => form.Pass(axis, "done"));
        string body = Layout.Lines(
        [
            $"int done = 0, whole = count{(batch.Granule == 1 ? "" : $" & -{batch.Granule}")};",
            form.Block("for (int block; done < whole; done += block)", Layout.Lines(
            [
                $"block = whole - done < {most} ? whole - done : {most};",
                Sink.AreDirect(sinks) ? Calls(form.Pass("output", "done"), inputs, "block") : $"{Calls(Planes, inputs, "block")}\n{CopyOut("block")}",
            ])),
            batch.Granule == 1 ? null : form.Block("if (done < count)", Tail()),
        ]);
        string[] parameters = [.. form.Workspaces, .. sinks.Select(sink => form.Buffer(sink.Name)), "int count", .. form.Points(Axes.Length)];
        return form.Method("scattered", parameters, body, isLoop: false);
    }

    private string Tail()
    {
        int[] tails = batch.Tails.Map(batch.Space.OffsetOf);
        string zero = form.IsDouble ? "0.0" : "0.0f", copies = Layout.Lines(Axes.Select((axis, i) =>
            $"{form.Element(form.RealBuffer, Form.Sum(tails[i], "i"))} = i < count - done ? {form.Element(axis, "done + i")} : {zero};"));
        return $"""
            // The last few points are copied, so that no vector reaches past the caller's memory.
            {form.Block($"for (int i = 0; i < {batch.Granule}; i++)", copies)}
            {Calls(Planes, tails.Map(tail => form.Pass(form.RealBuffer, $"{tail}")), $"{batch.Granule}")}
            {CopyOut("count - done")}
            """;
    }

    private string Calls(string output, string[] inputs, string count) =>
        Layout.Lines(batch.Points.Select(loop => $"${loop.Name}({form.PassWorkspaces}, {output}, {string.Join(", ", inputs)}, {count});"));

    private string Plane(int channel) => form.Pass("f", $"{batch.Space.OffsetOf(batch.Planes) + channel * batch.Space.Columns}");

    private string CopyOut(string count) => Layout.Lines(sinks.Select(sink =>
    {
        string to = form.Pass(sink.Name, sink.Channels == 1 ? "done" : sink.Floats($"({form.Index})done"));
        return $"${sink.Interleave}({to}, {Plane(sink.First)}, {batch.Space.Columns}, {count});";
    }));
}

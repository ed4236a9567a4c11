using Mottle.Ir;
using Mottle.Noises;

namespace Mottle.Export.Fills;

/// <summary>Prints the methods that walk a grid in the order that <see cref="Plans.GridPlan"/> gives, and call its loops.</summary>
internal sealed class GridWalker(GridLayout grid, Form form, Sink[] sinks)
{
    public static readonly string[] SizeNames = ["width", "height", "depth", "length"];

    private int Dimensions => grid.Coordinates.Length;

    private string Height => Dimensions > 1 ? "height" : "1";

    private IEnumerable<string> Buffers => sinks.Select(sink => form.Buffer(sink.Name));

    public IEnumerable<string> Methods()
    {
        yield return form.Method("place", [form.AsReal(form.Buffer("to")), $"{form.Long} offset", "int first", "double step", "int count"],
            form.AsReal(form.Coordinates), isLoop: false);
        yield return form.Method("strip", [.. form.Workspaces, .. Buffers, $"{form.Index} stride", "int height", "int width", "int lanes"],
            Strip(), isLoop: false);
        yield return form.Method("grid",
        [
            .. form.Workspaces, .. Buffers, .. SizeNames.Take(Dimensions).Select(size => "int " + size),
            .. Values.Times(Dimensions, axis => $"{form.Long} {Offset(axis)}"), "double step",
        ], Blocks(), isLoop: false);
    }

    private static string Offset(int axis) => $"offset_{Site.AxisNames[axis]}";

    private string RoundedUp(string count) => form.Granule == 1 ? count : $"({count} + {form.Granule - 1}) & -{form.Granule}";

    private string Calls(Loop[] loops, string arguments) => Layout.Lines(loops.Select(loop => $"${loop.Name}({form.PassWorkspaces}, {arguments});"));

    private string Place(int axis, string first, string count) =>
        $"$place({form.Pass(form.RealBuffer, $"{grid.Space.OffsetOf(grid.Coordinates[axis])}")}, {Offset(axis)}, {first}, step, {count});";

    private string Changed(IEnumerable<Place> guards) =>
        string.Join(" || ", guards.Select(guard => form.Differs(guard.Buffer, Form.Sum(grid.Space.OffsetOf(guard), "row"))).Prepend("row == 0"));

    private string RunEnd => form.Element("n", Form.Sum(grid.Space.OffsetOf(grid.RunEnds), "row"));

    private string Blocks()
    {
        int block = grid.Space.Rows;
        string runs = grid.Cells.Length == 0 ? "" : "// Each row learns the next on which some cell begins.\n"
            + form.Block("for (int row = blockRows - 1, end = blockRows; row >= 0; row--)", $"""
                {RunEnd} = ({form.Integer})end;
                if ({Changed(grid.Cells.SelectMany(cell => cell.Guards).Distinct())}) end = row;
                """);
        return $"""
            if ({string.Join(" || ", SizeNames.Take(Dimensions).Select(size => size + " < 1"))}) return;
            int strips = (width - 1) / {grid.Space.Columns} + 1, even = {RoundedUp("(width - 1) / strips + 1")};
            {form.Index} stride = ({form.Index})width;

            """ + form.Block($"for (int top = 0, blockRows; top < {Height}; top += blockRows)", Layout.Lines(
        [
            $"blockRows = {Height} - top < {block} ? {Height} - top : {block};",
            Dimensions > 1 ? $"int rowLanes = {RoundedUp("blockRows")};\n{Place(1, "top", "rowLanes")}" : null,
            Calls(grid.Rows, "rowLanes"),
            runs,
            form.Block("for (int left = 0, across; left < width; left += across)", Strips()),
        ]));
    }

    private string Strips()
    {
        int granule = form.Granule;
        string measure = granule == 1 ? "across = width - left < even ? width - left : even;\nint lanes = across;" : $"""
            // The last few columns are done as whole vectors that overlap the strip before.
            if (width - left < {granule} && left > 0) left = width - {granule};
            int lanes = width < {granule} ? {granule} : width - left < even ? (width - left) & -{granule} : even;
            across = width < {granule} ? width : lanes;
            """;
        string row = Dimensions switch
        {
            < 3 => "top",
            3 => $"(({form.Index})z * height + top)",
            _ => $"((({form.Index})w * depth + z) * height + top)",
        };
        string start = $"{row} * stride + left";
        string buffers = string.Join(", ", sinks.Select(sink => form.Pass(sink.Name, sink.Floats(start.Parenthesised(sink.Channels > 1)))));
        string slices = Layout.Lines(
            [Calls(grid.Slices, "rowLanes"), $"$strip({form.PassWorkspaces}, {buffers}, stride, blockRows, across, lanes);"]);
        for (int axis = 2; axis < Dimensions; axis++)
        {
            char index = Site.AxisNames[axis];
            slices = form.Block($"for (int {index} = 0; {index} < {SizeNames[axis]}; {index}++)", $"{Place(axis, $"{index}", "1")}\n{slices}");
        }

        return Layout.Lines([measure, Place(0, "left", "lanes"), Calls(grid.Columns, "0, lanes"), slices]);
    }

    /// <summary>One slice of one strip: for each run of rows, the cell stages whose guards changed, and then the samples.</summary>
    private string Strip()
    {
        string Plane(int channel) => form.Pass("f", $"{grid.Space.OffsetOf(grid.Planes) + channel * grid.Space.Columns}");
        string Copy(Sink sink) => $"${sink.Interleave}({form.Pass(sink.Name, sink.Floats("at * stride"))}, {Plane(sink.First)}, {grid.Space.Columns}, width);";

        string planes = Plane(0), output = form.Pass("output", "0");
        string direct = grid.Samples.Length == 1
            ? Calls(grid.Samples, $"{output}, stride, row, end, lanes")
            : form.Block("for (int at = row; at < end; at++)", Calls(grid.Samples, $"{output}, stride, at, at + 1, lanes"));
        string copied = form.Block("for (int at = row; at < end; at++)", $"""
            {Calls(grid.Samples, $"{planes}, 0, at, at + 1, lanes")}
            {Layout.Lines(sinks.Select(Copy))}
            """);
        string either = form.Granule == 1 ? direct : $"{form.Block("if (width == lanes)", direct)}\n{form.Block("else", copied)}";
        return form.Block("for (int row = 0, end; row < height; row = end)", Layout.Lines(
        [
            .. grid.Cells.Select(cell => form.Block($"if ({Changed(cell.Guards)})", Calls(cell.Loops, "row, lanes"))),
            grid.Cells.Length == 0 ? "end = height;" : $"end = (int){RunEnd};",
            Sink.AreDirect(sinks) ? either : copied,
        ]));
    }
}

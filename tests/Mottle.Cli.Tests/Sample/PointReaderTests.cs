using System.Text;
using Mottle.Cli.Sample;
using Mottle.Imaging.Inputs;

namespace Mottle.Cli.Tests.Sample;

public class PointReaderTests
{
    private static readonly double[][] Clean = [[1.5, -2], [1234.25, 0.125]];

    [Theory]
    [InlineData("1.5,-2\n1234.25,0.125\n")]
    [InlineData("1.5, -2\r\n1234.25,\t.125")]
    [InlineData("1.5;-2\r1234.25;0.125\r")]
    [InlineData("1.5\t-2\n1234.25\t0.125\n")]
    [InlineData("     1.5   -2\n 1234.25 \t 1.25e-1 \n")]
    [InlineData("1.5\u00a0\u22122\n1234.25\u00a00.125\n")]
    [InlineData("1,5;-2\n1234,25;0,125\n")]
    [InlineData("1,5\t-2\n1.234,25\t0,125\n")]
    [InlineData("1,5;-2\n1\u202f234,25;0,125\n")]
    [InlineData("\"1,5\",-2\n\"1234,25\",\"0,125\"\n")]
    [InlineData("1.5,-2\n\"1,234.25\",0.125\n")]
    [InlineData("\n1.5,-2,\n,,\n \n1234.25,0.125,\n\n\u001a")]
    [InlineData("Trees planted in 2024\n1.5,-2\n1234.25,0.125\n")]
    [InlineData("Points for x and y\n\nX;Y\n1,5;-2\n1234,25;0,125\n")]
    [InlineData("Survey, 512 x 512\nx,y\n1.5,-2\n1234.25,0.125\n")]
    [InlineData("sep=;\nx;y\n1,5;-2\n1234,25;0,125\n")]
    [InlineData("id,\"Y\",note, X (m)\n7,-2,\"oak, \"\"old\"\"\nand tall\",1.5\n#8,0.125,,1234.25\n")]
    [InlineData(",x,y\n0,1.5,-2\n1,1234.25,0.125\n")]
    [InlineData("name y x\noak -2 1.5\n\"old elm\" 0.125 1234.25\n")]
    [InlineData("x,y,note\n1.5,-2\n1234.25,0.125,5\" tall\n")]
    [InlineData("```csv\n1.5,-2\n1234.25,0.125\n```\n")]
    [InlineData("# y x\n-2 1.5\n0.125 1234.25\n")]
    [InlineData("# along x\n1.5 -2\n// and on\n1234.25 0.125\n")]
    [InlineData("x,y\n1.5,-2\n\uFEFFx,y\n1234.25,0.125\n")]
    public void EachWayOfSavingGivesTheSamePoints(string text) => Assert.Equal(Clean, Read(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void EachEncodingGivesTheSamePointsEvenOneByteAtATime(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var bytes = encoding.GetBytes((marked ? "\uFEFF" : "") + "x;y;forêt\r\n1,5;\u20132;é\r\n1\u00a0234,25;0,125;é");
        Assert.Equal(Clean, Read(bytes));
        Assert.Equal(Clean, Read(new Trickle(bytes), null, Assert.Fail));
    }

    [Theory]
    [InlineData("1,2\n3\n", 2, "1 column")]
    [InlineData("1,2\r\n\r\n3,4,5\r\n", 3, "3 columns")]
    [InlineData("1,2\n3;4\n", 2, "between commas")]
    [InlineData("x,y\n1,5,2,5\n", 2, "4 columns")]
    [InlineData("x,y,note\n1,5,2,\n", 2, "4 columns")]
    [InlineData("1,2,3\n4,,6\n", 2, "empty")]
    [InlineData("1,2\n3,NaN\n", 2, "'NaN' is not a finite number")]
    [InlineData("1,2\n1e999,2\n", 2, "not a finite number")]
    [InlineData("1,2\n#N/A,#N/A\n", 2, "#N/A")]
    [InlineData("1,2,3,4,5\n", 1, "5 numbers")]
    [InlineData("1,5 2,5\n", 1, "--decimal comma")]
    [InlineData("1,234\t5\n", 1, "thousands")]
    [InlineData("1,5;2\n1.234;3\n", 2, "thousands")]
    [InlineData("1,5;2\n1.5;3\n", 2, "decimal comma")]
    [InlineData("1.234;2\n1,5;3\n", 2, "decimal point")]
    [InlineData("1,2x\n3,4\n", 1, "neither")]
    [InlineData("1O 2\n3 4\n", 1, "neither")]
    [InlineData("NaN,NaN\n3,4\n", 1, "neither")]
    [InlineData("oak,1,2\nelm,3,4\n", 1, "neither")]
    [InlineData("lat,lon\n1,2\n", 1, "names no column x")]
    [InlineData("lon,lat,z\n1,2,3\n", 1, "names no column x")]
    [InlineData("name,x\noak,1\nTotal,1\n", 3, "totals")]
    [InlineData("x,y,X\n1,2,3\n", 1, "two columns named x")]
    [InlineData("x,y,note\n1,2,\"open\n3,4,\n", 2, "never closed")]
    [InlineData("PK\u0003\u0004\0\0", 1, "not text")]
    public void WhatIsInDoubtIsRefusedByLine(string text, int line, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message;
        Assert.Matches($"^line {line}\\b", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("1,234\t5", ',', 1.234, 5.0)]
    [InlineData("1,234\t5", '.', 1234.0, 5.0)]
    [InlineData("1,5 2,5", ',', 1.5, 2.5)]
    [InlineData("1,5", ',', 1.5)]
    public void TheNamedDecimalMarkSettlesADoubt(string text, char mark, params double[] expected) =>
        Assert.Equal([expected], Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), mark, Assert.Fail));

    [Fact]
    public void AnAxisThatTheHeaderSkipsReadsZeroWithAWarning()
    {
        var warnings = new List<string>();
        Assert.Equal([[2.0, 0, 1]], Read(new MemoryStream("z,x\n1,2"u8.ToArray()), null, warnings.Add));
        Assert.Contains("no column y", Assert.Single(warnings));
    }

    [Fact]
    public void AnEndlessLineIsRefused() =>
        Assert.Contains("1 MB", Assert.Throws<BadInputException>(() => Read([.. Enumerable.Repeat((byte)'1', 2 << 20)])).Message);

    private static List<double[]> Read(byte[] bytes) => Read(new MemoryStream(bytes), null, Assert.Fail);

    private static List<double[]> Read(Stream stream, char? mark, Action<string> warn)
    {
        var reader = new PointReader(new LineReader(stream, () => { }), mark, warn);
        var (points, point) = (new List<double[]>(), new double[4]);
        while (reader.Read(point) is > 0 and var count)
        {
            points.Add(point[..count]);
        }

        return points;
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}

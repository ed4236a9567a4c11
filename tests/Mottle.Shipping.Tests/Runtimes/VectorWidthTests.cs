using System.Runtime.Intrinsics.X86;

namespace Mottle.Shipping.Tests.Runtimes;

public class VectorWidthTests
{
    /// <summary>
    /// Each width that this processor has, with the setting that holds the runtime to it. The width that needs no setting is left to
    /// the core's own tests and to <see cref="RuntimeTests"/>.
    /// </summary>
    public static TheoryData<int, string, string> Widths()
    {
        (int Lanes, string Variable, string Value, bool IsThere)[] all =
        [
            (1, "DOTNET_EnableHWIntrinsic", "0", true),
            (4, "DOTNET_EnableAVX2", "0", true),
            (8, "DOTNET_EnableAVX512", "0", Avx2.IsSupported),
            (16, "DOTNET_PreferredVectorBitWidth", "512", Avx512F.IsSupported),
        ];
        TheoryData<int, string, string> widths = [];
        foreach (var width in all.Where(width => width.IsThere && width.Lanes != Cpu.Lanes.Best))
        {
            widths.Add(width.Lanes, width.Variable, width.Value);
        }

        return widths;
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void EachWidthGivesTheGoldenBits(int lanes, string variable, string value)
    {
        var environment = new Dictionary<string, string> { [variable] = value };
        var program = Path.Combine(AppContext.BaseDirectory, "Mottle.RuntimeCheck.dll");
        var report = Tools.Run("dotnet", [program, "bits", Repository.PathOf("tests/Golden"), "1"], environment: environment).Succeeded();
        Assert.Contains($"Jit, {lanes} lanes", report);
        Assert.Contains(RuntimeTests.Tour, report);
    }
}

using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Mottle.Cpu;
using Mottle.Golden;
using Mottle.RuntimeCheck.Speed;

namespace Mottle.RuntimeCheck;

/// <summary>Checks the golden bits, or measures speed, on whatever runtime it finds itself on.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        var engine = arguments.Contains("--interpreter") ? Engine.Interpreter : Engine.Auto;
        var words = arguments.Where(argument => argument is not ("--interpreter" or "--rows")).ToList();
        switch (words)
        {
            case ["bits", var folder, var every]:
                Console.WriteLine(Describe(engine));
                return CheckBits(folder, engine, int.Parse(every, CultureInfo.InvariantCulture));
            case ["speed", var name, ..]:
                Console.Error.WriteLine($"{name}: {Describe(engine)}");
                return Benchmark.Run(name, engine, only: [.. words.Skip(2)], printRows: arguments.Contains("--rows"));
            default:
                Console.Error.WriteLine("usage: [--interpreter] bits FOLDER EVERY | speed NAME [--rows] [WORD...]");
                return 2;
        }
    }

    /// <summary>What is really running, since a setting can be silently ignored.</summary>
    private static string Describe(Engine engine)
    {
        var build = typeof(Field).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()!.FrameworkName
            .Replace(".NETCoreApp,Version=v", "net").Replace(".NETStandard,Version=v", "netstandard");
        var arithmetic = KeepsFloatsInDoubles(1 << 24, 1) ? "float64" : "float32";
        return $"{RuntimeInformation.FrameworkDescription} on {Environment.OSVersion.Platform} {RuntimeInformation.ProcessArchitecture} {build} "
            + $"{Field.X.Compile(engine: engine).Engine}, {Lanes.Best} lanes, {arithmetic} arithmetic";
    }

    private static int CheckBits(string folder, Engine engine, int every)
    {
        var mismatches = GoldenBits.Check(folder, engine, out var count, every);
        mismatches.ForEach(Console.WriteLine);
        Console.WriteLine($"{count} digests, {mismatches.Count} wrong");
        Console.WriteLine($"tour {Tour.Digest(engine)}");
        return count > 0 && mismatches.Count == 0 ? 0 : 1;
    }

    /// <summary>In float32, 2²⁴ + 1 rounds back to 2²⁴.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool KeepsFloatsInDoubles(float large, float one) => large + one - large != 0;
}

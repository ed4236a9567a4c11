using BenchmarkDotNet.Running;
using Mottle.Benchmarks;
using Mottle.Benchmarks.Exports;
using Mottle.Benchmarks.Peers;
using Mottle.Benchmarks.Shaders;

switch (args)
{
    case ["peers", .. var words]:
        Comparison.Run(words);
        return 0;
    case ["engine", .. var words]:
        EngineFigures.Run(words);
        return 0;
    case ["growth", .. var words]:
        Growth.Run(words);
        return 0;
    case ["bounds", .. var words]:
        ChunkBounds.Run(words);
        return 0;
    case ["c", .. var words]:
        CFigures.Run(words);
        return 0;
    case ["aot", .. var words]:
        AotFigures.Run(words);
        return 0;
    case ["function", var runtime and ("mono" or "aot")]:
        return FunctionFigures.Run(runtime);
    case ["shaders", .. var words]:
        return ShaderFigures.Run(words);
    case ["fxc", .. var words]:
        return FxcFigures.Run(words);
    case ["terrain", .. var words]:
        WorldFunctions.Run(words);
        return 0;
    case ["worlds", .. var words]:
        Worlds.Run(words);
        return 0;
    case ["voxels"]:
        Voxels.Run();
        return 0;
    case ["baking", var tool]:
        Baking.Run(tool);
        return 0;
    case ["scalar", .. var options]:
        BenchmarkRunner.Run<AgainstScalarLoop>(args: options);
        return 0;
    default:
        Console.Error.WriteLine("""
            usage:
              peers [WORD…]    against FastNoise2 (FASTNOISE2_LIB) and FastNoiseLite (FASTNOISELITE_DLL); words pick rows
              engine [WORD…]   threads, the interpreter, double precision, compile time, scaling and the cost of each noise
              growth [WORD…]   time and memory at one and ten times the size, for each shape of large recipe
              bounds [NOISE…]  what BoundsOver costs, and how many chunks it rules out
              c [WORD…]        the C export, built by CC with CFLAGS, against FastNoise2
              aot [WORD…]      the C# export's vector fills under NativeAOT, against the JIT at equal width
              function RUNTIME the C# export's function and scalar fills on mono or aot, against FastNoiseLite
              shaders [WORD…]  GLSL exports on llvmpipe, against FastNoiseLite's (FASTNOISELITE_GLSL)
              fxc [WORD…]      FXC's instruction counts and times for HLSL exports
              terrain [WORD…]  blend, regions, erode, equalize, coarse and the wide cell search, each beside its source
              worlds [WORD…]   skipping, awkward shapes and memory layouts, each beside its good case
              voxels           scattered points a second, and surfaces beside fills
              scalar           against a plain scalar loop, by BenchmarkDotNet
              baking MOTTLE    memory and time of whole commands, given the path of the built tool
            """);
        return 2;
}

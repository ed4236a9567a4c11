using System.Collections.Concurrent;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mottle.Export.Tests;

/// <summary>Compiles exported files as C# 9 with overflow checks on and warnings as errors, and runs them.</summary>
internal static class CSharp
{
    public const string MonoLibrary = "/usr/lib/mono/4.5/mscorlib.dll";

    /// <summary>Roslyn keeps what it has learnt of a library for as long as the reference lives.</summary>
    private static readonly ConcurrentDictionary<string, MetadataReference> Libraries = [];

    public static float[][] RunHere(Job[] jobs) => Run(jobs, typeof(object).Assembly.Location, (program, data) =>
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        using var image = new MemoryStream(File.ReadAllBytes(program));
        context.LoadFromStream(image).EntryPoint!.Invoke(null, [new[] { data }]);
        context.Unload();
    });

    /// <summary>-float32 has Mono hold floats as doubles, as Unity's editor does.</summary>
    public static float[][] RunInMono(Job[] jobs, string floats = "-O=-float32") =>
        Run(jobs, MonoLibrary, (program, data) => Tools.Run("mono", [floats, program, data]).Succeeded());

    /// <summary>Runs a compiled program in a process of its own, fully optimised, under some settings of the runtime.</summary>
    public static string RunApart(byte[] program, TempFolder folder, string[] arguments, params (string Name, string Value)[] settings)
    {
        File.WriteAllBytes(folder.PathOf("program.dll"), program);
        File.WriteAllText(folder.PathOf("program.runtimeconfig.json"), $$"""
            { "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "{{Environment.Version}}" } } }
            """);
        var environment = settings.Append((Name: "DOTNET_TieredCompilation", Value: "0")).ToDictionary(setting => setting.Name, setting => setting.Value);

        // With W^X on, each method that is compiled costs system calls, and these programs do little else.
        environment["DOTNET_EnableWriteXorExecute"] = "0";
        return Tools.Run("dotnet", [folder.PathOf("program.dll"), .. arguments], environment: environment).Succeeded();
    }

    public static byte[] Compile(IEnumerable<string> files, OutputKind kind = OutputKind.DynamicallyLinkedLibrary, string? library = null,
        bool allowUnsafe = false)
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp9);
        var compilation = CSharpCompilation.Create("Exported",
            files.Select(file => CSharpSyntaxTree.ParseText(file, language)),
            [Libraries.GetOrAdd(library ?? typeof(object).Assembly.Location, path => MetadataReference.CreateFromFile(path))],
            new CSharpCompilationOptions(kind, optimizationLevel: OptimizationLevel.Release, checkOverflow: true, allowUnsafe: allowUnsafe, concurrentBuild: false));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        return image.ToArray();
    }

    private static float[][] Run(Job[] jobs, string library, Action<string, string> run)
    {
        using var folder = new TempFolder();
        string program = folder.PathOf("exported.exe"), data = folder.PathOf("words");
        File.WriteAllBytes(program, Compile([.. jobs.Select(job => job.Source), Driver(jobs)], OutputKind.ConsoleApplication, library));
        File.WriteAllBytes(data, Job.Join(jobs));
        run(program, data);
        return Job.Share(File.ReadAllBytes(data), jobs);
    }

    private static string Driver(Job[] jobs) => $$"""
        using System;
        using System.IO;

        static class Driver
        {
            static byte[] words;
            static int at;
            static BinaryWriter output;
            {{string.Concat(jobs.Select(job => job.ForImages((pixels, i) => $"static float[] {job.Name}_{i} = {{ {pixels.Literals()} }};")))}}

            static uint word(int i) => BitConverter.ToUInt32(words, at + 4 * i);
            static float number(uint bits) => BitConverter.ToSingle(BitConverter.GetBytes(bits), 0);
            static void Write(float x) => Write((x, 0f));
            static void Write((float, float) v) => Write((v.Item1, v.Item2, 0f));
            static void Write((float, float, float) v) => Write((v.Item1, v.Item2, v.Item3, 0f));
            static void Write((float, float, float, float) v) { output.Write(v.Item1); output.Write(v.Item2); output.Write(v.Item3); output.Write(v.Item4); }

            static void Main(string[] arguments)
            {
                words = File.ReadAllBytes(arguments[0]);
                using (output = new BinaryWriter(File.Create(arguments[0])))
                {
        {{string.Join("\n", jobs.Select(job =>
            $"for (int i = 0; i < {job.Rows.Length}; i++, at += {4 * job.Stride}) Write(MottleFields.{job.Call(_ => "", "number", (pixels, image) => pixels.Arguments($"{job.Name}_{image}"))});"))}}
                }
            }
        }
        """;
}

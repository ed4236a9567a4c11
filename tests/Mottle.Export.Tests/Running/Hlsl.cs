namespace Mottle.Export.Tests;

/// <summary>Compiles HLSL with glslang, and carries the SPIR-V on to GLSL so that Mesa can run it.</summary>
internal static class Hlsl
{
    /// <summary>glslang's own optimiser takes minutes over a long function. It is needed only where a texture is an argument.</summary>
    public static float[] Run(Job job) => Mesa.Run(job, ToGlsl(Shader(job), job.Images.Length == 0 ? ["-Od"] : []));

    /// <summary>A pixel shader that writes each call's bits to one pixel of a row.</summary>
    public static string Shader(Job job) => $$"""
        {{job.Source}}
        Texture2D<uint> words : register(t0);
        {{job.ForImages((pixels, i) => $"Texture{pixels.Dimensions}D picture{i} : register(t{i + 1});")}}
        static int row;
        uint word(int i) { return words.Load(int3(i, row, 0)); }
        uint4 main(float4 pixel : SV_Position) : SV_Target {
            row = int(pixel.x);
            return asuint({{job.CallAsFour(n => "float" + n, "asfloat")}});
        }
        """;

    public static string ToGlsl(string hlsl, params string[] flags)
    {
        using var folder = new TempFolder();
        return Tools.Run("spirv-cross", ["--version", "450", "--no-es", Compile(folder, hlsl, "frag", "main", flags)]).Succeeded();
    }

    /// <summary>The path of the SPIR-V.</summary>
    public static string Compile(TempFolder folder, string hlsl, string stage, string entry, params string[] flags)
    {
        File.WriteAllText(folder.PathOf("in.hlsl"), hlsl);
        Outcome outcome =
            Tools.Run("glslangValidator", ["-D", "-V", "-S", stage, "-e", entry, .. flags, "-o", "out.spv", "in.hlsl"], folder.Root);
        Assert.True(outcome.ExitCode == 0 && !outcome.Output.Contains("WARNING: in.hlsl"), $"{outcome.Output}\n{hlsl}");
        return folder.PathOf("out.spv");
    }
}

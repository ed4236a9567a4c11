using Mottle.Testing;
using Silk.NET.OpenGL;

namespace Mottle.Benchmarks.Shaders;

/// <summary>Draws fragment shaders into a square of floats, on one thread of Mesa's software renderer.</summary>
internal sealed class Llvmpipe : IDisposable
{
    public const int Size = 512;

    private readonly Egl egl;
    private readonly GL gl;

    public Llvmpipe()
    {
        Egl.Configure("LP_NUM_THREADS", "0");
        egl = new Egl();
        gl = egl.Gl;
        uint target = gl.GenRenderbuffer();
        gl.BindRenderbuffer(RenderbufferTarget.Renderbuffer, target);
        gl.RenderbufferStorage(RenderbufferTarget.Renderbuffer, InternalFormat.R32f, Size, Size);
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, gl.GenFramebuffer());
        gl.FramebufferRenderbuffer(FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0, RenderbufferTarget.Renderbuffer, target);
        gl.BindVertexArray(gl.GenVertexArray());
        gl.Viewport(0, 0, Size, Size);
    }

    public string Name => $"{gl.GetStringS(StringName.Renderer)}, {gl.GetStringS(StringName.Version)}";

    /// <summary>Compiles a shader, checks that it draws a noise, and returns the work of drawing it once.</summary>
    public Action Drawing(string version, string fragment)
    {
        uint program = gl.CreateProgram();
        foreach (var (type, source) in new[] { (ShaderType.VertexShader, Egl.Vertex), (ShaderType.FragmentShader, fragment) })
        {
            uint shader = gl.CreateShader(type);
            gl.ShaderSource(shader, $"#version {version}\n{source}");
            gl.CompileShader(shader);
            gl.AttachShader(program, gl.GetShader(shader, ShaderParameterName.CompileStatus) != 0 ? shader : throw new InvalidOperationException(gl.GetShaderInfoLog(shader)));
        }

        gl.LinkProgram(program);
        void Draw()
        {
            gl.UseProgram(program);
            gl.DrawArrays(PrimitiveType.Triangles, 0, 3);
            gl.Finish();
        }

        Draw();
        float[] pixels = new float[Size * Size];
        gl.ReadPixels(0, 0, Size, Size, PixelFormat.Red, PixelType.Float, pixels.AsSpan());
        return gl.GetError() == GLEnum.NoError && pixels.Max() - pixels.Min() > 0.1 ? Draw : throw new InvalidOperationException("the shader drew no noise");
    }

    public void Dispose() => egl.Dispose();
}

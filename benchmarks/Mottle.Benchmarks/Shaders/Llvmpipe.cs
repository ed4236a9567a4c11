using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Mottle.Benchmarks.Shaders;

/// <summary>Draws fragment shaders into a square of floats, on one thread of Mesa's software renderer.</summary>
internal sealed partial class Llvmpipe : IDisposable
{
    public const int Size = 512;

    private const int SurfacelessPlatform = 0x31DD, OpenGlApi = 0x30A2, MajorVersion = 0x3098, MinorVersion = 0x30FB, End = 0x3038;

    /// <summary>One triangle that covers the viewport.</summary>
    private const string Vertex = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }";

    private readonly GL gl;

    public Llvmpipe()
    {
        _ = setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1) + setenv("LP_NUM_THREADS", "0", 1);
        nint display = eglGetPlatformDisplay(SurfacelessPlatform, 0, 0);
        if (eglInitialize(display, 0, 0) == 0 || eglBindAPI(OpenGlApi) == 0
            || eglMakeCurrent(display, 0, 0, eglCreateContext(display, 0, 0, [MajorVersion, 4, MinorVersion, 5, End])) == 0)
        {
            throw new InvalidOperationException("Mesa gave no OpenGL 4.5 context; install libegl1 and libgl1-mesa-dri");
        }

        gl = GL.GetApi(eglGetProcAddress);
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
        foreach (var (type, source) in new[] { (ShaderType.VertexShader, Vertex), (ShaderType.FragmentShader, fragment) })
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

    public void Dispose() => gl.Dispose();

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);

    [LibraryImport("libEGL.so.1", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint eglGetProcAddress(string name);

    [LibraryImport("libEGL.so.1")]
    private static partial nint eglGetPlatformDisplay(int platform, nint native, nint attributes);

    [LibraryImport("libEGL.so.1")]
    private static partial int eglInitialize(nint display, nint major, nint minor);

    [LibraryImport("libEGL.so.1")]
    private static partial int eglBindAPI(int api);

    [LibraryImport("libEGL.so.1")]
    private static partial nint eglCreateContext(nint display, nint config, nint share, ReadOnlySpan<int> attributes);

    [LibraryImport("libEGL.so.1")]
    private static partial int eglMakeCurrent(nint display, nint draw, nint read, nint context);
}

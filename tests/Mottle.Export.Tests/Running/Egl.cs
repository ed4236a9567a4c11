using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Mottle.Testing;

/// <summary>An OpenGL 4.5 context of Mesa's software renderer, without a window. It is the thread's own until disposed. The benchmarks use it too.</summary>
internal sealed partial class Egl : IDisposable
{
    /// <summary>A vertex shader for one triangle that covers the viewport.</summary>
    public const string Vertex = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }";

    private const int SurfacelessPlatform = 0x31DD, OpenGlApi = 0x30A2, MajorVersion = 0x3098, MinorVersion = 0x30FB, End = 0x3038;

    private const string Missing = "Mesa gave no OpenGL 4.5 context; install libegl1 and libgl1-mesa-dri";

    private static readonly Lazy<nint> Display = new(() =>
    {
        Configure("LIBGL_ALWAYS_SOFTWARE", "1");
        nint display = eglGetPlatformDisplay(SurfacelessPlatform, 0, 0);
        return eglInitialize(display, 0, 0) != 0 ? display : throw new InvalidOperationException(Missing);
    });

    private readonly nint display = Display.Value, context;

    public Egl()
    {
        _ = eglBindAPI(OpenGlApi);
        context = eglCreateContext(display, 0, 0, [MajorVersion, 4, MinorVersion, 5, End]);
        Gl = context != 0 && eglMakeCurrent(display, 0, 0, context) != 0 ? GL.GetApi(eglGetProcAddress) : throw new InvalidOperationException(Missing);
    }

    public GL Gl { get; }

    /// <summary>Mesa reads its settings from the native environment, which .NET's own setter does not reach, before the first context.</summary>
    public static void Configure(string name, string value) => _ = setenv(name, value, 1);

    public void Dispose()
    {
        Gl.Dispose();
        _ = eglMakeCurrent(display, 0, 0, 0);
        _ = eglDestroyContext(display, context);
    }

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

    [LibraryImport("libEGL.so.1")]
    private static partial int eglDestroyContext(nint display, nint context);
}

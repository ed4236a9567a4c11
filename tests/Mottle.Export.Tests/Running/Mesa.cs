using Silk.NET.OpenGL;

namespace Mottle.Export.Tests;

/// <summary>Mesa's software renderer, llvmpipe, through EGL without a window.</summary>
internal static partial class Mesa
{
    /// <summary>The file by which EGL finds Mesa.</summary>
    public const string Tool = "/usr/share/glvnd/egl_vendor.d/50_mesa.json";

    public static float[] Run(Job job, string fragment) => Draw(fragment, job.Rows.Length, 1, job, job.Images);

    /// <summary>Draws a fragment shader whose output is a uvec4 of float bits. Row 0 is at the bottom. A texture's name says which image it is: picture0, picture1 and so on.</summary>
    public static float[] Draw(string fragment, int width, int height, Job? inputs = null, Pixels[]? images = null) =>
        InContext(gl => Draw(gl, fragment, (uint)width, (uint)height, inputs, images ?? []));

    private static float[] InContext(Func<GL, float[]> work)
    {
        using var egl = new Egl();
        Assert.Contains("llvmpipe", egl.Gl.GetStringS(StringName.Renderer));
        return work(egl.Gl);
    }

    private static float[] Draw(GL gl, string fragment, uint width, uint height, Job? inputs, Pixels[] images)
    {
        uint program = gl.CreateProgram();
        Attach(gl, program, ShaderType.VertexShader, fragment[..(fragment.IndexOf('\n') + 1)] + Egl.Vertex);
        Attach(gl, program, ShaderType.FragmentShader, fragment);
        gl.LinkProgram(program);
        Assert.True(gl.GetProgram(program, ProgramPropertyARB.LinkStatus) != 0, gl.GetProgramInfoLog(program));
        gl.UseProgram(program);

        uint target = gl.GenRenderbuffer();
        gl.BindRenderbuffer(RenderbufferTarget.Renderbuffer, target);
        gl.RenderbufferStorage(RenderbufferTarget.Renderbuffer, InternalFormat.Rgba32ui, width, height);
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, gl.GenFramebuffer());
        gl.FramebufferRenderbuffer(FramebufferTarget.Framebuffer, FramebufferAttachment.ColorAttachment0,
            RenderbufferTarget.Renderbuffer, target);
        if (inputs is not null)
        {
            gl.BindTexture(TextureTarget.Texture2D, gl.GenTexture());
            gl.TexImage2D<uint>(TextureTarget.Texture2D, 0, InternalFormat.R32ui, (uint)inputs.Stride, width, 0,
                PixelFormat.RedInteger, PixelType.UnsignedInt, inputs.Words);
            gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMinFilter, (int)GLEnum.Nearest);
            gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMagFilter, (int)GLEnum.Nearest);
        }

        BindImages(gl, program, images);
        gl.BindVertexArray(gl.GenVertexArray());
        gl.Viewport(0, 0, width, height);
        gl.DrawArrays(PrimitiveType.Triangles, 0, 3);
        float[] pixels = new float[width * height * 4];
        gl.ReadPixels(0, 0, width, height, PixelFormat.RgbaInteger, PixelType.UnsignedInt, pixels.AsSpan());
        Assert.Equal(GLEnum.NoError, gl.GetError());
        return pixels;
    }

    private static void BindImages(GL gl, uint program, Pixels[] images)
    {
        string[] uniforms = [.. Enumerable.Range(0, gl.GetProgram(program, ProgramPropertyARB.ActiveUniforms))
            .Select(index => gl.GetActiveUniform(program, (uint)index, out _, out _))];
        for (int i = 0; i < images.Length; i++)
        {
            Upload(gl, images[i], unit: i + 1);
            foreach (string name in uniforms.Where(name => name.Contains("picture" + i)))
            {
                gl.Uniform1(gl.GetUniformLocation(program, name), i + 1);
            }
        }
    }

    private static void Upload(GL gl, Pixels image, int unit)
    {
        (Pixels rgba, TextureTarget target) = (image.WithChannels(4), image.Dimensions == 2 ? TextureTarget.Texture2D : TextureTarget.Texture3D);
        gl.ActiveTexture(TextureUnit.Texture0 + unit);
        gl.BindTexture(target, gl.GenTexture());
        gl.TexParameter(target, TextureParameterName.TextureMinFilter, (int)GLEnum.Nearest);
        if (rgba.Dimensions == 2)
        {
            gl.TexImage2D(target, 0, InternalFormat.Rgba32f, (uint)rgba.Width, (uint)rgba.Height, 0, PixelFormat.Rgba, PixelType.Float, rgba.Values);
        }
        else
        {
            gl.TexImage3D(target, 0, InternalFormat.Rgba32f, (uint)rgba.Width, (uint)rgba.Height, (uint)rgba.Depth, 0, PixelFormat.Rgba, PixelType.Float, rgba.Values);
        }
    }

    private static void Attach(GL gl, uint program, ShaderType type, string source)
    {
        uint shader = gl.CreateShader(type);
        gl.ShaderSource(shader, source);
        gl.CompileShader(shader);
        Assert.True(gl.GetShader(shader, ShaderParameterName.CompileStatus) != 0, $"{gl.GetShaderInfoLog(shader)}\n{source}");
        gl.AttachShader(program, shader);
    }
}

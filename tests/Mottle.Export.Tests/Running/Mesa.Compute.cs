using Silk.NET.OpenGL;

namespace Mottle.Export.Tests;

internal static partial class Mesa
{
    /// <summary>Runs a kernel on each of a trial's grids, and gives all that it wrote. Only bindings tie it to its resources.</summary>
    /// <param name="targetsFrom">The binding of the first target.</param>
    public static float[] Dispatch(string source, KernelTrial trial, uint targetsFrom = 1) => InContext(gl =>
    {
        uint program = gl.CreateProgram();
        Attach(gl, program, ShaderType.ComputeShader, source);
        gl.LinkProgram(program);
        Assert.True(gl.GetProgram(program, ProgramPropertyARB.LinkStatus) != 0, gl.GetProgramInfoLog(program));
        gl.UseProgram(program);
        int[] widths = trial.Widths;
        foreach (var (image, i) in trial.Images.Select((image, i) => (image, i)))
        {
            Upload(gl, image, unit: 1 + widths.Length + i);
        }

        gl.ActiveTexture(TextureUnit.Texture0);
        var results = new List<float>();
        foreach (var (grid, arguments) in trial.Grids.Zip(trial.Arguments()))
        {
            gl.BindBufferBase(BufferTargetARB.UniformBuffer, 0, gl.GenBuffer());
            gl.BufferData<byte>(BufferTargetARB.UniformBuffer, arguments, BufferUsageARB.StaticDraw);
            Func<float[]>[] reads = [.. widths.Select((width, i) => trial.Kind == ExportKernel.Buffer
                ? BindBuffer(gl, targetsFrom + (uint)i, new float[grid.Count * width + KernelTrial.Margin])
                : BindTexture(gl, targetsFrom + (uint)i, grid, width))];
            uint[] groups = KernelTrial.Groups(grid);
            gl.DispatchCompute(groups[0], groups[1], groups[2]);
            gl.MemoryBarrier(MemoryBarrierMask.AllBarrierBits);
            results.AddRange(reads.SelectMany(read => read()));
        }

        Assert.Equal(GLEnum.NoError, gl.GetError());
        return [.. results];
    });

    private static Func<float[]> BindBuffer(GL gl, uint binding, float[] values)
    {
        uint buffer = gl.GenBuffer();
        gl.BindBufferBase(BufferTargetARB.ShaderStorageBuffer, binding, buffer);
        gl.BufferData<float>(BufferTargetARB.ShaderStorageBuffer, values, BufferUsageARB.DynamicRead);
        return () =>
        {
            gl.GetNamedBufferSubData(buffer, 0, (nuint)(4 * values.Length), values.AsSpan());
            return values;
        };
    }

    private static Func<float[]> BindTexture(GL gl, uint binding, Grid grid, int width)
    {
        SizedInternalFormat format = width == 1 ? SizedInternalFormat.R32f : SizedInternalFormat.Rgba32f;
        uint texture = gl.CreateTexture(grid.Dimensions == 2 ? TextureTarget.Texture2D : TextureTarget.Texture3D);
        if (grid.Dimensions == 2)
        {
            gl.TextureStorage2D(texture, 1, format, (uint)grid.Size.X, (uint)grid.Size.Y);
        }
        else
        {
            gl.TextureStorage3D(texture, 1, format, (uint)grid.Size.X, (uint)grid.Size.Y, (uint)grid.Size.Z);
        }

        gl.BindImageTexture(binding, texture, 0, layered: true, 0, BufferAccessARB.WriteOnly, (InternalFormat)format);
        return () =>
        {
            float[] values = new float[grid.Count * width];
            gl.GetTextureImage(texture, 0, width == 1 ? PixelFormat.Red : PixelFormat.Rgba, PixelType.Float, (uint)(4 * values.Length), values.AsSpan());
            return values;
        };
    }
}

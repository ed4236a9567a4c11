namespace Mottle.Playground.Files;

/// <summary>A download never touches the disk.</summary>
internal static class InMemory
{
    public static ReadOnlyMemory<byte> File(Action<Stream> write)
    {
        using var file = new MemoryStream();
        write(file);
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }
}

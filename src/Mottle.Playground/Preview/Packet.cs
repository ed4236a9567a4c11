using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Mottle.Playground.Preview;

/// <summary>A head in JSON and then arrays, each after its length and padded to four bytes. web/sources/packets.js reads it.</summary>
internal sealed class Packet
{
    private readonly ArrayBufferWriter<byte> written = new();

    public Packet(object head) => Add<byte>(JsonSerializer.SerializeToUtf8Bytes(head, JsonSerializerOptions.Web));

    public ReadOnlyMemory<byte> Bytes => written.WrittenMemory;

    public Packet Add<T>(ReadOnlySpan<T> array)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(array);
        int size = sizeof(int) + ((bytes.Length + 3) & ~3);
        var room = written.GetSpan(size);
        MemoryMarshal.Write(room, bytes.Length);
        bytes.CopyTo(room[sizeof(int)..]);
        written.Advance(size);
        return this;
    }
}

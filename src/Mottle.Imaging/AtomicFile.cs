namespace Mottle.Imaging;

/// <summary>
/// A file that appears whole or not at all. It is written under a temporary name in the same folder and renamed by
/// <see cref="Commit"/>; disposal without a commit removes it and leaves any earlier file of that name untouched.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    /// <summary>With waits that double from 10 ms, about five seconds.</summary>
    private const int WindowsRetries = 9;

    private static int unfinished;

    private readonly string path;
    private readonly string target;
    private readonly FileStream stream;
    private string? temporary;

    /// <summary>
    /// Starts a file that will replace <paramref name="path"/>, or the file that it links to. A path such as /dev/stdout is
    /// written through instead.
    /// </summary>
    /// <exception cref="IOException">The path is no <see cref="Destination"/>, or its folder is missing or locked.</exception>
    public AtomicFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        bool device = Paths.NamesDevice(Path.GetFullPath(path));
        (this.path, target) = (path, device ? path : Destination.Of(path));
        temporary = device ? null : Path.Combine(Path.GetDirectoryName(target)!, $".mottle-{Path.GetRandomFileName()}.tmp");
        try
        {
            stream = new Output(path, temporary ?? target, device ? FileMode.Open : FileMode.CreateNew);
        }
        catch (DirectoryNotFoundException error)
        {
            throw new DirectoryNotFoundException($"cannot write '{path}': its folder does not exist", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"cannot write '{path}': permission denied", error);
        }

        if (!device)
        {
            Interlocked.Increment(ref unfinished);
        }
        else if (stream.CanSeek)
        {
            // Standard output may be a file that the shell is appending to.
            stream.Seek(0, SeekOrigin.End);
        }
    }

    /// <summary>Whether a temporary file would be left behind if the process ended now.</summary>
    public static bool AnyUnfinished => Volatile.Read(ref unfinished) > 0;

    /// <summary>How often a rename is tried again. Windows refuses one while a viewer or a scanner has the target open.</summary>
    public int Retries { get; init; } = OperatingSystem.IsWindows() ? WindowsRetries : 0;

    /// <summary>The unbuffered, seekable stream to write to. It may be closed before the commit.</summary>
    public Stream Stream => stream;

    /// <summary>Writes a whole file in one step.</summary>
    public static void Write(string path, ReadOnlySpan<byte> contents)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(contents);
        file.Commit();
    }

    /// <summary>Writes a small file unless it already holds these bytes, as it does when another shard has just written it.</summary>
    public static void Ensure(string path, ReadOnlySpan<byte> contents)
    {
        if (!Holds(path, contents))
        {
            Write(path, contents);
        }
    }

    public static bool Holds(string path, ReadOnlySpan<byte> contents)
    {
        if (!File.Exists(path) || Paths.IsSpecial(path))
        {
            return false;
        }

        using var file = OpenRead(path);
        var held = new byte[contents.Length + 1];
        return contents.SequenceEqual(held.AsSpan(0, file.ReadAtLeast(held, held.Length, throwOnEndOfStream: false)));
    }

    /// <summary>Opens a file without standing in the way of a process that is replacing it.</summary>
    public static FileStream OpenRead(string path) =>
        new(Paths.AsTheSystemReads(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Commits every file, even after one has failed, so that no finished work is lost.</summary>
    public static void CommitAll(IEnumerable<AtomicFile> files)
    {
        var failures = new List<IOException>();
        foreach (var file in files)
        {
            try
            {
                file.Commit();
            }
            catch (IOException failure)
            {
                failures.Add(failure);
            }
        }

        if (failures.Count > 0)
        {
            throw new IOException(string.Join('\n', failures.Select(failure => failure.Message)), failures[0]);
        }
    }

    /// <summary>Closes the stream and gives the file its name. A file that it replaces passes on its permissions.</summary>
    /// <exception cref="IOException">The name cannot be taken. The message says under which other the file was kept.</exception>
    public void Commit()
    {
        stream.Dispose();
        if (temporary is null)
        {
            return;
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }

        var failure = TryMove(temporary, target, overwrite: true);
        for (int retry = 0; failure is not null && retry < Retries; retry++)
        {
            Thread.Sleep(10 << retry);
            failure = TryMove(temporary, target, overwrite: true);
        }

        string? kept = failure is null ? null : KeepBeside(temporary);
        Finish();
        if (failure is not null)
        {
            throw new IOException($"cannot replace '{path}' ({failure.Message.TrimEnd('.')}); the new file is kept as '{kept}'", failure);
        }
    }

    /// <summary>Removes the temporary file unless it was committed.</summary>
    public void Dispose()
    {
        stream.Dispose();
        if (temporary is not null)
        {
            try
            {
                File.Delete(temporary);
            }
            finally
            {
                Finish();
            }
        }
    }

    private static Exception? TryMove(string from, string to, bool overwrite)
    {
        try
        {
            File.Move(from, to, overwrite);
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure;
        }
    }

    /// <summary>Gives finished work a name that the user can see and open.</summary>
    private string KeepBeside(string temporary)
    {
        string free = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Path.ChangeExtension(target, $"new{number}{Path.GetExtension(target)}"))
            .First(name => !Path.Exists(name));
        return TryMove(temporary, free, overwrite: false) is null ? free : temporary;
    }

    private void Finish()
    {
        temporary = null;
        Interlocked.Decrement(ref unfinished);
    }

    /// <summary>Fails under the name that the user gave. Unbuffered, so that closing it after a failure cannot fail again.</summary>
    private sealed class Output(string shownPath, string path, FileMode mode)
        : FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            ValidateBufferArguments(buffer, offset, count);
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (IOException error)
            {
                throw new IOException($"cannot write '{shownPath}': {error.Message.Replace($" : '{Name}'", "")}", error.HResult);
            }
            catch (ArgumentOutOfRangeException error)
            {
                // This is how .NET reports a file that has reached the most that the file system or a quota allows.
                throw new IOException($"cannot write '{shownPath}': the system allows no larger file", error);
            }
        }
    }
}

using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Mottle.Cli.Shell;

/// <summary>Results go to standard output and messages to standard error.</summary>
internal static class Terminal
{
    private const int BrokenPipe = 32;

    /// <summary>Standard output: UTF-8, line feeds, buffered until the command ends or flushes it.</summary>
    public static TextWriter Out { get; } = new StreamWriter(OpenOutput(), new UTF8Encoding(false), 1 << 14) { NewLine = "\n" };

    /// <summary>
    /// A Windows console reads bytes in its own code page. The setting outlives the process, so it is put back at the end.
    /// </summary>
    public static void UseUtf8()
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        try
        {
            // Without the provider, a code page such as 437 would be reported as UTF-8.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var before = Console.OutputEncoding;
            Console.OutputEncoding = new UTF8Encoding(false);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
        }
        catch (IOException)
        {
            // There is no console, as under a build server. Standard output is UTF-8 already.
            Console.SetError(new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true });
        }
    }

    public static void Say(string message) => Console.Error.WriteLine(message);

    public static void Warn(string message) => Say($"mottle: warning: {message}");

    public static void Warn(IEnumerable<string> messages) => messages.ToList().ForEach(Warn);

    public static void Hint(string message) => Say($"mottle: hint: {message}");

    public static bool IsClosedPipe(Exception failure) => failure is IOException { HResult: BrokenPipe };

    // The console's stream swallows a broken pipe, so an endless `sample | head` would never stop. A FileStream reports
    // it, but keeps a position of its own, which suits pipes and not files that the shell shares between commands.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }
        }

        return Console.OpenStandardOutput();
    }
}

using Mottle.Imaging;

namespace Mottle.Cli.Shell;

/// <summary>Turns whatever a command throws into one message and an exit code: 2 for bad input, 1 for anything else.</summary>
internal static class Failures
{
    public static int Report(Exception failure)
    {
        while (failure is AggregateException { InnerException: { } inner })
        {
            failure = inner;
        }

        // The reader has all that it wants, as in `mottle list | head`.
        if (Terminal.IsClosedPipe(failure))
        {
            return 0;
        }

        var (code, message) = failure switch
        {
            BadInputException or RecipeException or FieldException => (2, failure.Message),
            FileNotFoundException or DirectoryNotFoundException or InvalidDataException => (2, failure.Message),
            ArgumentException argument and not ArgumentNullException => (2, BadInputException.ReasonOf(argument)),
            OperationCanceledException => (1, "interrupted"),
            IOException when Destination.IsRefusal(failure) => (2, failure.Message),
            IOException or UnauthorizedAccessException => (1, failure.Message),
            OutOfMemoryException => (1, "out of memory"),
            _ => (1, $"internal error ({failure.GetType().Name}): {failure.Message}"),
        };
        Terminal.Say($"mottle: {message}");
        return code;
    }
}

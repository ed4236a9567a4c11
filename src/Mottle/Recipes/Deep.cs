using System.Runtime.CompilerServices;
using Mottle.Fields;

namespace Mottle.Recipes;

/// <summary>Lets recursion over a recipe run on a thread with a small stack.</summary>
internal static class Deep
{
    /// <summary>Call at each level of the recursion.</summary>
    public static void Check() => RuntimeHelpers.EnsureSufficientExecutionStack();

    /// <summary>
    /// Does some work, and starts it again on a large stack if this one runs low. Moving over only at that point would
    /// cost a thread for each term of a long sum that happens to lie there.
    /// </summary>
    public static T Run<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InsufficientExecutionStackException)
        {
            // The second try must wait until the handler has ended, which frees the stack.
        }

        return Recursion.OnFreshStack(work);
    }
}

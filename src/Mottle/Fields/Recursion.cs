using System.Runtime.CompilerServices;

namespace Mottle.Fields;

/// <summary>Lets a walk over a field recurse to any depth.</summary>
internal static class Recursion
{
    private const int FreshStackBytes = 64 << 20;

    /// <summary>Runs one step, on a new thread's stack if a long chain has nearly used up this one.</summary>
    public static TResult Descend<T, TResult>(Func<T, TResult> step, T argument) =>
        RuntimeHelpers.TryEnsureSufficientExecutionStack() ? step(argument) : OnFreshStack(step, argument);

    /// <summary>
    /// Visits a field after those of its <see cref="Field.Operands"/> that are not yet known, and they after theirs.
    /// It keeps its own stack, so a long sum does not recurse at all.
    /// </summary>
    public static void OperandsFirst<T>(Field field, T walker, Func<T, Field, bool> isKnown, Action<T, Field> visit)
    {
        Stack<(Field Field, int Next)>? waiting = null;
        for (int next = 0; ;)
        {
            if (next < field.Operands.Length)
            {
                Field operand = field.Operands[next++];
                if (!isKnown(walker, operand))
                {
                    (waiting ??= new()).Push((field, next));
                    (field, next) = (operand, 0);
                }

                continue;
            }

            visit(walker, field);
            if (waiting is not { Count: > 0 })
            {
                return;
            }

            (field, next) = waiting.Pop();
        }
    }

    /// <summary>Does some work on a thread with a large stack, and waits for it.</summary>
    public static T OnFreshStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, FreshStackBytes);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }

    /// <summary>Apart from <see cref="Descend"/>, which would otherwise make a closure for every step.</summary>
    private static TResult OnFreshStack<T, TResult>(Func<T, TResult> step, T argument) => OnFreshStack(() => step(argument));
}

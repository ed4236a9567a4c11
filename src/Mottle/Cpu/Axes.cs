using System.Runtime.CompilerServices;

namespace Mottle;

/// <summary>A number for each of up to four axes. Write it as a tuple, or as one number for all of them.</summary>
/// <typeparam name="T">The type of the numbers.</typeparam>
public readonly struct Axes<T> : IEquatable<Axes<T>>
    where T : struct, IEquatable<T>
{
    /// <summary>A bit for each axis that a short tuple left out.</summary>
    private readonly int missing;

    /// <summary>A number for each axis.</summary>
    public Axes(T x, T y, T z, T w)
        : this(x, y, z, w, 0)
    {
    }

    private Axes(T x, T y, T z, T w, int missing) => (X, Y, Z, W, this.missing) = (x, y, z, w, missing);

    /// <summary>The number for the first axis.</summary>
    public T X { get; }

    /// <summary>The number for the second axis.</summary>
    public T Y { get; }

    /// <summary>The number for the third axis.</summary>
    public T Z { get; }

    /// <summary>The number for the fourth axis.</summary>
    public T W { get; }

    /// <summary>The number for an axis from 0 to 3.</summary>
    public T this[int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => axis == 0 ? X : axis == 1 ? Y : axis == 2 ? Z : axis == 3 ? W : NoSuch(axis);
    }

    /// <summary>The same number for every axis.</summary>
    public static implicit operator Axes<T>(T all) => new(all, all, all, all);

    /// <summary>Numbers for x and y.</summary>
    public static implicit operator Axes<T>((T X, T Y) axes) => new(axes.X, axes.Y, default, default, 0b1100);

    /// <summary>Numbers for x, y and z.</summary>
    public static implicit operator Axes<T>((T X, T Y, T Z) axes) => new(axes.X, axes.Y, axes.Z, default, 0b1000);

    /// <summary>Numbers for all four axes.</summary>
    public static implicit operator Axes<T>((T X, T Y, T Z, T W) axes) => new(axes.X, axes.Y, axes.Z, axes.W);

    /// <summary>Whether all four numbers are equal.</summary>
    public static bool operator ==(Axes<T> a, Axes<T> b) => a.Equals(b);

    /// <summary>Whether any of the four numbers differ.</summary>
    public static bool operator !=(Axes<T> a, Axes<T> b) => !a.Equals(b);

    /// <inheritdoc/>
    public bool Equals(Axes<T> other) => X.Equals(other.X) && Y.Equals(other.Y) && Z.Equals(other.Z) && W.Equals(other.W);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Axes<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(X, Y, Z, W);

    /// <summary>The four numbers in brackets, in every locale.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z}, {W})");

    internal Axes<T> Or(T fallback) => new(X, Y, (missing & 0b0100) == 0 ? Z : fallback, (missing & 0b1000) == 0 ? W : fallback);

    internal Axes<T> With(int axis, T value) => new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z, axis == 3 ? value : W);

    private static T NoSuch(int axis) => throw new ArgumentOutOfRangeException(nameof(axis));
}

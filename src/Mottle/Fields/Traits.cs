namespace Mottle.Fields;

/// <summary>What a field's value can depend on.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    Position = 1,
    Parameter = 2,
    Time = 4,

    /// <summary>Time that no <c>animate(loop:)</c> or <c>flow</c> has made periodic.</summary>
    UnloopedTime = 8,

    /// <summary>An image's pixels.</summary>
    Image = 16,
}

namespace Mottle;

public sealed partial class Field
{
    /// <summary>
    /// Where a recipe wrote this part, for a fault that shows only when it is compiled. It is set once, before the recipe's
    /// fields are handed out, and no value depends on it.
    /// </summary>
    internal IOrigin? Origin { get; set; }
}

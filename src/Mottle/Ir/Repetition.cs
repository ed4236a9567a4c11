namespace Mottle.Ir;

/// <summary>
/// Makes a function's body a loop, after whose last turn the function returns some of the carried values. The index, the tables'
/// entries and the carried values are inputs in the body that no caller passes. Only a printer makes or reads such a function.
/// </summary>
/// <param name="Count">The number of turns.</param>
/// <param name="Index">An Int that counts them from 0.</param>
/// <param name="Tables">Inputs that have a constant for each turn, as its bits.</param>
/// <param name="Carried">Inputs that each turn hands to the next.</param>
internal sealed record Repetition(int Count, Value Index, (Value Entry, ulong[] Bits)[] Tables, (Value Variable, Value First, Value Next)[] Carried);

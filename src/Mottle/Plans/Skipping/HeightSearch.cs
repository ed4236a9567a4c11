using Mottle.Ir;

namespace Mottle.Plans;

/// <summary>Finds the costly values that are the same on every slice of a volume, as a height is where z is up. Staging would work them out for each.</summary>
internal static class HeightSearch
{
    /// <summary>Each takes a pass through memory, and one of the few reads that a part may have.</summary>
    private const int Most = 8;

    /// <summary>The last such values on the way to the outputs. One that places a noise is left, since the noise could no longer be staged by it.</summary>
    public static Value[] Find(Function function, int dimensions, int sliceAxes)
    {
        if (sliceAxes == 0 || !PartPlan.IsWorthCutting(function))
        {
            return [];
        }

        var weights = new Weights(function, dimensions);
        int Ignored(Value value) => sliceAxes & ~weights.AxesOf(value);
        bool[] placesNoise = weights.PlacesNoise(), isWanted = new bool[function.Body.Length];
        var found = new List<Value>();
        foreach (Value value in Enumerable.Reverse(function.Body).Where(weights.IsHeavy))
        {
            // A condition or an integer cannot be a joint, so what it is made from is.
            bool isReal = value.Kind is Kind.Float or Kind.Double && value.Op != Op.Call;
            if (isWanted[value.Id] && isReal && !placesNoise[value.Id])
            {
                found.Add(value);
            }

            foreach (Value operand in value.Operands)
            {
                isWanted[operand.Id] |= Ignored(operand) != Ignored(value) || (isWanted[value.Id] && !isReal);
            }
        }

        return found.Count <= Most ? [.. found] : [];
    }
}

namespace Mottle.Fields;

/// <summary>The range that an argument made of numbers and parameters must lie in.</summary>
internal sealed record Requirement(string Name, Field Argument, Interval Allowed)
{
    /// <summary>Checks them all in one pass, so that what their arguments share is worked out once.</summary>
    public static void CheckAll(Requirement[] requirements, Func<Parameter, double> parameters)
    {
        if (requirements.Length > 0)
        {
            Func<Field, double[]> evaluate = Lowering.Evaluator(parameters);
            Array.ForEach(requirements, requirement => requirement.Check(evaluate(requirement.Argument)));
        }
    }

    public void CheckDefaults() => Check(Lowering.Evaluate(Argument));

    private void Check(double[] values)
    {
        foreach (double value in values)
        {
            if (!Allowed.Contains(value))
            {
                throw value <= 0 && Allowed.Low > 0 ? Arguments.Refuse(Name, $"{Name} must be more than 0, not {value}")
                    : double.IsFinite(value) ? Arguments.Refuse(Name, $"{Name} must be from {Allowed.Low:g4} to {Allowed.High:g4}, not {value}")
                    : Arguments.Refuse(Name, $"{Name} must be a finite number, not {value}");
            }
        }
    }
}

using Mottle.Ir;

namespace Mottle.Export;

/// <summary>
/// One function's statements and the variables that they set. A value that is the last to read an older one of the
/// same name takes over its variable, so a running total is one <c>sum</c>, not eight.
/// </summary>
internal sealed class Variables(Language language, Names names, Func<Value, IEnumerable<Value>> operandsOf, int[] reads)
{
    private readonly Dictionary<Value, Variable> held = [];
    private readonly int[] unread = (int[])reads.Clone();

    public List<string> Statements { get; } = [];

    public bool Holds(Value value) => held.ContainsKey(value);

    /// <summary>Puts a value, given as code, into a variable, and returns the variable's name.</summary>
    public string Store(Value value, string type, string hint, string code, bool precise)
    {
        var finished = new List<Variable>();
        CountReads(value, finished);
        if (finished.Find(old => old.Hint == hint && old.Type == type && (old.Precise || !precise)) is not { } variable)
        {
            variable = new Variable(names.Take(hint), hint, type, precise, Statements.Count);
            Statements.Add($"{Declaration(variable)} = {code};");
        }
        else
        {
            string first = Statements[variable.Line], declaration = Declaration(variable);
            Statements[variable.Line] = first.StartsWith(declaration, StringComparison.Ordinal)
                ? Declaration(variable, changes: true) + first[declaration.Length..]
                : first;
            Statements.Add($"{variable.Name} = {code};");
        }

        return (held[value] = variable).Name;
    }

    /// <summary>Declares the variable that both sides of a branch will set, and returns its name.</summary>
    public string Declare(Value select, string type, string hint, bool precise)
    {
        var variable = new Variable(names.Take(hint), hint, type, precise, Statements.Count);
        Statements.Add(language.Local is null ? $"{Declaration(variable)};" : $"{Declaration(variable, changes: true)}: {type};");
        return (held[select] = variable).Name;
    }

    /// <summary>Declares a variable that a loop will set again, and returns its name.</summary>
    public string Start(string type, string hint, string code, bool precise)
    {
        var variable = new Variable(names.Take(hint), hint, type, precise, Statements.Count);
        Statements.Add($"{Declaration(variable, changes: true)} = {code};");
        return variable.Name;
    }

    /// <summary>Whether a value's code names an input, and not only variables that were worked out from it.</summary>
    public bool Mentions(Value value, Value input) => !Holds(value) && (value == input || operandsOf(value).Any(operand => Mentions(operand, input)));

    /// <summary>Notes that a branch has set it. What that frees is not taken over, as it may have been declared inside the branch.</summary>
    public void Assigned(Value select) => CountReads(select, []);

    /// <summary>Puts what a function is about to return into a variable, and returns its name.</summary>
    public string StoreResult(string type, string code, bool precise)
    {
        var variable = new Variable(names.Take("result"), "", type, precise, Statements.Count);
        Statements.Add($"{Declaration(variable)} = {code};");
        return variable.Name;
    }

    private string Declaration(Variable variable, bool changes = false) => (variable.Precise ? "precise " : "")
        + language.Declare(variable.Type[0] == '(' ? "var" : variable.Type, variable.Name, changes);

    /// <summary>Goes through all that is folded into a value's code, and collects the variables that nothing will read again.</summary>
    private void CountReads(Value value, List<Variable> finished)
    {
        foreach (Value operand in operandsOf(value))
        {
            if (!held.TryGetValue(operand, out Variable? variable))
            {
                CountReads(operand, finished);
            }
            else if (operand.Op != Op.Call && --unread[operand.Id] == 0)
            {
                finished.Add(variable);
            }
        }
    }

    private sealed record Variable(string Name, string Hint, string Type, bool Precise, int Line);
}

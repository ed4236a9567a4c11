using System.Collections.Concurrent;

namespace Mottle.Ir;

/// <summary>A finished, immutable unit of code: a whole field, or one noise that a field calls.</summary>
internal sealed class Function
{
    private static readonly ConcurrentDictionary<string, Function> Traced = new();

    public Function(string name, Value[] inputs, Value[] body, Value[] outputs, Repetition? repetition = null)
    {
        Name = name;
        Inputs = inputs;
        Body = body;
        Outputs = outputs;
        Repetition = repetition;
        Size = body.Sum(Cost) * (repetition?.Count ?? 1);
    }

    /// <summary>An identifier such as <c>value2_quintic</c>. One name means one function.</summary>
    public string Name { get; }

    /// <summary>Every input in order, used or not, each with a <see cref="Value.Name"/>.</summary>
    public Value[] Inputs { get; }

    /// <summary>The inputs, then all that the outputs need, each after its operands and at the index of its <see cref="Value.Id"/>.</summary>
    public Value[] Body { get; }

    public Value[] Outputs { get; }

    /// <summary>The number of instructions once every call is expanded.</summary>
    public int Size { get; }

    /// <summary>Where set, a grid can fill this function far more cheaply than by its instructions.</summary>
    public Lattice? Lattice { get; init; }

    /// <summary>Where set, the body is a loop's.</summary>
    public Repetition? Repetition { get; }

    /// <summary>Its sums over octaves, if its graph kept them.</summary>
    public Series[] Series { get; init; } = [];

    /// <summary>For a twin, the function whose outputs it gives before their slopes.</summary>
    public Function? Original { get; private init; }

    public static int Cost(Value value) => value.Op is Op.Input or Op.Result ? 0 : value.Callee?.Size ?? 1;

    /// <summary>
    /// Calls the function of this name, tracing <paramref name="body"/> over fresh inputs the first time. The name must
    /// therefore tell apart everything, other than the arguments' precision, that the body depends on.
    /// </summary>
    public static Value[] Call(string name, (string Name, Value Value)[] arguments, Func<Value[], Value[]> body, Function? original = null)
    {
        string fullName = Array.Exists(arguments, argument => argument.Value.Kind == Kind.Double) ? name + "_double" : name;
        Function callee = Traced.GetOrAdd(fullName, _ =>
        {
            var graph = new Graph();
            Function traced = Rewriting.Finish(fullName, graph, body(arguments.Map(argument => graph.Input(argument.Value.Kind, argument.Name))));
            return original is null ? traced : new Function(fullName, traced.Inputs, traced.Body, traced.Outputs) { Original = original };
        });
        return arguments[0].Value.Graph.Call(callee, arguments.Map(argument => argument.Value));
    }

    public static Value Call(string name, string argumentName, Value argument, Func<Value, Value> body) =>
        Call(name, [(argumentName, argument)], inputs => [body(inputs[0])])[0];
}

using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>What the binder makes conditions with, lent to the reader of another notation.</summary>
internal sealed record Workbench(
    VariableTable Variables, LinearArithmetic Arithmetic, Functions Functions, Relations Relations, Work Work)
{
    /// <summary>A hidden unknown without a name, which <see cref="Eliminate"/> must remove again.</summary>
    public Variable NewHidden(TextRange range) => Variables.Define(new HiddenName(Variables.Locals.Count), range);

    /// <summary>The condition that some values of the hidden unknowns satisfy a block.</summary>
    public Condition Eliminate(List<Variable> hidden, Condition block, TextRange range) =>
        hidden.Count == 0 ? block : new Hiding(Variables, Arithmetic, Work, hidden, block).Eliminate(range);
}

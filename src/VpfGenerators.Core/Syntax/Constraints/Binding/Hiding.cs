using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Replaces one "exists" by a condition without its names. Its block becomes a system of its own, whose unknowns are
/// the hidden names and whose arguments are all the variables from outside. The projection of that system comes back as
/// comparisons and floors. An inner "exists" has gone by then, so nesting needs no more.
/// </summary>
/// <example>
/// In "exists k: x = 3k; k ≥ 0; y ≠ 5" the last part stays outside, and the rest is x = 3⌊x/3⌋ and x ≥ 0.
/// </example>
internal sealed class Hiding
{
    private const long TermPrice = 50;

    private readonly VariableTable _table;
    private readonly LinearArithmetic _arithmetic;
    private readonly Work _work;
    private readonly List<Variable> _hidden;

    /// <summary>The hidden names, and the locals that depend on them.</summary>
    private readonly HashSet<Variable> _inner;

    /// <summary>The conjuncts that are projected, and those that need not be.</summary>
    private readonly List<Condition> _projected, _outside;

    /// <summary>What the projected conjuncts use, directly or through inner locals.</summary>
    private readonly HashSet<Variable> _used;

    public Hiding(VariableTable table, LinearArithmetic arithmetic, Work work, List<Variable> hidden, Condition block)
    {
        (_table, _arithmetic, _work, _hidden) = (table, arithmetic, work, hidden);
        _inner = [.. hidden];
        foreach (var local in LaterLocals.Where(local => InputsOf(local).Any(_inner.Contains)))
        {
            _inner.Add(local);
        }

        var conjuncts = block is Junction { NeedsAll: true } all ? all.Parts : new([block]);
        var byNeed = conjuncts.ToLookup(Concerns);
        _used = [.. byNeed[true].SelectMany(conjunct => VariablesOf(conjunct.Values))];
        foreach (var local in LaterLocals.Reverse().Where(_inner.Contains).Where(_used.Contains))
        {
            _used.UnionWith(InputsOf(local));
        }

        // A plain bound on the same variables adds no dimension, and rules out cases early.
        var byHelp = byNeed[false].ToLookup(conjunct =>
            conjunct is Compared { Relation: not Relation.NonZero }
            && VariablesOf(conjunct.Values).All(_used.Contains));
        _projected = [.. byNeed[true], .. byHelp[true]];
        _outside = [.. byHelp[false]];
    }

    /// <summary>The locals from the first hidden name on. No earlier one can depend on those names.</summary>
    private IEnumerable<Variable> LaterLocals
    {
        get
        {
            var first = _hidden.Count > 0 ? _hidden[0].Index : _table.Locals.Count;
            return Enumerable.Range(first, _table.Locals.Count - first).Select(Variable.Local);
        }
    }

    /// <param name="range">The text of the "exists", for errors about the size of the result.</param>
    public Condition Eliminate(TextRange range)
    {
        var sorted = _used.OrderBy(variable => variable.Kind).ThenBy(variable => variable.Index).ToList();
        var arguments = sorted.FindAll(variable => !_inner.Contains(variable));
        var locals = sorted.FindAll(_inner.Contains).Except(_hidden).ToList();
        var layout = new SystemLayout([.. sorted.Intersect(_hidden)], locals, arguments);
        var (block, definitions) = (Junction.All(_projected), locals.ConvertAll(local => _table.Locals[local.Index]));
        var formCount = block.Values.Count() + definitions.Sum(definition => definition.Inputs.Count());
        _work.Budget.Keep(WorkBudget.BigBytes * layout.Space.Arity * formCount);
        var system = layout.SystemOf(definitions, block, _work.Budget);

        if (system.Locals.Any(local => local is FunctionCall { Callee: OpenFunction }))
        {
            // The hidden unknowns must lose their factors before they can be projected.
            var exists = new CallOf(new ExistsFunction(system), new(arguments.Select(LinearExpression.Of)));
            var indicator = LinearExpression.Of(_table.Define(exists, range));
            return Junction.All([.. _outside, new Compared(indicator.Plus(-Rational.One), Relation.NonNegative)]);
        }

        if (_table.OnlyAt is { } point)
        {
            BigInteger? ValueOf(Variable known) => known.Kind == VariableKind.Argument ? point[known.Index] : null;
            system = new FixedArguments(system, arguments.ConvertAll(ValueOf)).System;
            arguments.RemoveAll(known => known.Kind == VariableKind.Argument);
        }

        var region = _work.Run(new ProjectionStage(system));
        var projection = region.ToSystem();
        var variables = new List<LinearExpression>();
        variables.AddRange(projection.Locals.Select(_ => LinearExpression.Zero));
        variables.AddRange(arguments.Select(LinearExpression.Of));
        DefineFloors(projection, variables, range);

        var holds = Bind(projection.Body, variables);
        foreach (var _ in holds.Values)
        {
            _table.CountComparison(range);
        }

        // The complement has no floor that the region lacks.
        Condition Fails() => Bind(_work.Run(new ComplementStage(region)).Body, variables);
        return Junction.All([.. _outside, new Projected(holds, new(Fails))]);
    }

    /// <summary>
    /// Makes each floor that the projection needs a local of the text, and puts that among the variables.
    /// </summary>
    private void DefineFloors(ConstraintSystem projection, List<LinearExpression> variables, TextRange range)
    {
        var needed = new HashSet<int>(projection.Body.Forms().SelectMany(form => form.Support));
        for (var i = projection.Locals.Count - 1; i >= 0; i--)
        {
            needed.UnionWith(needed.Contains(i) ? projection.Locals[i].Forms().SelectMany(form => form.Support) : []);
        }

        foreach (var i in Enumerable.Range(0, projection.Locals.Count).Where(needed.Contains))
        {
            var (dividend, divisor) = (Quotient)projection.Locals[i];
            var floor = new CallOf(new FloorFunction(divisor), new([Bind(dividend, variables)]));
            variables[i] = LinearExpression.Of(_table.Define(floor, range));
        }
    }

    private Condition Bind(Predicate predicate, List<LinearExpression> variables) => predicate.Match(
        comparison => new Compared(Bind(comparison.Form, variables), comparison.Relation),
        all => Junction.All(all.Parts.Select(part => Bind(part, variables))),
        any => new Junction(NeedsAll: false, new(any.Parts.Select(part => Bind(part, variables))))
        {
            IsDisjoint = any.IsDisjoint,
            IsCountedByFailure = any.IsCountedByFailure,
        });

    private LinearExpression Bind(AffineForm form, List<LinearExpression> variables)
    {
        var columns = form.Support.Where(column => column < form.Arity);
        var terms = columns.Select(column => _arithmetic.Scale(variables[column], Rational.Of(form[column]), null));
        return _arithmetic.Sum([.. terms, LinearExpression.Of(form.Constant)], null);
    }

    /// <summary>Whether a condition depends on a hidden name.</summary>
    private bool Concerns(Condition condition) => VariablesOf(condition.Values).Any(_inner.Contains);

    private List<Variable> InputsOf(Variable local) => VariablesOf(_table.Locals[local.Index].Inputs);

    private List<Variable> VariablesOf(IEnumerable<LinearExpression> values)
    {
        List<Variable> variables = [.. values.SelectMany(value => value.Terms).Select(term => term.Variable)];
        _work.Budget.Spend(TermPrice * (variables.Count + 1));
        return variables;
    }
}

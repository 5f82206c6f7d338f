using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>One case of a system with factors, as an ordinary system.</summary>
/// <param name="Values">What a call computes.</param>
/// <param name="System">Its arguments are those values and then the call's own. It is empty outside the case.</param>
/// <param name="Weight">What is summed, or null for a count.</param>
/// <param name="Known">The known variable that each of those arguments is.</param>
internal sealed record LinearCase(List<ComputedValue> Values, ConstraintSystem System, Weight? Weight, List<int> Known);

/// <summary>
/// Makes an ordinary system of a <see cref="PolynomialSystem"/> whose sought variables have lost their factors. Each
/// "exists" is projected here, since its block is linear at last.
/// </summary>
internal sealed class SystemWriter(PolynomialSystem system, WorkBudget budget)
{
    /// <param name="denominator">That of the weight.</param>
    public LinearCase Write(BigInteger denominator)
    {
        var (whole, conditions) = (system.Whole, system.Case.Conditions);
        var implied = conditions.Select(system.Known.InArguments).OfType<IntegerPolynomial>();
        whole.Require(conditions.Concat(implied).Select(Clause.IsNatural));
        system.ReplaceRows(row => Clause.Compare(system.Known.Linear(row.Value), row.Relation));
        RemoveExists(whole);

        var used = system.Known.Support([.. ValuesOf(whole), system.Weight ?? Polynomials.Constant(0)]);
        var computed = used.Except(system.Known.Arguments).ToList();
        List<int> known = [.. computed, .. system.Known.Arguments];
        var values = computed.ConvertAll(variable => ValueOf(variable, known));
        var facts = Floored.FactsOf(values).Select(fact => Polynomials.Of(fact, i => Polynomials.Of(known[i])));
        whole.Require(facts.Select(Clause.IsNatural));

        var (linear, columns) = Write(whole, known);
        return new(values, linear, system.Weight is { } weight ? WeightOf(weight, denominator, columns) : null, known);
    }

    private static IEnumerable<IntegerPolynomial> ValuesOf(Block block) => block.Body.Rows.Select(row => row.Value);

    /// <summary>Gives the block as a system, and the variable in each of its columns.</summary>
    private static (ConstraintSystem System, List<int> Columns) Write(Block block, List<int> arguments)
    {
        var ties = block.Body.Conjuncts.OfType<Tie>().OrderBy(tie => tie.Variable).ToList();
        var locals = ties.ConvertAll(tie => tie.Variable);
        var unknowns = block.Variables.Except(locals).ToList();
        List<int> columns = [.. unknowns, .. locals, .. arguments];
        var body = new AllOf(new(block.Body.Conjuncts.Except(ties).Select(clause => PredicateOf(clause, columns))));
        return (new(unknowns.Count, new(ties.Select(tie => tie.ToLocal(columns))), arguments.Count, body), columns);
    }

    private static Predicate PredicateOf(Clause clause, List<int> columns)
    {
        if (clause is Row row)
        {
            return new Comparison(row.Value.ToForm(columns), row.Relation);
        }

        var group = (Group)clause;
        var parts = new ValueList<Predicate>(group.Parts.Select(part => PredicateOf(part, columns)));
        return group switch
        {
            { NeedsAll: true } => new AllOf(parts),
            { Parts.Count: 0 } => new Comparison(AffineForm.Of(columns.Count, -1), Relation.NonNegative),
            _ => new AnyOf(parts) { IsDisjoint = group.IsDisjoint, IsCountedByFailure = group.IsCountedByFailure },
        };
    }

    private ComputedValue ValueOf(int variable, List<int> known)
    {
        var (kind, left, right) = system.Known.StepOf(variable)!;
        return new(kind, left.ToForm(known), right.ToForm(known));
    }

    private Weight WeightOf(IntegerPolynomial numerator, BigInteger denominator, List<int> columns)
    {
        IntegerPolynomial InColumns(int variable) =>
            IntegerPolynomial.Linear(columns.Count, columns.IndexOf(variable), 1, 0);

        var moved = numerator.Substitute(InColumns, columns.Count, budget);
        return Weight.Of(columns.Count, AffineForm.Variables(columns.Count), moved, denominator, budget);
    }

    private void RemoveExists(Block block)
    {
        // The floors of a projection are tied in a block of their own, since this one's body is being replaced.
        var floors = new Block();
        block.Body = block.Body.Replace(clause => clause is Exists exists ? Project(exists, floors) : clause);
        block.Variables.AddRange(floors.Variables);
        block.Require(floors.Body);
    }

    private Clause Project(Exists exists, Block floors)
    {
        var block = exists.Block;
        RemoveExists(block);
        var arguments = ValuesOf(block).SelectMany(value => value.Variables()).Except(block.Variables).ToList();

        // A bound that holds anyway, on the same variables, adds no dimension and rules out cases early.
        var bounds = system.Whole.Inequalities.Concat(arguments.SelectMany(system.Known.RangeOf));
        var helpful = bounds.Where(bound => bound.Variables().All(arguments.Contains));
        var bounded = new Block { Body = Clause.All([block.Body, .. helpful.Select(Clause.IsNatural)]) };
        bounded.Variables.AddRange(block.Variables);

        var region = Projector.Project(Write(bounded, arguments).System, budget);
        var projection = exists.IsNegated ? Projector.Negate(region) : region.ToSystem();
        return new SystemReader(projection, arguments, system, floors, budget).Read(projection.Body);
    }
}

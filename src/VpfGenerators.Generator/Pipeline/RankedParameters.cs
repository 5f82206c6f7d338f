using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Generator.Model;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Demands <c>Unknowns</c> of a method whose last parameter could be ranked alone, or together with others.
/// Those are the arguments that the constraints confine to a finite range.
/// </summary>
/// <example>For 0 ≤ i ≤ j ≤ k &lt; n and F(n, i, j, k) they are i and j. For lo ≤ x ≤ hi there are none.</example>
internal static class RankedParameters
{
    /// <summary>About 50 ms, after which any argument is taken to be confined.</summary>
    private const long Allowance = 50_000_000;

    /// <param name="request">Any method that has been implemented.</param>
    /// <param name="problem">Its text.</param>
    /// <param name="budget">One of its own, so that this check never takes a method over the work limit.</param>
    public static void RefuseUnclear(Request request, Problem problem, WorkBudget budget)
    {
        var signature = request.Signature;
        if (signature is not { Shape: MethodShape.SolutionIndex, Solution.Container: SolutionContainer.Scalar }
            || problem is not ConstraintProblem)
        {
            return;
        }

        // A last parameter that is called "solution", and not after the unknown, says what is ranked.
        var last = signature.LastParameter!.TrimStart('@');
        if (problem.Unknowns[0] != last)
        {
            return;
        }

        var confined = budget.Attempt(Allowance, () => Confined(signature, problem.System, budget))
            ?? [.. signature.Arguments.Select(argument => argument.Name.TrimStart('@'))];
        if (confined.Count == 0)
        {
            return;
        }

        var all = string.Join(", ", confined.Append(last).Select(Keywords.Escape));
        var message = $"Is '{last}' ranked together with {Prose.List(confined)}, or alone? " +
            $"Add Unknowns = \"{all}\" to rank them together, or Unknowns = \"{last}\" to rank it alone.";
        var fault = new Fault(FaultKind.PartlyRanked, message) { Parameter = last };
        throw new FaultException(fault with { SuggestedUnknowns = new([all, Keywords.Escape(last)]) });
    }

    /// <summary>
    /// Frees one argument after another, from the last to the first, and keeps those that stay bounded.
    /// </summary>
    private static List<string> Confined(Signature signature, ConstraintSystem system, WorkBudget budget)
    {
        var firstArgument = system.Space.Sought;
        var forms = Inequalities(system).ToList();
        var free = Enumerable.Range(0, firstArgument).ToList();
        var confined = new List<string>();
        for (var i = signature.Arguments.Count - 1; i >= 0; i--)
        {
            var (name, type) = signature.Arguments[i];
            List<int> variables = [firstArgument + i, .. free];
            if ((type == IntegerType.Int || type == IntegerType.Long) && IsFirstBounded(forms, variables, budget))
            {
                free = variables;
                confined.Insert(0, name.TrimStart('@'));
            }
        }

        return confined;
    }

    /// <summary>Forms whose linear parts are not negative along any direction in which solutions run off.</summary>
    private static IEnumerable<AffineForm> Inequalities(ConstraintSystem system)
    {
        foreach (var (form, relation) in ((AllOf)system.Body).Parts.OfType<Comparison>())
        {
            if (relation != Relation.NonZero)
            {
                yield return form;
            }

            if (relation == Relation.Zero)
            {
                yield return -form;
            }
        }

        var floors = Enumerable.Range(0, system.Locals.Count).Where(local => system.Locals[local] is Quotient);
        foreach (var inequality in floors.SelectMany(system.DefinitionOfFloor))
        {
            yield return inequality;
        }
    }

    /// <summary>Whether no direction in these variables, with the others fixed, changes the first of them.</summary>
    private static bool IsFirstBounded(List<AffineForm> forms, List<int> variables, WorkBudget budget)
    {
        budget.Spend((long)WorkBudget.BigStep * forms.Count * variables.Count);
        var cone = forms.ConvertAll(form => new AffineForm([.. variables.Select(i => form[i]), BigInteger.Zero]));
        var first = AffineForm.Variable(variables.Count, 0);
        bool Allows(AffineForm change) =>
            Simplex.Solve([.. cone, change - BigInteger.One], variables.Count, budget).IsFeasible;
        return !Allows(first) && !Allows(-first);
    }
}

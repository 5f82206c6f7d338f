using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Finds coordinates in which the polynomial part of a count has few terms. A chamber's polynomial is built from its
/// own walls and is symmetric about some centre, and the arguments hide both. So each step adds a small multiple of
/// another variable, or of 1, to one variable, and the step that leaves the fewest terms is taken.
/// </summary>
/// <example>
/// (a + b + 1)(a + b + 2)(a + b + 3) has 10 terms, and is u³ − u for u = a + b + 2. In the 48 chambers of Kostant's A4,
/// 110 terms become 24 on average.
/// </example>
internal static class Shear
{
    /// <summary>The search packs a monomial into a word, with a byte for each exponent.</summary>
    private const int MostVariables = 6, HighestDegree = 24, BitsPerExponent = 8;

    private const int FewestTerms = 6, MostTerms = 500;
    private const long StepPrice = 100, ProductPrice = 15;

    private static readonly int[] Multiples = [1, -1, 2, -2], Shifts = [1, -1, 2, -2, 3, -3];

    /// <summary>The same count with more variables, or as it is where they would save nothing.</summary>
    /// <param name="given">The count.</param>
    /// <param name="arity">Its number of variables, the derived ones included.</param>
    /// <param name="budget">Pays for the search.</param>
    public static Shortcut Shorten(Shortcut given, int arity, WorkBudget budget)
    {
        var polynomial = given.Count.Waves.FirstOrDefault(wave => wave.Period == 1);
        if (arity is < 2 or > MostVariables
            || given.Count.Degree > HighestDegree
            || polynomial is not { Terms.Count: >= FewestTerms and <= MostTerms })
        {
            return given;
        }

        var steps = Search(polynomial, arity, budget);
        var sheared = steps.Count == 0 ? given : Apply(steps, given, polynomial, arity, budget);
        return sheared.Cost < given.Cost ? sheared : given;
    }

    /// <summary>The coefficients wrap here, which could at worst suggest a poor step.</summary>
    private static List<Step> Search(Wave polynomial, int arity, WorkBudget budget)
    {
        static long Pack(Monomial monomial) =>
            monomial.Powers.Sum(power => (long)power.Exponent << (BitsPerExponent * power.Variable));

        var terms = polynomial.Terms.ToDictionary(
            term => Pack(term.Monomial), term => (long)Ring.Word.Reduce(term.Table[0]));
        Step[] candidates =
        [
            .. from variable in Enumerable.Range(0, arity)
               from other in Enumerable.Range(0, arity + 1)
               where other != variable
               from multiple in other == arity ? Shifts : Multiples
               select new Step(variable, other, multiple),
        ];
        var steps = new List<Step>();
        while (true)
        {
            var outcomes = candidates.Select(step => (Step: step, Terms: Take(step, terms, arity, budget)));
            var best = outcomes.Aggregate((a, b) => b.Terms.Count < a.Terms.Count ? b : a);

            // A step is an addition itself.
            if (best.Terms.Count >= terms.Count - 1)
            {
                return steps;
            }

            steps.Add(best.Step);
            terms = best.Terms;
        }
    }

    /// <summary>Multiplies out each (x + multiple · y)^e by the binomial theorem.</summary>
    private static Dictionary<long, long> Take(Step step, Dictionary<long, long> terms, int arity, WorkBudget budget)
    {
        var place = BitsPerExponent * step.Variable;
        var move = (step.Other == arity ? 0 : 1L << (BitsPerExponent * step.Other)) - (1L << place);
        var result = new Dictionary<long, long>(terms.Count);
        var price = StepPrice;
        foreach (var term in terms)
        {
            var exponent = (term.Key >> place) & byte.MaxValue;
            price += ProductPrice * (exponent + 1);
            for (long k = 0, monomial = term.Key, factor = 1; k <= exponent; k++, monomial += move)
            {
                result.TryGetValue(monomial, out var sum);
                result[monomial] = sum = unchecked(sum + (term.Value * factor));
                if (sum == 0)
                {
                    result.Remove(monomial);
                }

                factor = factor * step.Multiple * (exponent - k) / (k + 1);
            }
        }

        budget.Spend(price);
        return result;
    }

    /// <summary>The periodic waves stay in the variables that they have.</summary>
    private static Shortcut Apply(List<Step> steps, Shortcut given, Wave polynomial, int arity, WorkBudget budget)
    {
        var plain = AffineForm.Variables(arity);
        var newInOld = steps.Aggregate(plain, (forms, step) => step.Move(forms, sign: -1));
        int[] changed = [.. Enumerable.Range(0, arity).Where(i => !newInOld[i].Equals(plain[i]))];
        var all = AffineForm.Variables(arity + changed.Length);
        int PlaceOf(int variable) => changed.Contains(variable) ? arity + Array.IndexOf(changed, variable) : variable;

        AffineForm[] fresh = [.. plain.Select((_, variable) => all[PlaceOf(variable)])];
        var oldInNew = Enumerable.Reverse(steps).Aggregate(fresh, (forms, step) => step.Move(forms, sign: 1));

        var waves = new QuasiPolynomial(given.Count.Waves.Where(wave => wave != polynomial));
        var count = Shortcut.At(new([polynomial]), oldInNew, all.Length, budget)
            .Plus(Shortcut.At(waves, [.. all.Take(arity)], all.Length, budget), budget);
        return new([.. given.Variables, .. changed.Select(i => new DerivedVariable(newInOld[i]))], count);
    }

    /// <summary>
    /// The old variable is the new one plus a multiple of another. The index after the last stands for 1.
    /// </summary>
    private sealed record Step(int Variable, int Other, int Multiple)
    {
        public AffineForm[] Move(AffineForm[] forms, int sign)
        {
            AffineForm[] moved = [.. forms];
            moved[Variable] = Other == forms.Length
                ? forms[Variable] + (sign * Multiple)
                : forms[Variable].Plus(sign * Multiple, forms[Other]);
            return moved;
        }
    }
}

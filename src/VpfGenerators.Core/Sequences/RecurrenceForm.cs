using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;

namespace VpfGenerators.Sequences;

/// <summary>
/// The <see cref="Recurrence"/> of an automaton that has constant weights and no guards. With s states its values
/// obey one of order s, by Cayley and Hamilton, so 2s of them give the shortest.
/// </summary>
internal sealed class RecurrenceForm(Automaton automaton, Planner planner)
{
    /// <summary>A longer search for the recurrence is not worth its time, and the layers take over.</summary>
    private const long MostWork = 3_000_000_000;

    /// <summary>The most terms that the short lengths may add to a recurrence.</summary>
    private const int MostIrregularTerms = 400;

    private const int MostStates = 2000, AdditionPrice = 60;

    private readonly List<Edge> _moves = [.. automaton.Moves], _exits = [.. automaton.Exits];

    /// <summary>Whether the terms that give the recurrence are cheap enough.</summary>
    public bool IsAffordable => WorkFor(2 * automaton.StateCount) <= MostWork && automaton.StateCount <= MostStates;

    /// <summary>The value at a length, within a domain.</summary>
    public Recurrence At(Formula length, IReadOnlyList<AffineForm> domain)
    {
        var (terms, coefficients) = Shortest(Values(2 * automaton.StateCount));
        return new(length, 0, terms, coefficients) { Domain = domain, IsNonnegative = IsNonnegative };
    }

    /// <summary>
    /// The whole count as a recurrence in its only argument n, after any rest for negative n. Null where the short
    /// lengths are too irregular.
    /// </summary>
    /// <param name="length">It rises with n.</param>
    /// <param name="shortest">Below this length the automaton does not count.</param>
    /// <param name="addend">What the short lengths give.</param>
    public (Formula Remainder, Recurrence Recurrence)? InArgument(AffineForm length, int shortest, Piecewise addend)
    {
        var entry = -Integers.FloorDivide(length.Constant - shortest, length[0]);
        var equations = addend.Lattice.Where(rule => rule.IsEquation).Select(rule => rule.Form);
        var walls = addend.Chambers.SelectMany(chamber => chamber.Cell).Concat(equations);
        var crossings = walls.Where(wall => !wall.IsConstant).Select(wall => -wall.Constant / wall[0]);
        List<BigInteger> breaks = [.. crossings, entry, 0];
        var (start, end) = (breaks.Min() - 1, breaks.Max() + 2);

        // Past its last wall the addend is one quasi-polynomial, which (1 − z^period)^(degree + 1) annihilates.
        QuasiPolynomial? FarOut(int sign) =>
            addend.Chambers.FirstOrDefault(chamber => chamber.Cell.All(wall => wall[0].Sign != -sign))?.QuasiPolynomial;
        var last = FarOut(sign: 1);
        var periods = addend.Lattice.Where(rule => !rule.IsEquation).Select(rule => rule.Modulus)
            .Concat(last?.Waves.SelectMany(wave => wave.Residues).Select(residue => residue.PeriodIn(0)) ?? []);
        var irregular = end - start + (periods.Aggregate(BigInteger.One, Integers.Lcm) * (last?.Degree + 1 ?? 0));
        var count = 2 * (irregular + automaton.StateCount);
        var longest = length.Evaluate([start + count]);
        if (irregular > MostIrregularTerms || longest > int.MaxValue || WorkFor((long)longest) > 2 * MostWork)
        {
            return null;
        }

        var paths = Values((int)BigInteger.Max(longest, 0));
        BigInteger ValueAt(BigInteger n) => addend.Evaluate([n]) + (n >= entry ? paths[(int)length.Evaluate([n])] : 0);
        List<BigInteger> values = [.. Enumerable.Range(0, (int)count).Select(i => ValueAt(start + i))];

        var lowest = FarOut(sign: -1);
        var isConstant = lowest is null || addend.Lattice.Any(rule => rule.IsEquation)
            || (addend.Lattice.Count == 0 && lowest is { Degree: 0, Waves: [{ Period: 1 }] });
        var before = isConstant ? addend.Evaluate([start - 1]) : 0;
        var skipped = values.TakeWhile((value, i) => value == before && start + i < 0).Count();
        var (terms, coefficients) = Shortest([.. values.Skip(skipped)]);
        var n = AffineForm.Variable(1, 0);
        var index = ArgumentValues.FormulaOf(n, planner.Budget);
        var recurrence = new Recurrence(index, start + skipped, terms, coefficients)
        {
            Before = before,
            IsInOwnArgument = true,
            IsNonnegative = IsNonnegative && addend.IsNonnegative,
        };
        var below = new ShiftedSum(1, addend, [new(1, [n])])
        {
            Domain = [-n + (start - 1)],
            IsNonnegative = addend.IsNonnegative,
        };
        return (isConstant ? Piecewise.Zero(1) : planner.Algebra.ExpandIfSmall(below), recurrence);
    }

    private bool IsNonnegative => automaton.Edges.All(edge => edge.Factor.Sign > 0);

    /// <summary>A term has at most so many bits more than the one before as the heaviest state's edges weigh.</summary>
    private BigInteger WorkFor(long count)
    {
        var growth = _moves.GroupBy(edge => edge.Source, edge => BigInteger.Abs(edge.Factor))
            .Select(row => row.Aggregate(BigInteger.Add));
        var bitsPerTerm = Integers.BitLength(growth.DefaultIfEmpty().Max());
        return (BigInteger)count * (_moves.Count + 1) * (AdditionPrice + (count * bitsPerTerm / 32));
    }

    private (BigInteger[] Terms, BigInteger[] Coefficients) Shortest(BigInteger[] values)
    {
        var coefficients = ShortestRecurrence.Of(values, planner.Budget);
        var order = Array.FindLastIndex(coefficients, coefficient => !coefficient.IsZero) + 1;
        return (Vectors.Slice(values, 0, coefficients.Length), Vectors.Slice(coefficients, 0, order));
    }

    /// <summary>The values for the lengths from 0 up.</summary>
    private BigInteger[] Values(int count)
    {
        planner.Budget.Enter(
            () => $"finding the recurrence of {Plural.Of(automaton.StateCount, "state")} took too many steps",
            "Use shorter ranges, or conditions on fewer neighbours");
        planner.Budget.Spend(WorkFor(count));
        var (values, layer) = (new BigInteger[count], Vectors.Unit(automaton.StateCount, 0));
        for (var length = 0; length < count; length++)
        {
            planner.Budget.PollCancellation();
            var next = new BigInteger[layer.Length];
            foreach (var edge in _moves)
            {
                next[edge.Target] += edge.Factor.IsOne ? layer[edge.Source] : edge.Factor * layer[edge.Source];
            }

            foreach (var exit in _exits)
            {
                values[length] += exit.Factor * layer[exit.Source];
            }

            layer = next;
        }

        return values;
    }
}

using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// Brings a <see cref="ConstraintSystem"/> into a block of a <see cref="PolynomialSystem"/>. A product is multiplied
/// out. A local of known values becomes known, and any other a sought variable that is tied to its value.
/// </summary>
/// <example>Where t ≥ 1, x % t = 0 becomes x − t·k = 0, with the new variable k and 0 ≤ x − t·k ≤ t − 1.</example>
internal sealed class SystemReader
{
    /// <summary>Locals are read when they are needed, so this bounds the depth of the stack.</summary>
    private const int MostLocals = 100;

    private const int HighestDegree = 12;

    private readonly PolynomialSystem _target;
    private readonly Block _block;
    private readonly ConstraintSystem _source;
    private readonly WorkBudget _budget;

    /// <summary>By the source's columns.</summary>
    private readonly IntegerPolynomial?[] _values;

    /// <param name="source">What is read. Its unknowns become variables of the block.</param>
    /// <param name="arguments">The value of each of its arguments.</param>
    /// <param name="target">Receives the new variables.</param>
    /// <param name="block">Receives the ties of the locals.</param>
    /// <param name="budget">Pays for it.</param>
    public SystemReader(
        ConstraintSystem source, IEnumerable<int> arguments, PolynomialSystem target, Block block, WorkBudget budget)
        : this(source, arguments.Select(Polynomials.Of), target, block, budget)
    {
    }

    private SystemReader(
        ConstraintSystem source,
        IEnumerable<IntegerPolynomial> arguments,
        PolynomialSystem target,
        Block block,
        WorkBudget budget)
    {
        DeclinedException.Unless(source.Locals.Count <= MostLocals, "it has too many floors, products and choices");
        (_source, _target, _block, _budget) = (source, target, block, budget);
        var unknowns = Enumerable.Range(0, source.UnknownCount).Select(x => target.NewVariable(block, BoundsOf(x)));
        _values = [.. unknowns.Select(Polynomials.Of), .. new IntegerPolynomial?[source.Locals.Count], .. arguments];
    }

    public IntegerPolynomial Read(AffineForm form) => _target.Known.WithRemainders(Polynomials.Of(form, ValueOf));

    public Clause Read(Predicate predicate) => predicate.Match(
        comparison => ReadExists(comparison) ?? Clause.Compare(Read(comparison.Form), comparison.Relation),
        all => Clause.All(all.Parts.Select(Read)),
        any => ((Group)Clause.False with { IsDisjoint = any.IsDisjoint, IsCountedByFailure = any.IsCountedByFailure })
            .With(any.Parts.Select(Read)));

    /// <summary>Whether a predicate on known values holds in the case at hand.</summary>
    public bool Holds(Predicate predicate) => predicate.Match(
        comparison => comparison.Relation == Relation.NonNegative && Read(comparison.Form) is { Degree: <= 1 } linear
            ? _target.Case.IsNatural(linear)
            : comparison.HoldsFor(_target.SignOf(Read(comparison.Form))),
        all => all.Parts.All(Holds),
        any => any.Parts.Any(Holds));

    /// <summary>The range that the comparisons of an unknown with constants give it.</summary>
    private Extent BoundsOf(int unknown) => _source.Body.Conjuncts().OfType<Comparison>()
        .SelectMany(comparison => comparison.Inequalities())
        .Where(form => form.Leading == unknown && !form.Involves(unknown + 1, form.Arity))
        .Aggregate(Extent.Everything, (range, form) => range.Intersect(Extent.Solving(form[unknown], -form.Constant)));

    private Extent RangeOf(AffineForm form)
    {
        Extent RangeOfTerm(IntegerTerm term) => term.Monomial.Degree switch
        {
            0 => Extent.Exactly(term.Coefficient),
            1 => term.Coefficient * _target.RangeOf(term.Monomial.LastVariable),
            _ => Extent.Everything,
        };

        return Read(form).Terms.Aggregate(Extent.Exactly(0), (sum, term) => sum + RangeOfTerm(term));
    }

    private Local? LocalAt(int column) =>
        column < _source.Arity && _source.Space.VariableAt(column) is (VariableKind.Local, var index)
            ? _source.Locals[index]
            : null;

    private FunctionCall? ExistsIn(AffineForm form) =>
        LocalAt(form.Leading) is FunctionCall { Callee: ExistsFunction } call ? call : null;

    /// <summary>Null unless the comparison is about an "exists".</summary>
    private Exists? ReadExists(Comparison comparison)
    {
        if (ExistsIn(comparison.Form) is not { Callee: ExistsFunction { Block: var source } } call)
        {
            return null;
        }

        var block = new Block();
        _target.Blocks.Add(block);
        block.Require(new SystemReader(source, call.Operands.Select(Read), _target, block, _budget).Read(source.Body));
        return new Exists(block, IsNegated: comparison.HoldsFor(comparison.Form.Constant));
    }

    private IntegerPolynomial ValueOf(int column) => _values[column] ??= LocalAt(column)! switch
    {
        FunctionCall { Callee: ArgumentProduct } product => Multiply([.. product.Operands.Select(Read)]),
        FunctionCall { Callee: ArgumentDivision, Operands: [var dividend, var divisor] } =>
            Divide(Read(dividend), Read(divisor)),
        var local when local.Forms().Any(form => ExistsIn(form) is not null) => Define(column, local, isPlain: false),
        var local when !local.Forms().All(form => Read(form).IsKnown()) =>
            Define(column, local, isPlain: local.Forms().All(form => Read(form).Degree <= 1)),
        Quotient floor => _target.Known.Floor(Read(floor.Dividend), Polynomials.Constant(floor.Divisor)),
        Choice choice => Read(Holds(choice.Condition) ? choice.Then : choice.Otherwise),
        FunctionCall { Callee: HighestFunction highest } call => Highest(highest.Count, call.Operands),
        var local => Define(column, local, isPlain: false),
    };

    private IntegerPolynomial Multiply(List<IntegerPolynomial> factors)
    {
        DeclinedException.Unless(factors.Count(factor => !factor.IsKnown()) <= 1, "it multiplies two unknowns");
        DeclinedException.Unless(
            factors.Sum(factor => factor.Degree) <= HighestDegree, "a product has too many factors");
        return factors.Select(AsFactor).Aggregate((product, factor) => product.Times(factor, _budget));
    }

    /// <summary>The same value. If it is known, it is a product of linear factors, and those are noted.</summary>
    private IntegerPolynomial AsFactor(IntegerPolynomial value)
    {
        var isProduct = _target.Factors.Items.Any(factor => value.DivideBy(factor, _budget).Low.IsZero);
        var factor = value.IsKnown() && !isProduct ? _target.Known.Linear(value) : value;
        _target.NoteFactor(factor);
        return factor;
    }

    private IntegerPolynomial Divide(IntegerPolynomial dividend, IntegerPolynomial divisor)
    {
        DeclinedException.Unless(divisor.IsKnown(), "it divides by an unknown");
        divisor = AsFactor(divisor);
        var sign = _target.SignOf(divisor);
        if (sign == 0)
        {
            return Polynomials.Constant(0);
        }

        (dividend, divisor) = (dividend.Times(sign), divisor.Times(sign));
        if (dividend.IsKnown())
        {
            return _target.Known.Floor(dividend, divisor);
        }

        var quotient = Polynomials.Of(_target.NewVariable(_block));
        var remainder = dividend - divisor.Times(quotient, _budget);
        _block.Require(Clause.IsNatural(remainder), Clause.IsNatural(divisor - remainder - 1));
        return quotient;
    }

    /// <summary>The sum of the highest of some known values.</summary>
    private IntegerPolynomial Highest(int count, ValueList<AffineForm> operands)
    {
        var values = operands.Select(Read).ToList();
        var sum = Polynomials.Constant(0);
        for (var i = 0; i < count; i++)
        {
            var highest = values.Aggregate((best, next) => _target.Case.IsNatural(best - next) ? best : next);
            values.Remove(highest);
            sum += highest;
        }

        return sum;
    }

    /// <param name="column">Where the source has the local.</param>
    /// <param name="local">Its definition.</param>
    /// <param name="isPlain">Whether its forms stay linear, so that it may become a local again.</param>
    private IntegerPolynomial Define(int column, Local local, bool isPlain)
    {
        var variable = _target.NewVariable(_block, local.RangeOf(RangeOf));
        _values[column] = Polynomials.Of(variable);
        var cases = Clause.OneOf(local.Cases(AffineForm.Variable(_source.Arity, column), _budget).Select(Read));

        // A change of an input must show in the cases.
        var shown = cases.Rows.SelectMany(row => row.Value.Variables());
        var isTied = isPlain && !local.Forms().SelectMany(form => Read(form).Variables()).Except(shown).Any();
        Local ToLocal(List<int> columns) => local.Map(form => Read(form).ToForm(columns));
        _block.Require(isTied ? new Tie(variable, cases, ToLocal) : cases);
        return Polynomials.Of(variable);
    }
}

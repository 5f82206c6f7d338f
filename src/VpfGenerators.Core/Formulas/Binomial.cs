using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// C(total + k, k) where the total is not negative, and 0 elsewhere: the ways to write the total as a sum of k + 1
/// natural numbers. It stands for a polynomial that is too long to write out.
/// </summary>
/// <example>A thousand dice show n in C(n − 1, 999) − 1000 C(n − 7, 999) + … ways.</example>
internal sealed class Binomial : Formula
{
    [SetsRequiredMembers]
    public Binomial(AffineForm total, int k)
        : base(total.Arity) => (Total, K, IsNonnegative) = (total, k, true);

    public AffineForm Total { get; }

    public int K { get; }

    public override long Size => 1;

    public override string Summary => $"a binomial of degree {K.Grouped()}";

    /// <summary>The same function as a sum of one shift, which is how a call evaluates it.</summary>
    public ShiftedSum AsShift =>
        field ??= new(Arity, this, [new(BigInteger.One, AffineForm.Variables(Arity))]) { IsNonnegative = true };

    /// <summary>The coefficients of (u + offset + 1) … (u + offset + k), from the constant up.</summary>
    public static BigInteger[] RisingProduct(BigInteger offset, int k)
    {
        var product = new BigInteger[k + 1];
        product[0] = BigInteger.One;
        for (var i = 1; i <= k; i++)
        {
            for (var power = i; power >= 0; power--)
            {
                product[power] = (product[power] * (offset + i)) + (power > 0 ? product[power - 1] : 0);
            }
        }

        return product;
    }

    /// <summary>The same function as a polynomial in the total, for readers that know no binomials.</summary>
    public ShiftedSum AsPolynomial()
    {
        PeriodicTerm TermOf(BigInteger numerator, int power) => new(Monomial.One(1).Times(0, power), [numerator]);

        var wave = new Wave(ValueList<Residue>.Empty, RisingProduct(0, K).Select(TermOf), Integers.Factorial(K));
        var chamber = new Chamber(AffineForm.Variables(1), new([wave]));
        var polynomial = new Piecewise(1, ValueList<Congruence>.Empty, [chamber]) { IsNonnegative = true };
        return new(Arity, polynomial, [new(BigInteger.One, [Total])]) { IsNonnegative = true };
    }

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => binomial(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation) =>
        new BinomialWalk(K, cancellation).At(Total.Evaluate(arguments));

    protected override Bounds BoundsOfForm(BigInteger radius) =>
        new(BigInteger.Zero, new BinomialWalk(K).At(Total.Reach(radius)));
}

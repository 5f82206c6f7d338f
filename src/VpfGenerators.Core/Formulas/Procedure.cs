using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// A value that a loop works out: integer data for a <see cref="Runtime.Calculator"/>, and the formulas of its inputs.
/// Both back ends run that same class. A new form is a subclass here, and a calculator in Runtime.
/// </summary>
/// <param name="arity">The number of arguments.</param>
/// <param name="inputs">In the same arguments. None holds a procedure.</param>
internal abstract class Procedure(int arity, IReadOnlyList<Formula?> inputs) : Formula(arity)
{
    private Calculator? _calculator;

    /// <summary>
    /// Null for one that is missing, such as the bound of an endless range. The calculator then gets 0.
    /// </summary>
    public IReadOnlyList<Formula?> Inputs { get; } = inputs;

    /// <summary>Where one of these is negative, the value is 0.</summary>
    public IReadOnlyList<AffineForm> Domain { get; init; } = [];

    public Precision Precision { get; private set; } = new(Modulus: null, ResultBits: null);

    public Calculator Calculator => _calculator ??= NewCalculator(Precision.Modulus ?? 0, Precision.ResultBits ?? 0);

    /// <summary>One word for the form, as JSON has it.</summary>
    public abstract string Name { get; }

    /// <summary>The name of the calculator's class.</summary>
    public abstract string CalculatorName { get; }

    /// <summary>What the calculator is made from.</summary>
    public abstract BigInteger[][] Data { get; }

    /// <summary>As in <see cref="FormulaCost"/>, without the inputs.</summary>
    public abstract BigInteger CallWork { get; }

    /// <summary>Whether <see cref="Write"/> gives a formula.</summary>
    public virtual bool IsWrittenOut => false;

    /// <summary>The numbers that a reader needs beside the inputs, by name.</summary>
    public virtual IEnumerable<(string Name, BigInteger[] Numbers)> Constants => [];

    public override bool IsUnexpanded => !IsWrittenOut || base.IsUnexpanded;

    public override IEnumerable<Formula> Parts => Inputs.OfType<Formula>();

    public override long Size => Data.Sum(list => (long)list.Length) + Parts.Sum(part => part.Size);

    /// <summary>The value within the domain, or null for a form that is only described.</summary>
    public virtual Symbolic? Write(MathNotation notation) => null;

    public Procedure With(Precision precision)
    {
        var copy = (Procedure)MemberwiseClone();
        (copy.Precision, copy._calculator) = (precision, null);
        return copy;
    }

    public sealed override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => procedure(this);

    public sealed override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        if (Domain.Any(wall => wall.Evaluate(arguments).Sign < 0))
        {
            return BigInteger.Zero;
        }

        BigInteger[] values = [.. Inputs.Select(input => input?.Evaluate(arguments, cancellation) ?? 0)];
        return Calculator.Count(values, cancellation);
    }

    /// <summary>For each of some inputs, 1 if it is there and 0 if it is missing.</summary>
    protected BigInteger[] Presence(params int[] positions) =>
        Array.ConvertAll(positions, position => Inputs[position] is null ? BigInteger.Zero : BigInteger.One);

    protected abstract Calculator NewCalculator(long modulus, int resultBits);

    protected sealed override Bounds BoundsOfForm(BigInteger radius) =>
        throw new InvalidOperationException("A calculator finds out in each call whether words suffice.");
}

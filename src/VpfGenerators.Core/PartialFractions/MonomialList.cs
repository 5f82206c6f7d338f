using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.PartialFractions;

/// <summary>All monomials up to a degree, by rising degree, each an earlier one times a variable.</summary>
/// <example>In a and b up to degree 2 they are 1, a, b, a·a, a·b and b·b.</example>
internal sealed class MonomialList
{
    private readonly List<Entry> _entries;
    private readonly int[] _counts;

    public MonomialList(int arity, int degree)
    {
        _entries = [new(Monomial.One(arity), -1)];
        _counts = new int[degree + 1];
        _counts[0] = 1;
        var parent = 0;
        for (var next = 1; next <= degree; next++)
        {
            for (; parent < _counts[next - 1]; parent++)
            {
                var monomial = _entries[parent].Monomial;
                for (var variable = Math.Max(monomial.LastVariable, 0); variable < arity; variable++)
                {
                    _entries.Add(new(monomial.Times(variable), parent));
                }
            }

            _counts[next] = _entries.Count;
        }
    }

    public Monomial this[int index] => _entries[index].Monomial;

    /// <summary>How many monomials have at most the given degree.</summary>
    public int CountUpTo(int degree) => _counts[degree];

    /// <summary>Writes each monomial's coefficient in e^(slope·p), which is Π slopeᵢ^αᵢ / αᵢ!.</summary>
    public void Exponential(long[] slope, WaveSeries series, PrimeField field, long[] coefficients)
    {
        coefficients[0] = 1;
        for (var i = 1; i < _entries.Count; i++)
        {
            var entry = _entries[i];
            var product = field.Multiply(coefficients[entry.Parent], slope[entry.Variable]);
            var exponent = entry.Monomial[entry.Variable];
            coefficients[i] = exponent == 1 ? product : field.Multiply(product, series.Inverses[exponent]);
        }
    }

    private sealed class Entry(Monomial monomial, int parent)
    {
        public Monomial Monomial { get; } = monomial;

        public int Parent { get; } = parent;

        public int Variable { get; } = monomial.LastVariable;
    }
}

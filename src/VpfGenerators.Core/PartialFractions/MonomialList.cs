using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>All monomials up to a degree, by rising degree, each an earlier one times a power.</summary>
/// <example>In a and b up to degree 2 they are 1, a, b, a², a·b and b².</example>
internal sealed class MonomialList
{
    private readonly List<Monomial> _monomials;
    private readonly int[] _counts;

    public MonomialList(int arity, int degree)
    {
        _monomials = [Monomial.One(arity)];
        List<Factoring> factorings = [new(Rest: 0, Variable: -1, Exponent: 0)];
        _counts = new int[degree + 1];
        _counts[0] = 1;
        var parent = 0;
        for (var next = 1; next <= degree; next++)
        {
            for (; parent < _counts[next - 1]; parent++)
            {
                var last = factorings[parent];
                for (var variable = Math.Max(last.Variable, 0); variable < arity; variable++)
                {
                    _monomials.Add(_monomials[parent].Times(variable));
                    var isNew = variable != last.Variable;
                    factorings.Add(isNew ? new(parent, variable, 1) : last with { Exponent = last.Exponent + 1 });
                }
            }

            _counts[next] = _monomials.Count;
        }

        Factorings = [.. factorings];
    }

    /// <summary>One for each monomial. That of the first means nothing.</summary>
    public Factoring[] Factorings { get; }

    public Monomial this[int index] => _monomials[index];

    /// <summary>How many monomials have at most the given degree.</summary>
    public int CountUpTo(int degree) => _counts[degree];

    /// <summary>A monomial as the one at an earlier position, times a power of its last variable.</summary>
    public readonly record struct Factoring(int Rest, int Variable, int Exponent);
}

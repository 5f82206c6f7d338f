using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>Runs a <see cref="TermPath"/>. Safe to share between threads.</summary>
internal sealed class TermPathEvaluator(TermPath path, int arity)
{
    private readonly VariableChange[] _changes =
        [.. path.Changes.Select(forms => new VariableChange(forms.Domain, forms.Lattice, forms.Arguments))];

    /// <summary>The value, if it fits a <c>long</c>, and otherwise 0.</summary>
    public bool TryEvaluate(Word[] arguments, out long value)
    {
        var call = TermCall.Begin();
        for (var i = 0; i < arity; i++)
        {
            call.With(arguments[i].Value);
        }

        var fits = path.Sum.Table.TryCount(Changed(call), wordCount: 1, isSigned: true, out var low, out _);
        value = fits ? unchecked((long)low) : 0;
        return fits;
    }

    public BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation) =>
        path.Sum.Table.Count(Changed(TermCall.Begin(cancellation).With(arguments)));

    private TermCall Changed(TermCall call)
    {
        foreach (var change in _changes)
        {
            call.Through(change);
        }

        return call;
    }
}

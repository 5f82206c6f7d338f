using VpfGenerators.Entrance;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Solutions;
using VpfGenerators.Systems;
#if NET
using Words = System.ReadOnlySpan<long>;
#else
using Words = long[];
#endif

namespace VpfGenerators;

/// <summary>
/// Checks the arguments of a call against the requirements of a formula. Safe to share between threads.
/// </summary>
internal sealed class ArgumentCheck
{
    private readonly CountingRequest _request;
    private readonly ValueList<Requirement> _requirements;

    /// <summary>Up to this size of the arguments, no form of a requirement leaves a word.</summary>
    private readonly long _radius;
    private readonly Func<Word[], bool> _holdsInWords;

    private ArgumentCheck(CountingRequest request, ValueList<Requirement> requirements)
    {
        (_request, _requirements) = (request, requirements);
        var all = new AllOf(new(requirements.Select(requirement => requirement.Condition)));
        var radii = all.Forms().Select(form =>
            (long.MaxValue - form.Reach(0)) / BigInteger.Max(form.Reach(1) - form.Reach(0), BigInteger.One));
        _radius = (long)BigInteger.Max(radii.DefaultIfEmpty().Min(), BigInteger.Zero);
        _holdsInWords = _radius > 0 ? Quantities<Word>.Test(all) : _ => false;
    }

    /// <summary>Null if there is nothing to check.</summary>
    public static ArgumentCheck? Of(CountingRequest request, ValueList<Requirement> requirements) =>
        requirements.Count == 0 ? null : new(request, requirements);

    /// <exception cref="ArgumentOutOfRangeException">A requirement fails.</exception>
    public void Require(BigInteger[] arguments)
    {
        foreach (var (condition, argument, message) in _requirements)
        {
            if (!condition.Holds(arguments))
            {
                var fault = new Fault(FaultKind.MalformedConstraints, message);
                throw ArgumentErrors.Of(fault with { Parameter = _request.Parameters[argument] }, _request, arguments);
            }
        }
    }

    /// <summary>Whether the arguments are small and meet all requirements. It allocates nothing.</summary>
    public bool SurelyHolds(Words arguments)
    {
        var stack = Scratch<Word>.Stack(arguments.Length);
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i] > _radius || arguments[i] < -_radius)
            {
                return false;
            }

            stack[i] = new(arguments[i]);
        }

        return _holdsInWords(stack);
    }
}

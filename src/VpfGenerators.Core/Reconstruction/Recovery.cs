using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Recovers rational numbers from their images modulo primes: it guesses them from a few primes, and then certifies the
/// guess. The error of a wrong guess, cleared of its denominator, is a nonzero integer below 2^B, where B follows from
/// the <see cref="HeightBound"/> unless the numbers know better. Every prime that agrees with the guess divides that
/// integer. So the guess is
/// <list type="bullet">
/// <item>proved once the product of the agreeing primes reaches 2^B, or</item>
/// <item>wrong with a chance below 2^−128 once enough <see cref="DrawnPrimes"/> agree, as at most B/30 can.</item>
/// </list>
/// Whichever takes fewer primes is used.
/// </summary>
/// <example>
/// The integer 1 + p₀p₁p₂ looks like 1 modulo the first three primes. Its bound has over 93 bits, so a fourth prime
/// is asked, refutes the guess, and helps to make the next.
/// </example>
internal sealed class Recovery(IModularNumbers numbers, WorkBudget budget)
{
    private const int SecurityBits = 128;

    /// <summary>There are fewer than 2^26 primes to draw from.</summary>
    private const int FewestDraws = (SecurityBits / 26) + 1;

    /// <summary>One prime for a value, and one that shows it to be small.</summary>
    private const int FewestPrimes = 2;

    /// <summary>A failed guess costs the square of the primes, so they grow by a fifth between guesses.</summary>
    private const int GrowthDivisor = 5;

    /// <summary>An image takes an <c>int</c> for each number, and twice that while it is summed up.</summary>
    private const int BytesPerRemainder = 8;

    private readonly ModularImages _images = new(budget);
    private readonly Guess?[] _guesses = new Guess?[numbers.Runs.Count];
    private readonly long _numberCount = numbers.Runs.Sum(run => (long)run.Count);

    /// <summary>Images that came with an earlier one, and are charged when their turn comes.</summary>
    private readonly Queue<Image> _spareFixedImages = [], _spareDrawnImages = [];

    private PrimeField? _lastFixedPrime;
    private DrawnPrimes? _drawnPrimes;

    public int PrimeCount => _images.PrimeCount;

    /// <summary>Whether the result rests on the bound alone, with no drawn prime.</summary>
    public bool IsProved { get; private set; }

    /// <summary>The fractions of each run.</summary>
    public List<Fractions> Run()
    {
        for (var round = 1; ; round++)
        {
            GuessAll();
            AddWitnesses(round);
            var refuted = DropRefutedGuesses();
            if (refuted == 0)
            {
                return [.. _guesses.Select(guess => guess!.Fractions)];
            }
        }
    }

    private void GuessAll()
    {
        while (PrimeCount < FewestPrimes)
        {
            AddImage(isDrawn: false, sharedBy: 1);
        }

        for (var i = 0; i < _guesses.Length; i++)
        {
            while (_guesses[i] is null)
            {
                if (_images.Guess(numbers.Runs[i]) is { } fractions)
                {
                    _guesses[i] = new(fractions, PrimeCount);
                    break;
                }

                for (var more = 1 + ((PrimeCount + 1) / GrowthDivisor); more > 0; more--)
                {
                    AddImage(isDrawn: false, sharedBy: 1);
                }
            }
        }
    }

    /// <summary>
    /// Adds the primes that certify the guesses if they agree. There are seldom more than ten, and together they are
    /// charged as one, so that the work limit measures the numbers and not the slack in their bound.
    /// </summary>
    private void AddWitnesses(int round)
    {
        var errorBits = numbers.ErrorBitsOf(_guesses.Select(guess => guess!.Fractions)) ?? ErrorBits();
        var missingBits = errorBits - (Integers.BitLength(_images.Modulus) - 1);
        var forProof = DivideUp(Math.Max(missingBits, 0), DrawnPrimes.LeastBits);

        // Round r may err with the chance 2^−(128 + r), which keeps the sum over all rounds below 2^−128.
        var forConfidence = forProof <= FewestDraws ? FewestDraws : DrawsFor(SecurityBits + round, errorBits);
        IsProved = forProof <= forConfidence;
        var count = Math.Min(forProof, forConfidence);
        for (var i = 0; i < count; i++)
        {
            AddImage(isDrawn: !IsProved, sharedBy: Math.Min(count, SecurityBits));
        }
    }

    /// <summary>B: over a denominator d of both, a guess g and the number x differ by at most d·(|g| + |x|).</summary>
    private long ErrorBits()
    {
        var bound = numbers.Bound;
        long errorBits = 0;
        foreach (var (numerators, denominator) in _guesses.Select(guess => guess!.Fractions))
        {
            var guessBits = Integers.BitLength(Vectors.Height(numerators)) - Integers.BitLength(denominator) + 1;
            var denominatorBits = Integers.BitLength(Integers.Lcm(bound.Denominator, denominator));
            errorBits = Math.Max(errorBits, denominatorBits + Math.Max(guessBits, bound.SizeBits) + 1);
        }

        return errorBits;
    }

    /// <summary>
    /// How many drawn primes all divide a given integer below 2^errorBits with a chance under 2^−securityBits.
    /// </summary>
    private long DrawsFor(int securityBits, long errorBits)
    {
        var usable = DrawnPrimes.Population - numbers.Bound.UnusablePrimes - PrimeCount - securityBits;
        var divisors = DivideUp(errorBits, DrawnPrimes.LeastBits);
        var bitsPerDraw = Integers.BitLength(Math.Max(usable, 0) / divisors) - 1;
        return bitsPerDraw > 0 ? DivideUp(securityBits, bitsPerDraw) : long.MaxValue;
    }

    /// <summary>Tests each guess on the primes that came after it, and gives the number that failed.</summary>
    private int DropRefutedGuesses()
    {
        var dropped = 0;
        for (var i = 0; i < _guesses.Length; i++)
        {
            var (fractions, knownPrimes) = _guesses[i]!;
            var holds = _images.Agree(fractions, numbers.Runs[i], knownPrimes);
            _guesses[i] = holds ? new(fractions, PrimeCount) : null;
            dropped += holds ? 0 : 1;
        }

        return dropped;
    }

    private void AddImage(bool isDrawn, long sharedBy)
    {
        while (true)
        {
            budget.Keep(BytesPerRemainder * _numberCount / sharedBy);
            budget.Spend(numbers.WorkPerPrime / sharedBy);
            var (field, remainders) =
                isDrawn ? NextImage(_spareDrawnImages, NextDrawnPrime) : NextImage(_spareFixedImages, NextFixedPrime);
            if (remainders is not null && !_images.Has(field))
            {
                _images.Add(field, remainders);
                return;
            }
        }
    }

    private Image NextImage(Queue<Image> spare, Func<PrimeField> nextPrime)
    {
        if (spare.Count == 0)
        {
            PrimeField[] fields = [.. Enumerable.Range(0, numbers.PrimesAtOnce).Select(_ => nextPrime())];
            var remainders = numbers.Modulo(fields);
            for (var i = 0; i < fields.Length; i++)
            {
                spare.Enqueue(new(fields[i], remainders[i]));
            }
        }

        return spare.Dequeue();
    }

    private PrimeField NextFixedPrime()
    {
        _lastFixedPrime = PrimeField.After(_lastFixedPrime);
        return _lastFixedPrime;
    }

    private PrimeField NextDrawnPrime()
    {
        _drawnPrimes ??= new(numbers.Identity());
        return _drawnPrimes.Next();
    }

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    private sealed record Image(PrimeField Field, int[]? Remainders);

    /// <summary>Fractions that have the right remainders modulo the first primes.</summary>
    private sealed record Guess(Fractions Fractions, int KnownPrimes);
}

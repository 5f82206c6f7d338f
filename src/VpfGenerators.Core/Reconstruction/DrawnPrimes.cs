using System.Security.Cryptography;
using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Primes between 2^30 and 2^31, drawn uniformly by SHA-256 from a text that determines the numbers which they test.
/// They are the same on every machine, and yet no input can be built around them: any change to it draws others.
/// </summary>
internal sealed class DrawnPrimes(string subject)
{
    /// <summary>The number of primes between 2^30 and 2^31.</summary>
    public const long Population = 50_697_537;

    /// <summary>Every one of them exceeds 2 to this power.</summary>
    public const int LeastBits = 30;

    private readonly string _seed = Convert.ToBase64String(Hash(subject));
    private readonly Queue<long> _candidates = new();
    private int _blockCount;

    public PrimeField Next()
    {
        while (true)
        {
            if (_candidates.Count == 0)
            {
                DrawCandidates();
            }

            if (PrimeField.IfPrime(_candidates.Dequeue()) is { } field)
            {
                return field;
            }
        }
    }

    private static byte[] Hash(string text)
    {
#if NET
        return SHA256.HashData(Encoding.UTF8.GetBytes(text));
#else
        using var algorithm = SHA256.Create();
        return algorithm.ComputeHash(Encoding.UTF8.GetBytes(text));
#endif
    }

    /// <summary>Makes an odd number in the range from each four bytes of the next block.</summary>
    private void DrawCandidates()
    {
        var block = Hash(_seed + _blockCount.Text());
        _blockCount++;
        for (var i = 0; i < block.Length; i += 4)
        {
            var bits = ((block[i] & 0x3F) << 24) | (block[i + 1] << 16) | (block[i + 2] << 8) | block[i + 3];
            _candidates.Enqueue((1 << LeastBits) | bits | 1);
        }
    }
}

using System.Runtime.CompilerServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>A <see cref="Lookup"/> whose entries are reduced, and lie row after row in one array.</summary>
internal sealed class FlatLookup<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly Digit[] _digits;
    private readonly int[]? _firstRows;
    private readonly T[] _entries;
    private readonly int _width;
    private readonly int _firstRegister;

    public FlatLookup(Lookup lookup, int firstRegister, T ring)
    {
        _firstRegister = firstRegister;
        _digits = [.. lookup.Digits.Select(digit => new Digit(digit.Residue))];
        _firstRows = lookup.FirstRows?.ToArray();
        _width = lookup.Columns.Count;
        _entries = new T[_width * lookup.Columns[0].Count];
        for (var i = 0; i < _entries.Length; i++)
        {
            _entries[i] = ring.Of(lookup.Columns[i % _width][i / _width]);
        }
    }

    /// <summary>Copies the row for a point into the registers of its columns.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Load(TInteger[] stack, int start, int chamber, T[] registers)
    {
        var row = 0;
        for (var i = 0; i < _digits.Length; i++)
        {
            ref var digit = ref _digits[i];
            var quotient = digit.Form.At(stack, start).FloorDivide(digit.Divisor);
            row = (row * digit.Modulus) + quotient.Mod(digit.Modulus);
        }

        if (_firstRows is not null)
        {
            row += _firstRows[chamber];
        }

        var (entries, firstEntry, firstRegister) = (_entries, row * _width, _firstRegister);
        for (var column = _width - 1; column >= 0; column--)
        {
            registers[firstRegister + column] = entries[firstEntry + column];
        }
    }

    private readonly struct Digit(Residue residue)
    {
        public readonly FlatForm<TInteger> Form = new(residue.Form);
        public readonly TInteger Divisor = default(TInteger).Of(residue.Divisor);
        public readonly int Modulus = residue.Modulus;
    }
}

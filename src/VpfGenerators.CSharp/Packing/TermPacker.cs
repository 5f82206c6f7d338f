using System.Text;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Packing;

/// <summary>
/// Writes terms as the text that <see cref="PackedTerms"/> reads: the lengths that never vary, then the members of
/// <see cref="TermData"/> in turn. A list starts with its length.
/// </summary>
internal sealed class TermPacker
{
    private readonly StringBuilder _text = new();

    public static string Pack(TermData terms)
    {
        var packer = new TermPacker();
        packer.Write(terms);
        return packer._text.ToString();
    }

    /// <summary>Each form is a list here.</summary>
    public static string Pack(ChangeForms change)
    {
        var packer = new TermPacker();
        foreach (var forms in new[] { change.Domain, change.Lattice, change.Arguments })
        {
            packer.WriteList(forms, form => packer.WriteList(form, packer.Write));
        }

        return packer._text.ToString();
    }

    private void Write(TermData terms)
    {
        Write(terms.BoundSide.Length);
        Write(terms.Cones[0].Walls.Length);
        Write(terms.Cones[0].Terms[0].Factors.Length);
        Write(terms.Dimension);
        Write(terms.BoundShift);
        WriteForm(terms.BoundSide);
        WriteList(terms.Walls, WriteForm);
        WriteList(terms.Offsets, WriteForm);
        WriteList(terms.Factors, factor => WriteForm([factor.Offset, factor.Marker]));
        WriteCones(terms.Cones);
        WriteWeight(terms.Weight);
    }

    /// <summary>A count has no moments, and nothing after them.</summary>
    private void WriteWeight(TermData.Weighting? weight)
    {
        WriteList(weight?.Moments ?? [], WriteMoment);
        WriteForm(weight is null ? [] : [weight.Denominator, weight.Reach]);
    }

    private void WriteMoment(TermData.Moment moment)
    {
        Write(moment.Offset);
        WriteList(moment.Coefficients, Write);
    }

    private void WriteList<T>(T[] items, Action<T> writeItem)
    {
        Write(items.Length);
        Array.ForEach(items, writeItem);
    }

    private void WriteForm(BigInteger[] entries) => Array.ForEach(entries, Write);

    /// <summary>A cone says how many of its first walls the one before has too, and lists only the others.</summary>
    private void WriteCones(TermData.Cone[] cones)
    {
        Write(cones.Length);
        for (var i = 0; i < cones.Length; i++)
        {
            var shared = i == 0 ? 0 : ConeIndex.SharedLength(cones[i - 1].Walls, cones[i].Walls);
            Write(shared);
            WriteAll(cones[i].Walls.Skip(shared));
            WriteList(cones[i].Terms, WriteTerm);
        }
    }

    private void WriteTerm(TermData.Term term)
    {
        Write(term.SignedIndex);
        WriteAll(term.Factors);
        WriteList(term.PeriodicWaves, wave => WriteAll([wave.Period, .. wave.Shifts]));
    }

    private void WriteAll(IEnumerable<int> values)
    {
        foreach (var value in values)
        {
            Write(value);
        }
    }

    private void Write(BigInteger value) => PackedIntegers.Append(_text, value);
}

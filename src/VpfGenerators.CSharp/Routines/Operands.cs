using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>
/// Gives slots to printed values, such as calls, so that an <see cref="Expression"/> can combine them.
/// </summary>
/// <param name="first">The values in the first slots.</param>
internal sealed class Operands(IEnumerable<Code> first)
{
    private readonly List<Code> _slots = [.. first];

    public Expression Add(Code value)
    {
        _slots.Add(value);
        return new Input(_slots.Count - 1);
    }

    public Code Print(Expression expression, Numbers numbers, CodeWriter code) =>
        numbers.Print(expression, _slots, code);
}

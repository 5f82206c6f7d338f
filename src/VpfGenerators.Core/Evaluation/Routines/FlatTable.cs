using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs a <see cref="Plans.TableRoutine"/>.</summary>
internal sealed class FlatTable<TInteger, T>(Table table, T zero) : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly T[] _values = Array.ConvertAll(table.Values, zero.Of);

    private readonly (TableAxis Axis, FlatForm<TInteger> Row, TInteger Last)[] _axes =
        [.. table.Axes.Select(axis => (axis, new FlatForm<TInteger>(axis.Row), default(TInteger).Of(axis.Length - 1)))];

    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        var cell = 0;
        foreach (var (axis, form, last) in _axes)
        {
            var row = form.At(stack, start);
            var (isBelow, isAbove) = (row.IsBelow(default), last.IsBelow(row));
            if ((isBelow && !axis.ExtendsBelow) || (isAbove && !axis.ExtendsAbove))
            {
                return zero;
            }

            cell *= axis.Length;
            if (!isBelow)
            {
                cell += isAbove ? axis.Length - 1 : row.Mod(axis.Length);
            }
        }

        return _values[cell];
    }
}

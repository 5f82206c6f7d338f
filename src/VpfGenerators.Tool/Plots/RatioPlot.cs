using VpfGenerators.Formulas;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Plots;

/// <summary>A mean or a probability over one parameter, with a dot for each argument at which it has a value.</summary>
/// <example>The chance that three dice reach t falls from 1 at t = 3 to 0 at t = 19.</example>
internal static class RatioPlot
{
    /// <summary>The vertical axis is divided into units so small that its largest value has this many digits.</summary>
    private const int Digits = 3;

    /// <summary>Without a formula each dot takes a derivation, so by default only these are shown.</summary>
    private static readonly Scale FewArguments = new(0, 20);

    /// <param name="canvas">Where to draw.</param>
    /// <param name="function">Has one parameter.</param>
    /// <param name="name">That of the vertical axis.</param>
    /// <param name="range">The arguments, or null for those over which the value changes.</param>
    /// <param name="budget">Polled between values.</param>
    public static void Draw(Canvas canvas, RatioFunction function, string name, Scale? range, WorkBudget budget)
    {
        var x = range ?? WhereItChanges(function, budget);
        var values = Sample(function, x, budget);
        if (values.Count == 0)
        {
            throw new CountingException(
                FaultKind.NoSolutions,
                $"No argument from {x.Low.Text()} to {x.High.Text()} has a {name}. Give others with --range.");
        }

        var y = ScaleOf(values);
        var axes = Dots.Frame(canvas, x, y);
        axes.Draw(canvas.Lettering.Name(0), name);
        var unit = BigInteger.Pow(10, y.Places);
        Point PlaceOf(Value value) =>
            axes.At(value.Argument * value.Denominator, value.Numerator * unit, value.Denominator);
        Dots.Draw(canvas, values.ConvertAll(PlaceOf), x);
    }

    /// <summary>The range that shows both formulas, less its ends on which the value stays the same.</summary>
    private static Scale WhereItChanges(RatioFunction function, WorkBudget budget)
    {
        Scale ViewOf(Formula formula) =>
            CountPlot.View(formula is Table table ? table.AsChambers(budget) : formula, budget);
        List<Scale> views = function.Formulas is var (numerator, denominator)
            ? [ViewOf(numerator), ViewOf(denominator)]
            : [FewArguments];
        var whole = new Scale(views.Min(view => view.Low), views.Max(view => view.High));
        var values = Sample(function, whole, budget);
        var first = values.FindIndex(value => !value.IsAsLargeAs(values[0]));
        var last = values.FindLastIndex(value => !value.IsAsLargeAs(values[^1]));
        return first < 0 ? whole : new(values[first - 1].Argument, values[last + 1].Argument);
    }

    /// <summary>From 0, or the lowest value below that, up to 0 or the highest value.</summary>
    private static Scale ScaleOf(List<Value> values)
    {
        var exponents = values.Where(value => !value.Numerator.IsZero)
            .Select(value => Decimals.ExponentOf(BigInteger.Abs(value.Numerator), value.Denominator));
        var places = Math.Max(Digits - 1 - exponents.DefaultIfEmpty().Max(), 0);
        var unit = BigInteger.Pow(10, places);
        var lowest = values.Min(value => Integers.FloorDivide(value.Numerator * unit, value.Denominator));
        var low = BigInteger.Min(lowest, 0);
        var high = values.Max(value => Integers.CeilingDivide(value.Numerator * unit, value.Denominator));
        return new(low, low.IsZero && high.IsZero ? unit : BigInteger.Max(high, 0)) { Places = places };
    }

    /// <summary>Leaves out the arguments that have no solution, and those at which the text is an error.</summary>
    private static List<Value> Sample(RatioFunction function, Scale range, WorkBudget budget)
    {
        var values = new List<Value>();
        ArgumentOutOfRangeException? error = null;
        foreach (var argument in Dots.Arguments(range))
        {
            try
            {
                var (numerator, denominator) = function.PartsAt([argument], budget.Cancellation);
                values.AddRange(denominator.IsZero ? [] : [new(argument, numerator, denominator)]);
            }
            catch (ArgumentOutOfRangeException exception) when (IsAboutValue(exception))
            {
                error ??= exception;
            }
        }

        return values.Count == 0 && error is not null ? throw error : values;
    }

    /// <summary>An argument that is only too hard has a value, and must not look as if it had none.</summary>
    private static bool IsAboutValue(ArgumentOutOfRangeException exception) =>
        ArgumentErrors.CauseOf(exception) is { Fault.Kind: not (FaultKind.WorkLimit or FaultKind.InputTooLarge) };

    /// <summary>A fraction with a positive denominator, and the argument that has it.</summary>
    private sealed record Value(BigInteger Argument, BigInteger Numerator, BigInteger Denominator)
    {
        public bool IsAsLargeAs(Value other) => Numerator * other.Denominator == other.Numerator * Denominator;
    }
}

using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>
/// Evaluates a syntax tree at one point, with no binder and no locals. Of the lists that commas make, it knows only
/// those at the start of a comparison. Dice are taken in order, so none may stand under a "for".
/// </summary>
internal sealed class TreeEvaluator(Assignment point)
{
    private Assignment _at = point;
    private int _diceRolled;

    public bool Holds(ConditionSyntax syntax) => syntax switch
    {
        BlockSyntax block => !block.Statements.Select(Holds).ToList().Contains(false),
        RepeatedSyntax repeated => !Repeat<bool>(repeated.Clauses, () => [Holds(repeated.Body)]).Contains(false),
        ImplicationSyntax implication =>
            implication.Sides.Select(Holds).Reverse().Aggregate((conclusion, premise) => !premise || conclusion),
        JunctionSyntax { Joiners: [{ Symbol: Symbol.Or }, ..] } any => HoldEach(any.Groups).Contains(true),
        JunctionSyntax all => !HoldEach(all.Groups).Contains(false),
        NotSyntax not => !Holds(not.Operand),
        QuantifiedSyntax { NeedsAll: true } all => !Items(all.Items).Contains(false),
        QuantifiedSyntax any => Items(any.Items).Contains(true),
        DistinctSyntax distinct => Arguments(distinct.Call).CountBy(value => value).All(group => group.Value == 1),
        LetSyntax { Target: ElementSyntax target, Entries: SetSyntax entries } => Declare(target, entries),
        ChainSyntax chain => !Compare([], chain).Contains(false),
        _ => throw new NotSupportedException(syntax.GetType().Name),
    };

    private static double Remainder(double value, double modulus) => value - (modulus * Math.Floor(value / modulus));

    private static bool Relates(double difference, Symbol relation) => relation switch
    {
        Symbol.Equal or Symbol.Congruent => difference == 0,
        Symbol.NotEqual or Symbol.Incongruent => difference != 0,
        Symbol.Less => difference < 0,
        Symbol.LessOrEqual => difference <= 0,
        Symbol.Greater => difference > 0,
        _ => difference >= 0,
    };

    private static double Factorial(double k) => k == 0 ? 1 : k * Factorial(k - 1);

    /// <summary>The least number from 1 up to a limit that passes a test, or else 0.</summary>
    private static double FirstUpTo(double limit, Func<int, bool> test) =>
        Enumerable.Range(1, (int)limit).FirstOrDefault(test);

    private static double Lcm(double a, double b) => FirstUpTo(Math.Abs(a * b), m => m % a == 0 && m % b == 0);

    private static double Gcd(double a, double b) => a * b == 0 ? Math.Abs(a + b) : Math.Abs(a * b) / Lcm(a, b);

    private static double Binomial(double n, double k) =>
        k < 0 || k > n ? 0 : Math.Round(Factorial(n) / Factorial(k) / Factorial(n - k));

    private bool Declare(ElementSyntax target, SetSyntax entries)
    {
        foreach (var (index, entry) in List(target.Indices[0]).Zip(entries.Members))
        {
            _at = _at.With($"{target.Family}{index}", Value(entry));
        }

        return true;
    }

    private List<bool> HoldEach(IEnumerable<GroupSyntax> groups) =>
        [.. groups.Select(group => !Items(group).Contains(false))];

    private List<bool> Items(BlockSyntax block) => [.. block.Statements.SelectMany(Items)];

    private List<bool> Items(ConditionSyntax statement) => statement switch
    {
        RepeatedSyntax repeated => Repeat(repeated.Clauses, () => Items(repeated.Body)),
        JunctionSyntax { Groups: [var group] } => Items(group),
        _ => [Holds(statement)],
    };

    private List<bool> Items(GroupSyntax group)
    {
        var items = new List<bool>();
        var names = new List<double>();
        foreach (var (_, condition) in group.Items)
        {
            if (condition is ChainSyntax { Links.Count: 0 } bare)
            {
                names.AddRange(List(bare.First));
                continue;
            }

            items.AddRange(condition is ChainSyntax chain ? Compare(names, chain) : [Holds(condition)]);
            names.Clear();
        }

        return items;
    }

    /// <summary>Whether the chain holds, for each value of the list that it starts with.</summary>
    private List<bool> Compare(List<double> names, ChainSyntax chain)
    {
        List<double> firsts = [.. names, .. List(chain.First)];
        var sides = chain.Links.Select(link => link.Operand is SetSyntax ? [] : List(link.Operand)).ToList();
        double Reduced(double value) => chain.Modulus is null ? value : Remainder(value, Value(chain.Modulus));

        bool HoldsAt(double left, LinkSyntax link, List<double> rights) => link.Operand is SetSyntax set
            ? Contains(set, left) == (link.Relation.Symbol == Symbol.In)
            : rights.TrueForAll(right => Relates(Reduced(left - right), link.Relation.Symbol));

        bool HoldsFrom(double first) => Enumerable.Range(0, sides.Count)
            .All(i => (i == 0 ? [first] : sides[i - 1]).TrueForAll(left => HoldsAt(left, chain.Links[i], sides[i])));

        return firsts.ConvertAll(HoldsFrom);
    }

    private bool Contains(SetSyntax set, double value) => set.Members.Any(member => member is RangeSyntax range
        ? Value(range.Low) <= value && value <= Value(range.High)
        : List(member).Contains(value));

    private List<T> Repeat<T>(IEnumerable<ClauseSyntax> clauses, Func<List<T>> body)
    {
        switch (clauses.FirstOrDefault())
        {
            case IfSyntax filter:
                return Holds(filter.Condition) ? Repeat(clauses.Skip(1), body) : [];
            case ForSyntax loop:
                var outer = _at;
                var results = new List<T>();
                foreach (var value in loop.Values.Members.SelectMany(List).ToList())
                {
                    _at = outer.With(loop.Index.Name, value);
                    results.AddRange(Repeat(clauses.Skip(1), body));
                }

                _at = outer;
                return results;
            default:
                return body();
        }
    }

    private List<double> List(ValueSyntax syntax)
    {
        switch (syntax)
        {
            case RangeSyntax range:
                var (low, high) = ((int)Value(range.Low), (int)Value(range.High));
                return [.. Enumerable.Range(low, Math.Max(high - low + 1, 0)).Select(number => (double)number)];
            case DotsSyntax dots:
                return [.. dots.Names().Select(name => _at.Names[name])];
            case ElementSyntax { Indices: [var index] } element:
                return List(index).ConvertAll(number => _at.Names[$"{element.Family}{number}"]);
            default:
                return [Value(syntax)];
        }
    }

    private double Value(ValueSyntax syntax) => syntax switch
    {
        NumberSyntax number => (double)number.Value.Numerator / (double)number.Value.Denominator,
        NameSyntax name => _at.Names[name.Name],
        ElementSyntax or DotsSyntax => List(syntax).Sum(),
        SumSyntax sum => sum.Terms.Sum(term => term.IsSubtracted ? -Value(term.Value) : Value(term.Value)),
        ProductSyntax product => product.Factors.Aggregate(Value(product.First), Apply),
        SignedSyntax signed => signed.IsNegative ? -Value(signed.Operand) : Value(signed.Operand),
        PowerSyntax power => Math.Pow(Value(power.Base), Value(power.Exponent)),
        BracketSyntax { Rounding: Rounding.Down } floor => Math.Floor(Value(floor.Inner)),
        BracketSyntax { Rounding: Rounding.Up } ceiling => Math.Ceiling(Value(ceiling.Inner)),
        BracketSyntax bracket => Value(bracket.Inner),
        CountSyntax count => Items(count.Items).Count(holds => holds),
        ChoiceSyntax choice => Choose(choice),
        CallSyntax call => Call(call),
        _ => throw new NotSupportedException(syntax.GetType().Name),
    };

    private double Apply(double left, FactorSyntax factor) => factor.Operation switch
    {
        Operation.Multiply => left * Value(factor.Value),
        Operation.Divide => left / Value(factor.Value),
        _ => Remainder(left, Value(factor.Value)),
    };

    /// <summary>Evaluates every arm, since each may roll dice.</summary>
    private double Choose(ChoiceSyntax choice)
    {
        var arms = choice.Arms.Select(arm => (Holds: Holds(arm.Condition), Value: Value(arm.Value))).ToList();
        arms.Add((true, Value(choice.Otherwise)));
        return arms.Find(arm => arm.Holds).Value;
    }

    private List<double> Arguments(CallSyntax call, int skipped = 0) =>
        Repeat(call.Clauses, () => call.Arguments.Skip(skipped).SelectMany(List).ToList());

    private double Call(CallSyntax call) => call.Function switch
    {
        Function.Min => Arguments(call).Min(),
        Function.Max => Arguments(call).Max(),
        Function.Sum => Arguments(call).Sum(),
        Function.Product => Arguments(call).Aggregate((a, b) => a * b),
        Function.Gcd => Arguments(call).Aggregate(Gcd),
        Function.Lcm => Arguments(call).Aggregate(Lcm),
        Function.Choose or Function.Binomial => Arguments(call).Aggregate(Binomial),
        Function.Factorial => Factorial(Value(call.Arguments[0])),
        Function.DistinctCount => Arguments(call).Distinct().Count(),
        Function.Abs => Math.Abs(Value(call.Arguments[0])),
        Function.Sign => Math.Sign(Value(call.Arguments[0])),
        Function.Clamp => Math.Clamp(Value(call.Arguments[0]), Value(call.Arguments[1]), Value(call.Arguments[2])),
        Function.Highest => Arguments(call, skipped: 1).OrderDescending().Take((int)Value(call.Arguments[0])).Sum(),
        Function.Lowest => Arguments(call, skipped: 1).Order().Take((int)Value(call.Arguments[0])).Sum(),
        _ => Enumerable.Range(0, (int)Value(call.Arguments[0])).Sum(_ => _at.Dice[_diceRolled++]),
    };
}

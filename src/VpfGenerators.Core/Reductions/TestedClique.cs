using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Reductions;

/// <summary>
/// Unknowns that all differ, and of which the rest of their system only asks <em>tests</em>: comparisons that hold one
/// member, and otherwise only arguments. The values that pass the same tests form a <em>class</em>.
/// </summary>
/// <example>In "c[1..5] in 1..60; distinct(c[1..5]); count(c[1..5] ≤ m) = k" the one test is c ≤ m.</example>
internal sealed class TestedClique
{
    private readonly ConstraintSystem _system;
    private readonly Weight? _weight;
    private readonly List<int> _members;
    private readonly WorkBudget _budget;
    private readonly Dependencies _dependencies;

    /// <summary>The columns of the members, and of the locals that compute with the value of one.</summary>
    private readonly HashSet<int> _valued;

    /// <summary>The conditions that every member meets, as they are stated for one of them.</summary>
    private readonly List<Predicate> _common = [];

    /// <summary>The conjuncts that are neither those conditions nor edges of the clique.</summary>
    private readonly List<Predicate> _rest;

    private readonly Dictionary<Comparison, (int Member, int Test)> _uses = [];

    private TestedClique(DifferenceGraph graph, Weight? weight, List<int> members, WorkBudget budget)
    {
        (_system, _weight, _members, _budget) = (graph.System, weight, members, budget);
        (_dependencies, _valued) = (new(_system, budget), [.. members]);
        var byOwner = graph.Others.ToLookup(conjunct => MemberIn(conjunct.Forms()) is not null);
        _rest = [.. byOwner[false], .. graph.EdgesAmong(unknown => !members.Contains(unknown))];
        foreach (var alike in byOwner[true].GroupBy(conjunct => SystemOfValues([conjunct])))
        {
            var isCommon = alike.Select(conjunct => MemberIn(conjunct.Forms())).Distinct().Count() == members.Count;
            _common.AddRange(isCommon ? [alike.First()] : []);
            _rest.AddRange(isCommon ? [] : alike);
        }
    }

    /// <summary>Each different test, as it is stated for one of the members.</summary>
    public List<Comparison> Tests { get; } = [];

    /// <summary>Null if the system does more with a member than to test it.</summary>
    public static TestedClique? Of(DifferenceGraph graph, Weight? weight, List<int> members, WorkBudget budget) =>
        new TestedClique(graph, weight, members, budget) is var clique && clique.FindTests() ? clique : null;

    /// <summary>The system in one unknown whose solutions have these results in the first few tests.</summary>
    public ConstraintSystem SystemOfClass(IReadOnlyList<bool> results) =>
        SystemOfValues([.. _common, .. results.Select((passes, test) => passes ? Tests[test] : Tests[test].Negated())]);

    /// <summary>What is left of the system and the weight, given each member's result in each test.</summary>
    public (ConstraintSystem System, Weight? Weight) Rest(Func<int, int, bool> passes)
    {
        Predicate Settle(Comparison comparison) => _uses.TryGetValue(comparison, out var use)
            ? new Comparison(AffineForm.Of(_system.Arity, passes(use.Member, use.Test) ? 0 : -1), Relation.NonNegative)
            : comparison;
        Local SettleLocal(Local local) =>
            local is Choice choice ? choice with { Condition = choice.Condition.Replace(Settle) } : local;
        var (system, move) = Subsystem.Keeping(
            [.. Enumerable.Range(0, _system.UnknownCount).Except(_members)],
            _system with { Locals = new(_system.Locals.Select(SettleLocal)) },
            _rest.Select(conjunct => conjunct.Replace(Settle)),
            _weight?.Forms ?? ValueList<AffineForm>.Empty,
            _budget);
        var simplified = new FixedArguments(system, new BigInteger?[system.ParameterCount]);
        return (simplified.System, _weight?.Map(simplified.System.Arity, form => simplified.Move(move(form)), _budget));
    }

    private static IEnumerable<Comparison> ComparisonsIn(Predicate predicate) => predicate.Match(
        comparison => [comparison],
        all => all.Parts.SelectMany(ComparisonsIn),
        any => any.Parts.SelectMany(ComparisonsIn));

    private bool HoldsValue(AffineForm form) => form.Support.Any(_valued.Contains);

    /// <summary>The member that goes into some forms, if no other unknown does.</summary>
    private int? MemberIn(IEnumerable<AffineForm> forms) =>
        _dependencies.OnlyUnknownOf(forms) is { } unknown && _members.BinarySearch(unknown) >= 0 ? unknown : null;

    /// <summary>Conditions on single members, with the same one unknown in place of each.</summary>
    private ConstraintSystem SystemOfValues(IEnumerable<Predicate> conditions) =>
        Subsystem.Of(_system, conditions, further: [], unknownCount: 1, _ => 0, _budget).System;

    private bool FindTests()
    {
        List<Predicate> conditions = [.. _rest];
        foreach (var variable in _system.Space.All(VariableKind.Local))
        {
            var local = _system.Locals[variable.Index];
            var computedWith = local is Choice(_, var then, var otherwise) ? [then, otherwise] : local.Forms();
            if (computedWith.Any(HoldsValue))
            {
                _valued.Add(_system.Space.ColumnOf(variable));
            }
            else if (local is Choice choice)
            {
                conditions.Add(choice.Condition);
            }
        }

        var kinds = new Numbering<ConstraintSystem>();
        foreach (var comparison in conditions.SelectMany(ComparisonsIn).Where(each => HoldsValue(each.Form)))
        {
            if (MemberIn([comparison.Form]) is not { } member)
            {
                return false;
            }

            var test = kinds.Of(SystemOfValues([comparison]));
            Tests.AddRange(test == Tests.Count ? [comparison] : []);
            _uses[comparison] = (member, test);
        }

        return _weight?.Forms.Any(HoldsValue) != true;
    }
}

using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>Decides which commas make a list of names, and which join constraints.</summary>
/// <example>
/// With the parameter n, the items "0 ≤ x", "y ≤ n", "z" and "w ≥ 1" become the chains "0 ≤ x, y ≤ n" and "z, w ≥ 1".
/// </example>
internal sealed class Commas(Source source)
{
    /// <summary>The first comma that would make a list if a name at an outer end were a parameter.</summary>
    private (FaultException Error, List<string> OuterNames)? _unclear;

    /// <summary>Gathers items into whole chains. Every comma that is left between two of them joins.</summary>
    /// <param name="items">What stands between the commas.</param>
    /// <param name="areOfCall">Whether they stand in count, any or all, where a comma also parts conditions.</param>
    public List<Chain> Resolve(List<Chain> items, bool areOfCall)
    {
        var chains = new List<Chain>();
        var names = new List<Chain>();
        foreach (var item in items)
        {
            if (item.Relations.Count == 0)
            {
                names.Add(item.First.BareName is not null ? item : throw ComparedWithNothing(item));
                continue;
            }

            var left = chains.LastOrDefault();
            if (left is not null && IsOneList(left, names, item))
            {
                if (areOfCall && names.Count == 0 && !item.Comma!.IsImplied)
                {
                    throw ListOrItems(left, item);
                }

                left.LastList.AddRange([.. names.Select(name => name.First), item.First]);
                left.Lists.AddRange(item.Lists.Skip(1));
                left.Relations.AddRange(item.Relations);
            }
            else
            {
                Attach(left, names, item);
                chains.Add(item);
            }

            names.Clear();
        }

        Attach(chains.LastOrDefault(), names, null);
        return chains;
    }

    /// <summary>
    /// Throws for a comma like that of "0 ≤ x, y ≤ N". Only the whole text shows whether N is a slip for an unused
    /// parameter, which would be the better error.
    /// </summary>
    public void RefuseUnclear(Vocabulary vocabulary)
    {
        if (_unclear is var (error, outerNames))
        {
            vocabulary.RefuseMisspelt(outerNames);
            throw error;
        }
    }

    /// <summary>
    /// A parameter ends its comparison, as in "x ≤ n, y, z ≥ 0", and "x ≤ y, y ≤ n" means the same either way.
    /// </summary>
    private static bool MeetsPlainly(List<Operand> list)
    {
        var head = list[0];
        var tail = list[list.Count - 1];
        var parameters = list.Count(name => !name.HasUnknown);
        return list.Count == 2
            ? parameters > 0 || head.BareName == tail.BareName
            : parameters == 1 && head.HasUnknown != tail.HasUnknown;
    }

    /// <summary>Two single inequalities that point the same way, as in "0 ≤ x, y &lt; n".</summary>
    private static bool PointOneWay(Chain left, Chain right) =>
        left.Relations is [{ IsOrder: true } before]
        && right.Relations is [{ IsOrder: true } after]
        && before.Ascends == after.Ascends;

    /// <summary>Whether the names from the end of one comparison to the start of the next are a single list.</summary>
    private bool IsOneList(Chain left, List<Chain> names, Chain right)
    {
        if (left.Modulus is not null || left.Last.BareName is null || right.First.BareName is null)
        {
            return false;
        }

        var commas = names.Append(right).Select(item => item.Comma!).ToList();
        if (commas.TrueForAll(comma => comma.IsImplied) && right.Modulus is null)
        {
            return true;
        }

        List<Operand> list = [left.Last, .. names.Select(name => name.First), right.First];
        if (MeetsPlainly(list))
        {
            return false;
        }

        var areOfOneKind = list.TrueForAll(name => name.HasUnknown == list[0].HasUnknown);
        if (!areOfOneKind || !PointOneWay(left, right))
        {
            throw ListOrJoin(left, right, commas[0], list);
        }

        var outerEnds = left.FirstList.Concat(right.LastList).ToList();
        if (outerEnds.Exists(end => end.HasUnknown))
        {
            var outerNames = outerEnds.Select(end => end.BareName).OfType<string>().ToList();
            _unclear ??= (ListOrJoin(left, right, commas[0], list), outerNames);
        }

        return true;
    }

    /// <summary>Adds names to the list that ends the comparison before them or starts the one after them.</summary>
    private void Attach(Chain? left, List<Chain> names, Chain? right)
    {
        if (names.Count == 0)
        {
            return;
        }

        var fitsLeft = left is { Modulus: null, Last.BareName: not null };
        if (right is { First.BareName: not null } && (!fitsLeft || right.First.HasUnknown))
        {
            right.FirstList.InsertRange(0, names.Select(name => name.First));
            right.Comma = names[0].Comma;
        }
        else if (fitsLeft)
        {
            left!.LastList.AddRange(names.Select(name => name.First));
        }
        else
        {
            throw ComparedWithNothing(names[0]);
        }
    }

    private FaultException ListOrJoin(Chain left, Chain right, Token comma, List<Operand> names)
    {
        var list = Prose.Commas(names.ConvertAll(name => name.BareName!));
        var last = left.Relations.Count - 1;
        var lower = source.Excerpt(left.Lists[last][0].Range.Through(left.Relations[last].Range));
        var upper = source.Excerpt(right.Relations[0].Range.Through(right.Lists[1][0].Range));
        var rest = source.Range(source.SkipSpaces(comma.Range.End()), right.Range.End());
        var fix = comma.IsImplied ? null : new TextEdit("Separate the two constraints with ';'", comma.Range, ";");
        return Source.Ambiguity(
            $"Is '{list}' a list, or do two constraints meet at this comma? " +
            $"Write '{lower} {list}; {list} {upper}' for the list, " +
            $"or '{source.Excerpt(left.Range)}; {source.Excerpt(rest)}' for two constraints.",
            comma.Range,
            fix);
    }

    private FaultException ListOrItems(Chain left, Chain right)
    {
        var comma = right.Comma!.Range;
        var first = source.Excerpt(left.Range);
        var second = source.Excerpt(source.Range(source.SkipSpaces(comma.End()), right.Range.End()));
        return Source.Ambiguity(
            $"Does this comma part two conditions, or do '{left.Last.BareName}' and '{right.First.BareName}' share " +
            $"both bounds? Write '{first}; {second}' for two conditions, or give each name both bounds.",
            comma,
            new TextEdit("Separate the two conditions with ';'", comma, ";"));
    }

    private FaultException ComparedWithNothing(Chain item) => source.Error(
        $"{source.Quote(item.Range)} is compared with nothing. " +
        $"Write a comparison such as '{source.Excerpt(item.Range)} >= 0'" +
        (item.First.BareName is null ? "; only bare names can share one, as in x, y >= 0." : "."),
        item.Range);
}

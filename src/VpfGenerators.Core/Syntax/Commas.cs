namespace VpfGenerators.Syntax;

/// <summary>Decides which commas make a list of names, as in "x, y ≥ 0", and which join constraints.</summary>
internal sealed class Commas(Source source, SystemBuilder builder, Vocabulary vocabulary)
{
    /// <summary>Gathers what stands between commas into whole chains. Every comma that is left between two of them joins.</summary>
    public List<Chain> Resolve(List<Chain> items)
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

    private static bool Ascends(Token relation) => relation.Symbol is Symbol.Less or Symbol.LessOrEqual;

    /// <summary>Whether the names from the end of one comparison to the start of the next are a single list.</summary>
    private bool IsOneList(Chain left, List<Chain> names, Chain right)
    {
        if (left.Modulus is not null || left.Last.BareName is not { } head || right.First.BareName is not { } tail)
        {
            return false;
        }

        var commas = names.Append(right).Select(item => item.Comma!).ToList();
        var list = names.Select(name => name.First.BareName!).Prepend(head).Append(tail).ToList();
        if (commas.TrueForAll(comma => comma.IsImplied) && right.Modulus is null)
        {
            return true;
        }

        if (MeetsPlainly(list))
        {
            return false;
        }

        var outerEnds = left.FirstList.Concat(right.LastList).ToList();
        if (list.TrueForAll(name => builder.IsUnknown(name) == builder.IsUnknown(head))
            && left.Relations is [{ IsOrder: true } before] && right.Relations is [{ IsOrder: true } after] && Ascends(before) == Ascends(after))
        {
            if (!outerEnds.Exists(end => builder.HasUnknown(end.Value)))
            {
                return true;
            }

            vocabulary.RefuseMisspelt(outerEnds.Select(end => end.BareName).OfType<string>());
        }

        throw ListOrJoin(left, right, commas[0], Prose.Commas(list));
    }

    /// <summary>A parameter ends its comparison, as in "x ≤ n, y, z ≥ 0", and "x ≤ y, y ≤ n" means the same either way.</summary>
    private bool MeetsPlainly(List<string> list)
    {
        string head = list[0], tail = list[list.Count - 1];
        var parameters = list.Count(name => !builder.IsUnknown(name));
        return list.Count == 2 ? parameters > 0 || head == tail : parameters == 1 && builder.IsUnknown(head) != builder.IsUnknown(tail);
    }

    /// <summary>Adds names to the list that ends the comparison before them or starts the one after them.</summary>
    private void Attach(Chain? left, List<Chain> names, Chain? right)
    {
        if (names.Count == 0)
        {
            return;
        }

        var fitsLeft = left is { Modulus: null, Last.BareName: not null };
        if (right?.First.BareName is { } tail && (!fitsLeft || builder.IsUnknown(tail)))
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

    private FaultException ListOrJoin(Chain left, Chain right, Token comma, string list)
    {
        var rest = source.Range(source.SkipSpaces(comma.Range.End()), right.Range.End());
        var lower = source.Excerpt(left.Lists[left.Lists.Count - 2][0].Range.Through(left.Relations[left.Relations.Count - 1].Range));
        var upper = source.Excerpt(right.Relations[0].Range.Through(right.Lists[1][0].Range));
        return Source.Ambiguity(
            $"Is '{list}' a list, or do two constraints meet at this comma? Write '{lower} {list}; {list} {upper}' for the list, " +
            $"or '{source.Excerpt(left.Range)}; {source.Excerpt(rest)}' for two constraints.",
            comma.Range,
            comma.IsImplied ? null : new TextEdit("Separate the two constraints with ';'", comma.Range, ";"));
    }

    private FaultException ComparedWithNothing(Chain item) => source.Error(
        $"{source.Quote(item.Range)} is compared with nothing. Write a comparison such as '{source.Excerpt(item.Range)} >= 0'" +
        (item.First.BareName is null ? "; only bare names can share one, as in x, y >= 0." : "."),
        item.Range);
}

namespace VpfGenerators.CSharp.Text;

/// <summary>Hands out names that differ from each other and from <paramref name="taken"/>.</summary>
/// <example>The stem "h" gives h, h2, h3, and the stem "x1" gives x1, x1_2, x1_3.</example>
internal sealed class Identifiers(IEnumerable<string> taken)
{
    private readonly HashSet<string> _used = [.. taken.Select(name => name.TrimStart('@'))];
    private readonly Dictionary<string, int> _lastNumber = [];

    public string Fresh(string stem)
    {
        _lastNumber.TryGetValue(stem, out var number);
        var separator = char.IsDigit(stem[stem.Length - 1]) ? "_" : "";
        string name;
        do
        {
            number++;
            name = number == 1 ? stem : stem + separator + number.Text();
        }
        while (!_used.Add(name));

        _lastNumber[stem] = number;
        return name;
    }
}

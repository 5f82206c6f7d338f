using System.Text;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>Indented lines of C#, with local names that clash with none of <paramref name="taken"/>.</summary>
internal sealed class CodeWriter(IEnumerable<string> taken)
{
    private readonly StringBuilder _text = new();
    private readonly Identifiers _locals = new(taken);
    private int _depth;
    private bool _wantsBlank;

    public void Line(string line)
    {
        _text.Append(_wantsBlank ? "\n" : "").Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        _wantsBlank = false;
    }

    public void Lines(string lines)
    {
        foreach (var line in lines.TrimEnd('\n').Split('\n'))
        {
            Line(line);
        }
    }

    /// <summary>Leaves an empty line before the next, unless the block ends first.</summary>
    public void Gap() => _wantsBlank = _text.Length > 0;

    /// <summary>Opens braces under a header. Disposing closes them.</summary>
    public Braces Block(string header)
    {
        Line(header);
        Line("{");
        _depth++;
        return new(this);
    }

    public string Fresh(string stem) => _locals.Fresh(stem);

    /// <summary>Declares a local and gives its name.</summary>
    public string Declare(string type, string stem, string value)
    {
        var name = Fresh(stem);
        Line($"{type} {name} = {value};");
        return name;
    }

    public override string ToString() => _text.ToString();

    internal readonly struct Braces(CodeWriter code) : IDisposable
    {
        public void Dispose()
        {
            code._depth--;
            code._wantsBlank = false;
            code.Line("}");
            code.Gap();
        }
    }
}

/// <summary>Hands out names that differ from each other and from <paramref name="taken"/>.</summary>
internal sealed class Identifiers(IEnumerable<string> taken)
{
    private readonly HashSet<string> _used = [.. taken.Select(name => name.TrimStart('@'))];
    private readonly Dictionary<string, int> _lastNumber = [];

    public string Fresh(string stem)
    {
        _lastNumber.TryGetValue(stem, out var number);
        string name;
        do
        {
            name = ++number == 1 ? stem : stem + (char.IsDigit(stem[stem.Length - 1]) ? "_" : "") + number.Text();
        }
        while (!_used.Add(name));

        _lastNumber[stem] = number;
        return name;
    }
}

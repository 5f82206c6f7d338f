using System.Text;

namespace VpfGenerators.CSharp.Text;

/// <summary>Indented lines of C#, with local names that clash with none of <paramref name="taken"/>.</summary>
internal sealed class CodeWriter(IEnumerable<string> taken)
{
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private readonly Identifiers _locals = new(taken);
    private int _depth;
    private bool _wantsBlank;

    public void Line(string line) => Append(line, 0, line.Length);

    /// <summary>Indents each line of a text. The last need not end in '\n'.</summary>
    public void Lines(string lines)
    {
        for (var start = 0; start < lines.Length;)
        {
            var lineBreak = lines.IndexOf('\n', start);
            var end = lineBreak < 0 ? lines.Length : lineBreak;
            Append(lines, start, end - start);
            start = end + 1;
        }
    }

    /// <summary>Leaves an empty line before the next, unless the block ends first.</summary>
    public void Gap() => _wantsBlank = _text.Length > 0;

    /// <summary>Opens braces under a header. Disposing closes them.</summary>
    public Braces Block(string header)
    {
        Lines(header);
        Line("{");
        var braces = new Braces(this, _depth);
        _depth++;
        return braces;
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

    private void Append(string text, int start, int length)
    {
        if (_wantsBlank)
        {
            _text.Append('\n');
            _wantsBlank = false;
        }

        var indent = length == 0 ? 0 : IndentWidth * _depth;
        _text.Append(' ', indent).Append(text, start, length).Append('\n');
    }

    internal readonly struct Braces(CodeWriter code, int outerDepth) : IDisposable
    {
        public void Dispose()
        {
            code._depth = outerDepth;
            code._wantsBlank = false;
            code.Line("}");
            code.Gap();
        }
    }
}

namespace VpfGenerators.CSharp.Text;

/// <summary>A C# expression that is already printed, with its type and how tightly it binds.</summary>
internal sealed record Code(string Text, string Type, Binding Binding = Binding.Atom)
{
    /// <summary>The text, in parentheses unless it binds at least this tightly.</summary>
    public string Within(Binding least) => Binding >= least ? Text : $"({Text})";

    public override string ToString() => Text;
}

/// <summary>C#'s precedence, from loose to tight.</summary>
internal enum Binding
{
    Shift,
    Sum,
    Product,
    Unary,
    Atom,
}

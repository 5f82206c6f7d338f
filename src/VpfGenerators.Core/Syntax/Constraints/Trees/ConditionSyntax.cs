using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Trees;

/// <summary>A constraint, or several, as written.</summary>
internal abstract record ConditionSyntax(TextRange Range);

/// <summary>Statements with ';' between them: the whole text, or what stands in parentheses.</summary>
internal sealed record BlockSyntax(ValueList<ConditionSyntax> Statements, TextRange Range) : ConditionSyntax(Range);

/// <summary>"x[i] ≥ 0 for i in 1..3".</summary>
internal sealed record RepeatedSyntax(ConditionSyntax Body, ValueList<ClauseSyntax> Clauses, TextRange Range)
    : ConditionSyntax(Range);

/// <summary>"a → b → c": the last side holds if all before it do. The token is the first arrow.</summary>
internal sealed record ImplicationSyntax(ValueList<JunctionSyntax> Sides, Token Arrow, TextRange Range)
    : ConditionSyntax(Range);

/// <summary>One or more groups, with "and" or "or" between each and the next.</summary>
internal sealed record JunctionSyntax(ValueList<GroupSyntax> Groups, ValueList<Token> Joiners, TextRange Range)
    : ConditionSyntax(Range);

/// <summary>
/// What stands between commas. Whether a comma makes a list or joins two constraints depends on which names are
/// unknowns, so "0 ≤ x, y ≤ n" is the two items "0 ≤ x" and "y ≤ n" here, and the binder decides.
/// </summary>
internal sealed record GroupSyntax(ValueList<ItemSyntax> Items);

/// <summary>An item of a group, and the comma before it unless it is the first.</summary>
internal sealed record ItemSyntax(Token? Comma, ConditionSyntax Condition);

/// <summary>An item after an odd number of "not"s.</summary>
internal sealed record NotSyntax(ConditionSyntax Operand, TextRange Range) : ConditionSyntax(Range);

/// <summary>all(…) or any(…).</summary>
internal sealed record QuantifiedSyntax(bool NeedsAll, BlockSyntax Items, TextRange Range) : ConditionSyntax(Range);

/// <summary>"exists i, j: …". Each item of the group is a chain that starts with hidden names.</summary>
internal sealed record ExistsSyntax(GroupSyntax Names, BlockSyntax Body, TextRange Range) : ConditionSyntax(Range);

/// <summary>"let price[1..2] = {12, 7}" or "let size = 8".</summary>
/// <param name="Target">A slice or a name.</param>
/// <param name="Entries">One value, or a <see cref="SetSyntax"/> of values or of rows.</param>
/// <param name="Range">With the word "let".</param>
internal sealed record LetSyntax(ValueSyntax Target, ValueSyntax Entries, TextRange Range) : ConditionSyntax(Range);

/// <summary>distinct(a, b, c).</summary>
internal sealed record DistinctSyntax(CallSyntax Call) : ConditionSyntax(Call.Range);

/// <summary>"0 ≤ i &lt; n", "x = 1 mod 3" or "x in 1..6". The x of "x, y ≥ 0" is a chain without links.</summary>
/// <param name="First">The first operand.</param>
/// <param name="Links">Each further operand, with the relation before it.</param>
/// <param name="Modulus">Set for a congruence.</param>
/// <param name="Range">With the modulus.</param>
internal sealed record ChainSyntax(
    ValueSyntax First, ValueList<LinkSyntax> Links, ValueSyntax? Modulus, TextRange Range) : ConditionSyntax(Range);

internal sealed record LinkSyntax(Token Relation, ValueSyntax Operand);

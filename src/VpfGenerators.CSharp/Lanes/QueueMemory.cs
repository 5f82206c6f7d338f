using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans.Lanes;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// Where a batch that sorts by row keeps its things, as offsets into one pooled <c>int[]</c>. Doubles and words come
/// first, and so are aligned. Generated code calls its start <c>memory</c>, and a row's number <c>number</c>.
/// </summary>
internal sealed class QueueMemory(RowPlan plan, Support support)
{
    /// <summary>How many elements are staged at a time, and how many a queue holds.</summary>
    public const int StageLength = 128, QueueLength = 32;

    /// <summary>The row that is being evaluated, as doubles.</summary>
    public const int Reals = 0;

    /// <summary>The values of one queue, as words.</summary>
    public int Values => Reals + (2 * plan.Layout.Width);

    /// <summary>The signs of the staged elements, and then each of their arguments.</summary>
    public int Stage => Values + (2 * QueueLength);

    /// <summary>How many elements wait for each row.</summary>
    public int Lengths => Stage + ((1 + plan.Chambers.Formula.Arity) * StageLength);

    public int Queues => Lengths + plan.RowCount;

    /// <summary>A queue has the positions of its elements, and then each argument that occurs in a row.</summary>
    public int QueueSize => (1 + plan.Layout.Arguments.Count) * QueueLength;

    public int Size => Queues + (plan.RowCount * QueueSize);

    /// <summary>For the arguments. The user's names might clash with the locals, which are fixed.</summary>
    public IReadOnlyList<string> Names { get; } =
        [.. Enumerable.Range(1, plan.Chambers.Formula.Arity).Select(number => "x" + number.Text())];

    public string LengthOfQueue => At("memory", $"{Lengths.Text()} + number");

    public string StartOfQueue => $"{Queues.Text()} + number * {QueueSize.Text()}";

    /// <summary>From the signs of an element to one of its arguments.</summary>
    public static int InStage(int argument) => (1 + argument) * StageLength;

    /// <summary>From the position of an element to one of its arguments.</summary>
    public int InQueue(int argument) => (1 + plan.Layout.Arguments.Count(other => other < argument)) * QueueLength;

    /// <summary>An entry after a reference, with no bounds check.</summary>
    public string At(string start, string offset)
    {
        var at = support.Method("At", name =>
            $"ref TEntry {name}<TEntry>(ref TEntry start, nint i) => ref {Spelled.Unsafe}.Add(ref start, i);");
        return $"{at}(ref {start}, {offset})";
    }
}

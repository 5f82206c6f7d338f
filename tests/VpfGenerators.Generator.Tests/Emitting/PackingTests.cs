using System.Text.Json;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>What the printer packs into strings comes back from the readers that generated code calls.</summary>
public sealed class PackingTests
{
    [Fact]
    public void Integers_of_every_size_and_sign_come_back()
    {
        BigInteger[] entries = [.. Oracle.Sizes(200).SelectMany(size => new[] { size, -size })];
        var text = TablePacker.Pack(entries);
        Assert.Equal(entries, PackedTable.Row(text, entries.Length, entry => entry));
        Assert.Equal(entries.Chunk(2), PackedTable.Rows(text, entries.Length / 2, 2, entry => entry));

        // The text stands in a string literal as it is.
        Assert.DoesNotContain(text, character => character is '"' or '\\' or < ' ' or > '~');
    }

    [Fact]
    public void The_quick_reader_takes_the_ends_of_an_int()
    {
        int[] values = [0, -1, 15, 16, -16, -17, int.MaxValue, int.MinValue];
        var text = TablePacker.Pack(values.Select(value => (BigInteger)value));
        Assert.Equal(values, new PackedIntegers(text).ReadInts(values.Length));
    }

    [Theory]
    [InlineData("x, y, z >= 0; 2x + 3y + 4z = a + b")] // Periodic waves.
    [InlineData("x, y, z >= 0; 12223x + 12224y + 36674z = a + b")] // Signed terms.
    [InlineData("w, x, y, z >= 0; w + 2x + y = a; w + x + z = b")] // Cones that share walls.
    public void Terms_come_back(string text)
    {
        var system = ProblemReader.Read(new(Notation.Constraints, text, new(["a", "b"])), new()).System;
        var formula = Planner.Derive(system, new(), Strategies.Unexpanded);
        var terms = Assert.Single(formula.Descendants().OfType<TermSum>()).Terms;
        Assert.Equal(Describe(terms), Describe(PackedTerms.Read(TermPacker.Pack(terms))));
    }

    /// <summary>Every member at every depth, so that one which is added and not packed fails the test.</summary>
    private static string Describe(TermData terms) => JsonSerializer.Serialize(terms, Digits.Options);

    private sealed class Digits : System.Text.Json.Serialization.JsonConverter<BigInteger>
    {
        public static JsonSerializerOptions Options { get; } = new() { Converters = { new Digits() } };

        public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text());
    }
}

using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Pipeline;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Pipeline;

/// <summary>The compiler server gives each compilation a new generator, and runs several at once.</summary>
public sealed class SharedMemoTests
{
    private const string Costly =
        """[VectorPartition("28034063 86397250 18470054 44234785 25826780")] public static partial long F(long n);""";

    /// <summary>Only guards against a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void A_later_build_finds_the_code_of_an_earlier_one_in_any_configuration()
    {
        var server = Implementer.ForBuilds();
        var first = WeakResultOf(server, static implementation => implementation);
        GC.Collect();
        var debug = Run(server, Costly + "static int Unrelated() => 1;", new() { IsDebug = true });
        Assert.Same(first.Target, ImplementationOf(debug));
    }

    [Fact]
    public void A_new_generator_finds_the_derivation_for_another_framework()
    {
        static object DerivationFor(IReadOnlyList<MetadataReference> framework)
        {
            var project = new BuildOptions { Framework = framework }.Compile(Source.InClass(Costly));
            return ImplementationOf(GeneratorRun.Of(project, new CountingGenerator())).Held[1];
        }

        Assert.Same(DerivationFor(Frameworks.Current), DerivationFor(Frameworks.NetStandard20));
    }

    [Fact]
    public async Task Concurrent_compilations_give_the_code_of_separate_ones()
    {
        var (server, members) = (Implementer.ForBuilds(), EveryForm.Methods("n", withSpans: false));
        BuildOptions[] targets = [new(), new() { Framework = Frameworks.NetStandard20 }];
        var projects = targets.Concat(targets).Select((each, i) => each with { AssemblyName = $"P{i % 3}" }).ToList();
        var texts = await Task.WhenAll(projects.Select(each => OnOwnThread(() => Run(server, members, each).Text)));
        Assert.Equal(projects.Select(project => GeneratorRun.Of(Source.InClass(members), project).Text), texts);
    }

    [Theory]
    [InlineData(false, "first")]
    [InlineData(true, "second")]
    public async Task A_thread_waits_for_a_running_computation_and_takes_over_if_that_is_cancelled(
        bool isCancelled, string expected)
    {
        var memo = new WeakMemo<string, string>();
        using SemaphoreSlim started = new(0), mayEnd = new(0);
        string Compute()
        {
            started.Release();
            mayEnd.Wait(Patience);
            return isCancelled ? throw new OperationCanceledException() : "first";
        }

        var first = OnOwnThread(() => memo.Get("key", Compute, default));
        await started.WaitAsync(Patience);
        var second = OnOwnThread(() => memo.Get("key", () => "second", default));
        Assert.Throws<OperationCanceledException>(() => memo.Get("key", () => "third", new(canceled: true)));
        mayEnd.Release();

        Assert.Equal(expected, await second);
        Assert.Equal(isCancelled, await Record.ExceptionAsync(() => first) is not null);
    }

    [Fact]
    public void An_editor_lets_go_of_the_code_of_a_system_that_was_undone()
    {
        var editor = Implementer.ForEditor();
        var typed = WeakResultOf(editor, static implementation => implementation.File!);
        GC.Collect();
        Assert.False(typed.IsAlive);
        GC.KeepAlive(editor);
    }

    [Fact]
    public void The_generator_leaves_the_collection_of_garbage_to_its_host()
    {
        using var image = new PEReader(File.OpenRead(typeof(CountingGenerator).Assembly.Location));
        var metadata = image.GetMetadataReader();
        var types = metadata.TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name));
        Assert.Equal([nameof(Math)], types.Intersect([nameof(Math), nameof(GC)]));
    }

    private static Task<string> OnOwnThread(Func<string> work) => Task.Factory
        .StartNew(work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .WaitAsync(Patience);

    private static GeneratorRun Run(Implementer implementer, string members, BuildOptions options) =>
        GeneratorRun.Of(options.Compile(Source.InClass(members)), new CountingGenerator(implementer, reportsAll: true));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference WeakResultOf(Implementer implementer, Func<Implementation, object> part) =>
        new(part(ImplementationOf(Run(implementer, Costly, BuildOptions.Default))));

    private static Implementation ImplementationOf(GeneratorRun run) => (Implementation)run.Result
        .TrackedSteps[CountingGenerator.ImplementationStep].SelectMany(step => step.Outputs).Single().Value;
}

namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// The arguments and the working memory of one call on a <see cref="TermTable"/>. Each thread has one, and reuses
    /// it. An evaluation runs no code of the caller, so no other can start on its thread before it ends.
    /// </summary>
    internal sealed class TermCall
    {
        [ThreadStatic]
        private static TermCall? t_current;

        public IntegerList Arguments { get; private set; } = new IntegerList();

        public IntegerList Walls { get; } = new IntegerList();

        public IntegerList Offsets { get; } = new IntegerList();

        /// <summary>The right-hand side of a <see cref="Denumerant"/>, alone.</summary>
        public IntegerList Total { get; } = new IntegerList();

        /// <summary>For values that are used at once.</summary>
        public IntegerList Spare { get; private set; } = new IntegerList();

        public ActiveTerms Active { get; } = new ActiveTerms();

        public CancellationToken Cancellation { get; private set; }

        /// <summary>Whether the arguments failed a condition, which makes the count 0.</summary>
        public bool IsOutside { get; private set; }

        /// <summary>The thread's call, with no arguments yet.</summary>
        public static TermCall Begin(CancellationToken cancellation = default)
        {
            TermCall call = t_current ??= new TermCall();
            call.Arguments.Clear();
            call.Cancellation = cancellation;
            call.IsOutside = false;
            return call;
        }

        public TermCall With(long argument)
        {
            Arguments.Add(argument);
            return this;
        }

        public TermCall With(BigInteger argument)
        {
            Arguments.Add(argument);
            return this;
        }

        public TermCall With(BigInteger[] arguments)
        {
            foreach (BigInteger argument in arguments)
            {
                Arguments.Add(argument);
            }

            return this;
        }

        /// <summary>Checks the arguments, and replaces them.</summary>
        public TermCall Through(VariableChange change)
        {
            IsOutside |= !change.Apply(Arguments, Spare);
            IntegerList changed = Spare;
            Spare = Arguments;
            Arguments = changed;
            return this;
        }
    }
}

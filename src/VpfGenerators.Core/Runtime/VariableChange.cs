namespace VpfGenerators.Runtime
{
    using global::System.Numerics;

    /// <summary>Leads from a count's arguments to those of its terms, by <see cref="FloorForms"/>.</summary>
    /// <example>A table's margins must have equal totals, and its terms then take all but the last.</example>
    internal sealed class VariableChange
    {
        private readonly FloorForms _domain;
        private readonly FloorForms _lattice;
        private readonly FloorForms _arguments;

        /// <param name="domain">The count is 0 where one of these is negative.</param>
        /// <param name="lattice">The count is 0 where one of these is rounded.</param>
        /// <param name="arguments">The new arguments.</param>
        public VariableChange(BigInteger[][] domain, BigInteger[][] lattice, BigInteger[][] arguments)
        {
            _domain = new FloorForms(domain);
            _lattice = new FloorForms(lattice);
            _arguments = new FloorForms(arguments);
        }

        /// <summary>Fills a list with the new arguments, and tells whether the old ones meet the conditions.</summary>
        public bool Apply(IntegerList point, IntegerList changed)
        {
            _domain.Evaluate(point, changed);
            bool isInside = !changed.HasNegative() && _lattice.Evaluate(point, changed);
            _arguments.Evaluate(point, changed);
            return isInside;
        }
    }
}

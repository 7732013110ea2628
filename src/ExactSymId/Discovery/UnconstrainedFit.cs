using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>The size of the fit without symmetry, which is the costliest of all. For a dense class it is known without a basis.</summary>
/// <param name="Parameters">The parameters of the whole class.</param>
/// <param name="WidestBlock">The most parameters that must be fitted together.</param>
/// <param name="FewestSteps">With fewer steps, some block has fewer equations than parameters, and so the system is not fixed.</param>
internal readonly record struct UnconstrainedFit(BigInteger Parameters, BigInteger WidestBlock, BigInteger FewestSteps)
{
    /// <param name="unconstrained">The class without symmetry.</param>
    public static UnconstrainedFit Of(SystemClass unconstrained)
    {
        if (unconstrained is DenseClass)
        {
            BigInteger features = unconstrained.FeatureCount;
            return new UnconstrainedFit(features * unconstrained.Dimension, features, features);
        }

        IReadOnlyList<ParameterBlock> blocks = unconstrained.Basis.Blocks;
        int fewestSteps = blocks.Max(block => (block.Width + block.Outputs - 1) / block.Outputs);
        return new UnconstrainedFit(unconstrained.Basis.Count, blocks.Max(block => block.Width), fewestSteps);
    }
}

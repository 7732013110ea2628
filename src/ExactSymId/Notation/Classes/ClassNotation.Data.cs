using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

// Reads a class whose coordinates are the columns of some data.
public static partial class ClassNotation
{
    /// <summary>Reads a class for some data, which settle its dimension and may lend it the names of their columns.</summary>
    /// <exception cref="InvalidInputException">A part cannot be read, is missing, or does not suit the data.</exception>
    /// <exception cref="LimitExceededException">A part is too large.</exception>
    public static SystemClass Parse(ClassText text, TrajectorySet data, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(data);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        CheckCombination(text);
        if (text is not { Ansatz: null, Network: null, Inputs: 0, IsContinuous: false })
        {
            throw new NotSupportedException();
        }

        SystemLayout layout = text.LayoutFor(data.Dimension);
        FiniteGroup group = data.ParseGroup(text.Group, text.Dimension, progress, cancellationToken);
        return SystemClass.Of(layout, FeatureNotation.Parse(text.Features, layout, data.Names), group);
    }
}

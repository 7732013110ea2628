using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// How a group acts on the variables of a class. The group's own coordinates are its <i>axes</i>: the state, or the state and
/// the inputs, or the nodes of a network. The variables are some <i>copies</i> of the axes, on each of which the group acts alike,
/// and some inputs that it leaves fixed. There is a copy for each delay, and for a group on the nodes, for each coordinate of a node.
/// </summary>
internal sealed class GroupPlacement
{
    private readonly SystemLayout layout;

    /// <param name="systems">The class.</param>
    /// <param name="axes">The dimension of the group, which the class must accept.</param>
    public GroupPlacement(SystemClass systems, int axes)
    {
        layout = systems.Layout;
        Axes = axes;
        CoordinatesOfAxis = axes < layout.Dimension ? layout.Dimension / axes : 1;
    }

    /// <summary>The dimension of the group.</summary>
    public int Axes { get; }

    /// <summary>How many coordinates of the state move with one axis. It is 1 unless the group is given on nodes that have several.</summary>
    public int CoordinatesOfAxis { get; }

    /// <summary>The number of copies. Those of the present state come first.</summary>
    public int Copies => CoordinatesOfAxis * (layout.Delays + 1);

    /// <summary>A group as it acts on at least as many axes: one on the nodes moves their coordinates, and one on the state fixes the inputs.</summary>
    public static SymmetryGroup Widen(SymmetryGroup group, SystemClass systems, int axes)
    {
        if (group.Dimension < axes && group.Dimension < systems.Dimension)
        {
            int nodeDimension = systems.Dimension / group.Dimension;
            group = group is FiniteGroup finite
                ? NetworkGroup.Spread(finite, nodeDimension)
                : SymmetryGroup.Tensor(group, FiniteGroup.Trivial(nodeDimension));
        }

        return group.Dimension == axes ? group : SymmetryGroup.DirectProduct(group, FiniteGroup.Trivial(axes - group.Dimension));
    }

    /// <summary>The axis and the copy of a variable; null for an input that the group leaves fixed.</summary>
    public (int Axis, int Copy)? PlaceOf(int variable)
    {
        (int axis, int coordinateOfAxis) = Math.DivRem(layout.ColumnOf(variable), CoordinatesOfAxis);
        return axis < Axes ? (axis, (layout.DelayOf(variable) * CoordinatesOfAxis) + coordinateOfAxis) : null;
    }

    /// <summary>The axis and the copy of an equation, which are those of the coordinate that it gives.</summary>
    public (int Axis, int Copy) PlaceOfEquation(int equation) => Math.DivRem(equation, CoordinatesOfAxis);

    /// <summary>The value of every variable, from a vector on the axes for each copy, and a value for each fixed variable.</summary>
    public T[] Variables<T>(T[][] copies, Func<int, T> valueOfFixed)
    {
        T[] values = new T[layout.VariableCount];
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = PlaceOf(variable) is var (axis, copy) ? copies[copy][axis] : valueOfFixed(variable);
        }

        return values;
    }
}

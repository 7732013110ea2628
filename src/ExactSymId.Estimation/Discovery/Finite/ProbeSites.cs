using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace ExactSymId.Estimation;

/// <summary>
/// The states at which a system is probed for its symmetries inside a finite group, and the forms that read its values there.
/// <para>
/// The group permutes some vectors, its <i>points</i>. A site is a centre that the whole group fixes, plus steps along one or two
/// points. So an element takes a site to the site of the points' images. The centre and the steps follow the mean and the spread
/// of the data, since that is where the system is known best.
/// </para>
/// </summary>
internal sealed class ProbeSites
{
    private readonly GroupPlacement placement;

    /// <summary>A row for each point: its vector v, and the form ⟨·, v⟩ of an inner product that the group keeps.</summary>
    private readonly Matrix<double> vectors, forms;

    /// <summary>For each copy of the group's axes, the variable on each axis; −1 where an earlier state has no input.</summary>
    private readonly int[][] variablesOfCopy;

    /// <summary>For each copy and point, the multiple of the point that makes a step.</summary>
    private readonly double[][] stepSizes;
    private readonly double[] centre;

    public ProbeSites(FiniteGroup ambient, SystemClass systems, Observations data)
    {
        placement = new GroupPlacement(systems, ambient.Dimension);
        ActionDomain domain = ambient.Action.Domain;
        vectors = Matrix<double>.Build.DenseOfRows(Enumerable.Range(0, domain.Degree).Select(point => domain.Vector(point).Select(entry => entry.ToComplex().Real)));

        // The group permutes the vectors, so it keeps M = Σ v·vᵀ, and ⟨x, y⟩ = yᵀ·M⁻¹·x is invariant.
        forms = vectors * vectors.TransposeThisAndMultiply(vectors).Inverse();

        int variables = data.Layout.VariableCount;
        variablesOfCopy = [.. Enumerable.Range(0, Copies).Select(_ => Enumerable.Repeat(-1, ambient.Dimension).ToArray())];
        centre = new double[variables];
        double[] spreads = new double[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            double[] values = [.. data.Steps.Select(row => data.Variable(row, variable))];
            double mean = centre[variable] = values.Average();
            spreads[variable] = Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
            if (placement.PlaceOf(variable) is var (axis, copy))
            {
                variablesOfCopy[copy][axis] = variable;
            }
        }

        List<int[]> orbits = Orbits.Of(domain.Degree, ambient.Action.Generators);
        stepSizes = Array.ConvertAll(variablesOfCopy, ofCopy => StepSizes(OnAxes(spreads, ofCopy), orbits));
        Array.ForEach(variablesOfCopy, ofCopy => AverageOverGroup(ofCopy, orbits));
    }

    /// <summary>How many copies of the axes the variables hold.</summary>
    public int Copies => placement.Copies;

    /// <summary>How many the equations hold.</summary>
    public int CopiesInEquations => placement.CoordinatesOfAxis;

    /// <summary>The variables at a site.</summary>
    public double[] At(params ReadOnlySpan<ProbeStep> steps)
    {
        double[] site = [.. centre];
        foreach ((int point, int copy, int sign) in steps)
        {
            foreach ((int axis, int variable) in variablesOfCopy[copy].Index().Where(entry => entry.Item >= 0))
            {
                site[variable] += sign * stepSizes[copy][point] * vectors[point, axis];
            }
        }

        return site;
    }

    /// <summary>The form of a point on one copy of the axes, as weights of equations.</summary>
    public (int Equation, double Weight)[] FormOf(int point, int copy, int equations) =>
    [
        .. from equation in Enumerable.Range(0, equations)
           let place = placement.PlaceOfEquation(equation)
           where place.Copy == copy && forms[point, place.Axis] != 0
           select (equation, forms[point, place.Axis]),
    ];

    private static MathNet.Numerics.LinearAlgebra.Vector<double> OnAxes(double[] values, int[] variables) =>
        CreateVector.DenseOfEnumerable(variables.Select(variable => variable < 0 ? 0 : values[variable]));

    /// <summary>A step is about as long as the data's spread along its point, and the same for all points of an orbit.</summary>
    private double[] StepSizes(MathNet.Numerics.LinearAlgebra.Vector<double> spreads, List<int[]> orbits)
    {
        double[] sizes = new double[vectors.RowCount];
        foreach (int[] orbit in orbits)
        {
            double size = orbit.Average(point => vectors.Row(point).PointwiseMultiply(spreads).L2Norm() / Math.Pow(vectors.Row(point).L2Norm(), 2));
            Array.ForEach(orbit, point => sizes[point] = size);
        }

        return sizes;
    }

    /// <summary>Any x is Σ ⟨x, v⟩·v, so its average over the group has the mean of each orbit in place of v.</summary>
    private void AverageOverGroup(int[] variables, List<int[]> orbits)
    {
        var weights = forms * OnAxes(centre, variables);
        foreach (int[] orbit in orbits)
        {
            double mean = orbit.Average(point => weights[point]);
            Array.ForEach(orbit, point => weights[point] = mean);
        }

        var average = vectors.TransposeThisAndMultiply(weights);
        foreach ((int axis, int variable) in variables.Index().Where(entry => entry.Item >= 0))
        {
            centre[variable] = average[axis];
        }
    }
}

/// <summary>A step from the centre along a point, in one copy of the axes. Its sign is 1 or −1, or 0 for no step.</summary>
internal readonly record struct ProbeStep(int Point, int Copy, int Sign);

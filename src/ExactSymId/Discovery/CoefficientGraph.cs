using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the symmetries of a system inside a group of permutations or monomial matrices, as automorphisms of a coloured graph
/// (proofs/discovery.md).
/// <para>
/// The group permutes some vectors on the coordinate axes, its <i>points</i>: for permutations one on each axis, for signed
/// permutations two. A coefficient involves the axes of its term and that of its equation (see <see cref="GroupPlacement"/>).
/// A choice of one point on each of those is a <i>tuple</i>, and its <i>value</i> is the coefficient when those vectors are the units.
/// </para>
/// <para>
/// An element is a symmetry exactly when it takes each tuple to one of equal value. So the graph has a vertex for each point,
/// and one for each tuple, which is coloured by its value and joined to its points.
/// </para>
/// </summary>
internal sealed class CoefficientGraph
{
    private readonly FiniteGroup ambient;
    private readonly TermAction terms;
    private readonly TermForms forms;

    /// <summary>The first point of each axis, and then the number of points. Those of one axis are consecutive.</summary>
    private readonly int[] axisStarts;

    /// <summary>For each point, the number of its orbit under the ambient group.</summary>
    private readonly int[] orbitOf;

    /// <summary>For each point, the one nonzero entry of its vector, and the reciprocal of that.</summary>
    private readonly Cyclotomic[] units, reciprocals;

    private CoefficientGraph(FiniteGroup ambient, TermAction terms, TermForms forms, int[] axisStarts)
    {
        this.ambient = ambient;
        this.terms = terms;
        this.forms = forms;
        this.axisStarts = axisStarts;
        orbitOf = Orbits.Index(PointCount, Orbits.Of(PointCount, ambient.Action.Generators));
        units =
        [
            .. from axis in Enumerable.Range(0, ambient.Dimension)
               from point in Enumerable.Range(axisStarts[axis], axisStarts[axis + 1] - axisStarts[axis])
               select ambient.Action.Domain.Vector(point)[axis],
        ];
        reciprocals = Array.ConvertAll(units, RootsOfUnity.Reciprocal);
    }

    private delegate void TupleVisitor(int pair, TermForm form, List<Member> members);

    private int PointCount => axisStarts[^1];

    /// <summary>The graph for a group; null if its matrices are not monomial, or its roots of unity give too many tuples.</summary>
    public static CoefficientGraph? For(FiniteGroup ambient, TermAction terms)
    {
        if (ambient.Action.Domain is not (CoordinateDomain or MonomialDomain))
        {
            return null;
        }

        // A pair has at most a tuple for each point on the equation's axis, times the choices on each axis of its term.
        int[] axisStarts = [.. ambient.Action.Domain.BasisPoints, ambient.Action.Degree];
        int PointsOn(int axis) => axisStarts[axis + 1] - axisStarts[axis];
        double ChoicesIn(TermForm form) => form.Factors.Aggregate(1.0, (count, factor) => count * PointsOn(factor.Axis));

        var forms = new TermForms(terms.Placement);
        double tuples = 0;
        for (int term = 0; term < terms.Count; term++)
        {
            (int start, int end) = terms.Pairs.OfTerm(term);
            double choicesOfOutput = Enumerable.Range(start, end - start).Sum(pair => (double)PointsOn(terms.Locate(pair).Axis));
            tuples += choicesOfOutput * forms.Of(terms[term]).Sum(ChoicesIn);
        }

        long mostTuples = Math.Max(Limits.GraphTuples, Limits.GraphTuplesPerCoefficient * terms.Pairs.Count);
        return tuples <= mostTuples ? new CoefficientGraph(ambient, terms, forms, axisStarts) : null;
    }

    /// <summary>
    /// For exact coefficients, their symmetries. For estimates, a group that holds the symmetries of every system within the bounds.
    /// </summary>
    /// <param name="system">The coefficients.</param>
    /// <param name="modulus">The prime modulo which exact coefficients are compared, if any.</param>
    /// <param name="precision">The bits with which estimates are compared.</param>
    /// <param name="boundFactor">The error bounds are first multiplied by this.</param>
    public FiniteGroup Symmetries(Coefficients system, BigPrimeField? modulus = null, int precision = 0, double boundFactor = 1)
    {
        // Tuples are many and their values few, so each distinct value is kept and coloured once.
        Dictionary<TupleValue, int> numbers = [];
        List<int> valueOfTuple = [];
        VisitTuples((pair, form, members) => valueOfTuple.Add(TupleColours.NumberOf(numbers, ValueOf(system, pair, form, members))));

        // The tuples of pairs that are not listed have the value 0. One value of each kind stands for them all.
        TupleKind[] kindsWithUnlisted = terms.Pairs.IsDense ? [] : [.. numbers.Keys.Select(value => value.Kind).Distinct()];
        int[] zeros = Array.ConvertAll(kindsWithUnlisted, kind => TupleColours.NumberOf(numbers, new TupleValue(kind, 0, Scale: 1, Bound: 0)));
        TupleValue[] values = [.. numbers.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        int[] colourOfValue = system.Bounds is null
            ? TupleColours.OfExact(values, modulus)
            : TupleColours.OfEstimates(values, precision, boundFactor);

        // An element of the group keeps the tuples of each kind together, so it keeps one colour of them if it keeps the others.
        // Unlisted tuples have no vertices, so where there are any, theirs is the colour to leave out.
        IEnumerable<int> commonestColours = valueOfTuple
            .CountBy(value => (values[value].Kind, Colour: colourOfValue[value]))
            .GroupBy(count => count.Key.Kind)
            .Select(countsOfKind => countsOfKind.MaxBy(count => count.Value).Key.Colour);
        IEnumerable<int> omittedColours = terms.Pairs.IsDense ? commonestColours : zeros.Select(zero => colourOfValue[zero]);
        ColouredGraph graph = Build(tuple => colourOfValue[valueOfTuple[tuple]], [.. omittedColours]);
        return InsideAmbient(AutomorphismSearch.Find(graph, PointCount));
    }

    private ColouredGraph Build(Func<int, int> colourOfTuple, HashSet<int> omittedColours)
    {
        // A cycle through the points of each axis makes an automorphism take whole axes to whole axes.
        var graph = new ColouredGraph(orbitOf);
        for (int axis = 0; axis < ambient.Dimension; axis++)
        {
            for (int point = axisStarts[axis]; point < axisStarts[axis + 1]; point++)
            {
                int next = NextOnAxis(point, axis);
                if (next != point)
                {
                    graph.AddArc(point, next);
                }
            }
        }

        int tuple = 0;
        VisitTuples((_, _, members) =>
        {
            int colour = colourOfTuple(tuple++);
            if (!omittedColours.Contains(colour))
            {
                int vertex = graph.AddVertex(colour);
                foreach (Member member in members)
                {
                    graph.AddArc(vertex, member.Point, Role(member));
                }
            }
        });
        return graph;
    }

    /// <summary>The automorphisms that lie in the ambient group. Often all do, which their generators show.</summary>
    private FiniteGroup InsideAmbient(StrongGenerators automorphisms)
    {
        if (automorphisms.Generators.All(generator => ambient.Shape?.Contains(generator.Images) ?? ambient.Action.Chain.Contains(generator)))
        {
            return ambient.SubgroupOfAction(automorphisms.Generators, automorphisms.Order);
        }

        StabilizerChain common = SubgroupSearch.Intersect(ambient.Action.Chain, automorphisms.ToChain());
        return ambient.SubgroupOfAction(common.Generators, common.Order);
    }

    /// <summary>The colour of the arc to a member: its role in the term, and which of its copies the equation gives, if any.</summary>
    private int Role(Member member)
    {
        int roleInTerm = member.Factor is null ? 0 : forms.Role(member.Factor, units[member.Point]);
        int roleAsOutput = member.OutputCopy + 1 ?? 0;
        return checked(((terms.Placement.CoordinatesOfAxis + 1) * roleInTerm) + roleAsOutput);
    }

    /// <summary>In the units s, the coefficient c of the monomial x^μ in equation i becomes c·s^μ/s_i.</summary>
    private TupleValue ValueOf(Coefficients system, int pair, TermForm form, List<Member> members)
    {
        double bound = system.Bounds?[pair] ?? 0;
        bool scaleMatters = !ambient.IsPermutationGroup && (bound > 0 || !system.Values[pair].IsZero);
        Cyclotomic scale = form.Sign == 1 ? Cyclotomic.One : -1;
        long rolesAndOrbits = 0;
        foreach (Member member in members)
        {
            // A sum of hashes does not depend on the order of the members.
            ulong roleAndOrbit = ((ulong)Role(member) << 32) + (ulong)orbitOf[member.Point];
            rolesAndOrbits += (long)new RandomSource(roleAndOrbit).NextWord();

            int power = (member.Factor?.Degree ?? 0) - (member.OutputCopy is null ? 0 : 1);
            if (scaleMatters && power != 0 && !units[member.Point].IsOne)
            {
                scale *= power < 0 ? reciprocals[member.Point] : default(CyclotomicField).Power(units[member.Point], power);
            }
        }

        return new TupleValue(new TupleKind(form.FixedPart, rolesAndOrbits), system.Values[pair], scale, bound);
    }

    /// <summary>Visits every tuple, always in the same order. The list of members is reused from one visit to the next.</summary>
    private void VisitTuples(TupleVisitor visit)
    {
        List<Member> members = [];
        for (int term = 0; term < terms.Count; term++)
        {
            (int start, int end) = terms.Pairs.OfTerm(term);
            foreach (TermForm form in forms.Of(terms[term]))
            {
                Work.Checkpoint();
                for (int pair = start; pair < end; pair++)
                {
                    SetToFirstTuple(members, form, terms.Pairs[pair].Equation);
                    do
                    {
                        visit(pair, form, members);
                    }
                    while (MoveToNextTuple(members));
                }
            }
        }
    }

    /// <summary>Takes the first point on each axis of the term, and on that of the equation if it is not among them.</summary>
    private void SetToFirstTuple(List<Member> members, TermForm form, int equation)
    {
        members.Clear();
        (int outputAxis, int outputCopy) = terms.Placement.PlaceOfEquation(equation);
        bool hasOutput = false;
        foreach (TermFactor factor in form.Factors)
        {
            bool isOutput = factor.Axis == outputAxis;
            members.Add(new Member(factor.Axis, factor, isOutput ? outputCopy : null, axisStarts[factor.Axis]));
            hasOutput |= isOutput;
        }

        if (!hasOutput)
        {
            members.Add(new Member(outputAxis, Factor: null, outputCopy, axisStarts[outputAxis]));
        }
    }

    /// <summary>Counts through the choices of points like an odometer. False when it is back at the first.</summary>
    private bool MoveToNextTuple(List<Member> members)
    {
        for (int i = 0; i < members.Count; i++)
        {
            int axis = members[i].Axis;
            int next = NextOnAxis(members[i].Point, axis);
            members[i] = members[i] with { Point = next };
            if (next != axisStarts[axis])
            {
                return true;
            }
        }

        return false;
    }

    private int NextOnAxis(int point, int axis) => point + 1 < axisStarts[axis + 1] ? point + 1 : axisStarts[axis];

    /// <summary>A point of a tuple. Its axis is that of a factor of the term, or that of the equation (the output), or both.</summary>
    private readonly record struct Member(int Axis, TermFactor? Factor, int? OutputCopy, int Point);
}

using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Proposes the elements of a finite group that come nearest to being symmetries of an estimated system.
/// <para>
/// An element is built up by choosing the images of some points, the <i>base</i>, one after another. Each choice lets more
/// <see cref="TupleProbes"/> be compared, and it is dropped if two differ by many standard errors. With sharp data that leaves little but
/// the symmetries. With blunt data it leaves too much, and only the choices of least cost are followed: a beam search.
/// </para>
/// </summary>
internal sealed class ElementSearch
{
    /// <summary>Mixed differences are as many as the cube of the variables, so they are probed only up to this many.</summary>
    private const int MostMixedVariables = 24;

    /// <summary>The widths of the beam that are tried in turn, and how many elements each may propose.</summary>
    private static readonly (int Width, int Proposals)[] Beams = [(8, 1), (200, 3)];

    private readonly TupleProbes probes;

    /// <summary>For each level, the tuples of base points that it completes, with each point given by its level.</summary>
    private readonly PointTuple[][] tuplesOfLevel;

    /// <summary>A choice is dropped if a squared deviation is above this.</summary>
    private readonly double mostSquare;

    /// <param name="reference">The fit of the class without symmetry.</param>
    /// <param name="estimate">The system whose symmetries are sought.</param>
    /// <param name="ambient">The group.</param>
    /// <param name="level">The chance with which any one symmetry may be dropped.</param>
    public ElementSearch(ReferenceFit reference, Restriction estimate, FiniteGroup ambient, double level)
    {
        SystemClass systems = reference.Fit.Basis.Class;
        probes = new TupleProbes(reference, estimate.InAllDirections(), new ProbeSites(ambient, systems, reference.Fit.Data));
        Chain = ambient.Action.Chain.WithBase(InOrderOfCoupling(ambient.Action.Domain.BasisPoints));

        bool MixesVariables(Monomial term) => term.DistinctVariables().Skip(1).Any();
        bool probesMixed = reference.Fit.Data.Layout.VariableCount <= MostMixedVariables
            && (!systems.IsPolynomial || Enumerable.Range(0, systems.Terms.Count).Any(term => MixesVariables(systems.Terms[term])));
        tuplesOfLevel = [.. Enumerable.Range(0, Chain.Base.Count).Select(last => TuplesEndingAt(last, probesMixed).ToArray())];

        double comparisons = tuplesOfLevel.Sum(tuples => (double)tuples.Length) * probes.MostOfTuple;
        mostSquare = Math.Pow(Chance.DeviationWith(level / comparisons, reference.Freedom), 2);
    }

    /// <summary>The group, with the base of the search.</summary>
    private StabilizerChain Chain { get; }

    /// <summary>Whether every list of proposals that was read to its end held all the elements that the probes allow.</summary>
    public bool IsExhaustive { get; private set; } = true;

    /// <summary>
    /// The levels and images that a subgroup does not reach: none of its members fixes the base points before the level, and takes
    /// the level's own to the image. Every larger subgroup reaches one of them.
    /// </summary>
    public IEnumerable<(int Level, int Image)> Unreached(FiniteGroup subgroup)
    {
        StabilizerChain members = subgroup.Action.Chain.WithBase(Chain.Base);
        return
            from level in Enumerable.Range(0, Chain.Base.Count)
            from image in Chain.Levels[level].Orbit
            where !members.HasBaseImages([.. Chain.Base.Take(level), image])
            select (level, image);
    }

    /// <summary>The most promising elements that fix the base points before a level, and take its own to an image. They come on demand.</summary>
    public IEnumerable<(Permutation Element, double Cost)> Propose(int level, int image)
    {
        HashSet<Permutation> proposed = [];
        foreach ((int width, int proposals) in Beams)
        {
            List<Choice> complete = Search(level, image, width, out bool droppedSome);
            foreach (Choice choice in complete.Take(proposals).Where(choice => proposed.Add(choice.Element)))
            {
                yield return (choice.Element, choice.Cost);
            }

            if (!droppedSome && complete.Count <= proposals)
            {
                yield break;
            }
        }

        IsExhaustive = false;
    }

    private static IEnumerable<PointTuple> TuplesEndingAt(int last, bool probesMixed)
    {
        yield return new PointTuple(last);
        yield return new PointTuple(last, last);
        for (int other = 0; other < last; other++)
        {
            yield return new PointTuple(last, other);
            yield return new PointTuple(other, last);
        }

        for (int second = 1; probesMixed && second <= last; second++)
        {
            for (int first = 0; first < second; first++)
            {
                for (int output = second == last ? 0 : last; output <= last; output++)
                {
                    yield return new PointTuple(output, first, second);
                }
            }
        }
    }

    /// <summary>Each next point is the one most clearly coupled to those before it, so that a wrong choice shows early.</summary>
    private List<int> InOrderOfCoupling(int[] points)
    {
        List<int> ordered = [];
        Dictionary<int, double> couplingOf = points.ToDictionary(point => point, _ => 0.0);
        while (couplingOf.Count > 0)
        {
            Work.Checkpoint();
            int next = couplingOf.MaxBy(entry => entry.Value).Key;
            ordered.Add(next);
            couplingOf.Remove(next);
            foreach (int point in couplingOf.Keys.ToArray())
            {
                couplingOf[point] += probes.Strength(new PointTuple(point, next)) + probes.Strength(new PointTuple(next, point));
            }
        }

        return ordered;
    }

    private List<Choice> Search(int firstLevel, int image, int width, out bool droppedSome)
    {
        droppedSome = false;
        List<Choice> beam = [new Choice(Permutation.Identity(Chain.Degree), 0)];
        int[] basePoints = [.. Chain.Base];
        int[] images = new int[basePoints.Length];
        for (int level = firstLevel; level < basePoints.Length && beam.Count > 0; level++)
        {
            ChainLevel choices = Chain.Levels[level];
            List<(Choice Parent, int Point, double Cost)> children = [];
            foreach (Choice parent in beam)
            {
                Work.Checkpoint();
                Permutation.Compose(parent.Element.Images, basePoints, images);
                foreach (int point in level == firstLevel ? [image] : choices.Orbit)
                {
                    images[level] = parent.Element[point];
                    if (CostOfLevel(level, basePoints, images) is double cost)
                    {
                        children.Add((parent, point, parent.Cost + cost));
                    }
                }
            }

            droppedSome |= children.Count > width;
            beam = [.. children.OrderBy(child => child.Cost).Take(width).Select(child => new Choice(child.Parent.Element * choices.Transversal(child.Point), child.Cost))];
        }

        return beam;
    }

    /// <summary>The cost of the tuples that a level completes; null if one of them rules the images out.</summary>
    private double? CostOfLevel(int level, int[] basePoints, int[] images)
    {
        static PointTuple Among(int[] points, PointTuple levels) =>
            new(points[levels.Output], levels.First < 0 ? -1 : points[levels.First], levels.Second < 0 ? -1 : points[levels.Second]);

        double cost = 0;
        foreach (PointTuple levels in tuplesOfLevel[level])
        {
            Mismatch mismatch = probes.Compare(Among(basePoints, levels), Among(images, levels));
            if (mismatch.LargestSquare > mostSquare)
            {
                return null;
            }

            cost += mismatch.Cost;
        }

        return cost;
    }

    /// <summary>An element with the images that were chosen so far, and their cost.</summary>
    private sealed record Choice(Permutation Element, double Cost);
}

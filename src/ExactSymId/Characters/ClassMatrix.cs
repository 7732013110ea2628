using System.Runtime.CompilerServices;
using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>
/// Rows of the class matrices. The matrix of a class K has, in the row of a class with representative g and the column of a class L,
/// the number of x in K with x·g in L. To count them K is listed, one class at a time. A member is stored by its base images: the
/// images of the stabiliser chain's base points, which determine it.
/// </summary>
internal sealed class ClassMatrix
{
    /// <summary>Up to this size a class is not worth cutting into orbits of a centraliser.</summary>
    private const int SmallClass = 48;

    private const int MembersPerCheckpoint = 1024;

    private readonly GeneralRoute route;
    private readonly int[] basePoints;
    private readonly int[] scratch;
    private readonly Transversal[] levels;

    /// <summary>One member at a time is loaded. It is the product of these elements, one from the transversal of each level.</summary>
    private readonly int[][] factors;

    // The class that is listed, its members, and the rows of its matrix that have been counted.
    private int listedClass = -1;
    private TupleSet members = new(0);
    private readonly Dictionary<int, uint[]> rows = [];

    public ClassMatrix(GeneralRoute route)
    {
        StrongBox<long> budget = Transversal.NewBudget();
        this.route = route;
        basePoints = [.. route.Chain.Base];
        levels = [.. route.Chain.Levels.Select(level => new Transversal(level, route.Chain.Degree, budget))];
        factors = new int[levels.Length][];
        scratch = new int[levels.Length];
    }

    /// <summary>One row of the matrix of a class. It is cheapest to ask for all the rows of one matrix together.</summary>
    public uint[] Row(int matrixClass, int rowClass)
    {
        if (matrixClass != listedClass)
        {
            ListMembers(matrixClass);
        }

        if (!rows.TryGetValue(rowClass, out uint[]? row))
        {
            row = CountProducts(rowClass);
            rows[rowClass] = row;
        }

        return row;
    }

    /// <summary>Conjugates the representative by the group's generators, breadth first, until the class has its known size.</summary>
    private void ListMembers(int index)
    {
        TableLimits.CheckStored(route.Sizes[index], basePoints.Length, "The size of a class that the Dixon-Schneider method must list");
        listedClass = index;
        rows.Clear();
        members = new TupleSet(basePoints.Length);
        members.Add(Array.ConvertAll(basePoints, point => route.Representatives[index][point]));

        Conjugator[] conjugators = Prepare(route.Chain.Generators);
        int size = (int)route.Sizes[index];
        for (int next = 0; members.Count < size; next++)
        {
            Load(next);
            foreach (Conjugator conjugator in conjugators)
            {
                members.Add(ConjugateLoaded(conjugator));
            }
        }
    }

    /// <summary>Conjugating x by what commutes with g keeps the class of x·g, so one product stands for a whole orbit.</summary>
    private uint[] CountProducts(int rowClass)
    {
        uint[] row = new uint[route.Count];
        if (rowClass == 0)
        {
            // Here g is the identity.
            row[listedClass] = (uint)members.Count;
            return row;
        }

        Conjugator[] conjugators = members.Count > SmallClass ? Prepare(route.CommutingElements(rowClass)) : [];
        int[] product = new int[route.Chain.Degree];
        Orbits.Visit(members.Count, conjugators.Length, FindConjugates, orbit =>
        {
            // The member that is still loaded belongs to this orbit.
            ApplyLoaded(route.Representatives[rowClass].Images, product);
            row[route.ClassOf(product)] += (uint)orbit.Count;
        });
        return row;

        void FindConjugates(int member, int[] conjugates)
        {
            Load(member);
            for (int c = 0; c < conjugates.Length; c++)
            {
                conjugates[c] = members.IndexOf(ConjugateLoaded(conjugators[c]));
            }
        }
    }

    private Conjugator[] Prepare(IEnumerable<Permutation> elements) =>
        [.. elements.Select(c => new Conjugator(c.Images, Array.ConvertAll(basePoints, point => Array.IndexOf(c.Images, point))))];

    /// <summary>Finds a member's factors. Each level's is named by one base image, and is then divided out of the later ones.</summary>
    private void Load(int member)
    {
        if (member % MembersPerCheckpoint == 0)
        {
            Work.Checkpoint();
        }

        int[] images = scratch;
        members[member].CopyTo(images);
        for (int level = 0; level < levels.Length; level++)
        {
            (int[] factor, int[] inverse) = levels[level][images[level]];
            factors[level] = factor;
            for (int i = level + 1; i < images.Length; i++)
            {
                images[i] = inverse[images[i]];
            }
        }
    }

    /// <summary>The images of some points under the loaded member.</summary>
    private void ApplyLoaded(int[] points, int[] result)
    {
        for (int level = factors.Length - 1; level >= 0; level--)
        {
            int[] factor = factors[level];
            for (int i = 0; i < result.Length; i++)
            {
                result[i] = factor[points[i]];
            }

            points = result;
        }
    }

    /// <summary>The base images of c·x·c⁻¹ for the loaded member x. The array is reused by the next call.</summary>
    private int[] ConjugateLoaded(Conjugator c)
    {
        ApplyLoaded(c.BasePreimages, scratch);
        Permutation.Compose(c.Images, scratch, scratch);
        return scratch;
    }

    /// <summary>An element by its images, with the points that it takes to the base points.</summary>
    private readonly record struct Conjugator(int[] Images, int[] BasePreimages);
}

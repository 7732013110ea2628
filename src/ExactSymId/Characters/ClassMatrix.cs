using System.Runtime.CompilerServices;
using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>
/// Counts rows of the class matrices, from whose common eigenvectors <see cref="DixonSchneider"/> finds a group's characters.
/// </summary>
/// <remarks>
/// <para>
/// A class here is a conjugacy class of the group, and class 0 is that of the identity. The matrix of a class K has, in the row of a
/// class with representative g and the column of a class L, the number of x in K with x·g in L. To count them the members of K are
/// listed. Only one class is listed at a time.
/// </para>
/// <para>
/// A whole permutation for each member would take too much memory. So a member is stored by its <i>base images</i>: the images of
/// the stabiliser chain's base points, which determine it. To apply it to other points it is <i>loaded</i>, which means written as a
/// product u₀·u₁·… with one factor from the <see cref="Transversal"/> of each level of the chain. The last factor acts first.
/// </para>
/// </remarks>
internal sealed class ClassMatrix
{
    /// <summary>Up to this size, multiplying every member by g is quicker than finding the orbits that <see cref="CountProducts"/> uses.</summary>
    private const int SmallClass = 48;

    /// <summary>How often loading looks whether the work has been cancelled.</summary>
    private const int MembersPerCheckpoint = 1024;

    private readonly GeneralRoute route;
    private readonly int[] basePoints;
    private readonly int[] scratch;
    private readonly Transversal[] levels;

    /// <summary>The factors u₀, u₁, … of the loaded member, each as the images of all points.</summary>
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
        Permutation representative = route.Representatives[index];
        int[] baseImages = Array.ConvertAll(basePoints, point => representative[point]);
        members.Add(baseImages);

        Conjugator[] conjugators = Prepare(route.Chain.Generators);
        int size = (int)route.Sizes[index];
        for (int next = 0; members.Count < size; next++)
        {
            Load(next);
            foreach (Conjugator conjugator in conjugators)
            {
                // The set ignores a member that it already holds.
                members.Add(ConjugateLoaded(conjugator));
            }
        }
    }

    /// <summary>
    /// Counts, for each class, the listed members x with x·g in it, where g represents the row's class.
    /// If c commutes with g, then (c·x·c⁻¹)·g = c·(x·g)·c⁻¹, which is in the class of x·g. So the members are split into orbits under
    /// conjugation by such elements c, and one product is classified for each orbit.
    /// </summary>
    private uint[] CountProducts(int rowClass)
    {
        uint[] row = new uint[route.Count];
        if (rowClass == 0)
        {
            // Here g is the identity.
            row[listedClass] = (uint)members.Count;
            return row;
        }

        // With no conjugators, each member is an orbit of its own.
        Conjugator[] conjugators = members.Count > SmallClass ? Prepare(route.CommutingElements(rowClass)) : [];
        int[] product = new int[route.Chain.Degree];
        Orbits.Visit(members.Count, conjugators.Length, FindConjugates, orbit =>
        {
            // The member x that is still loaded belongs to this orbit. Applying it to the images of g gives those of x·g.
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

    private Conjugator[] Prepare(IEnumerable<Permutation> elements) => [.. elements.Select(ToConjugator)];

    private Conjugator ToConjugator(Permutation element)
    {
        int[] basePreimages = Array.ConvertAll(basePoints, point => Array.IndexOf(element.Images, point));
        return new Conjugator(element.Images, basePreimages);
    }

    /// <summary>
    /// Finds the factors of a member x = u₀·u₁·…. All but u₀ fix the first base point, so u₀ is the element of the first transversal
    /// that takes this point where x does. Then u₀⁻¹·x = u₁·… gives u₁ in the same way, from the second base point, and so on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        // A base point b goes to c(x(c⁻¹(b))), and the points c⁻¹(b) are stored.
        ApplyLoaded(c.BasePreimages, scratch);
        Permutation.Compose(c.Images, scratch, scratch);
        return scratch;
    }

    /// <summary>An element by its images, with the points that it takes to the base points.</summary>
    private readonly record struct Conjugator(int[] Images, int[] BasePreimages);
}

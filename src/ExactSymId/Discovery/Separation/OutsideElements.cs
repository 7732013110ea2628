using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Sorts the elements outside a subgroup H into <i>kinds</i> that fit its systems equally long (proofs/separation.md).
/// Generators of one cyclic group impose the same constraint. And the normaliser of H, the elements that conjugate H to itself,
/// carries its generic system to another such. So a kind is the generators of a cyclic group, with their conjugates under that.
/// </summary>
internal static class OutsideElements
{
    /// <summary>One element of each kind, and how many the kind has.</summary>
    public static IEnumerable<(Permutation Element, int Count)> Kinds(StabilizerChain ambient, StabilizerChain subgroup)
    {
        StabilizerChain normalizer = SubgroupSearch.Find(ambient, _ => true, g => Normalizes(g, subgroup)).ToChain();
        var numbering = new ElementNumbering(ambient);
        int[][] conjugations = [.. FewGenerators(normalizer).Select(g => numbering.Products(g, g.Inverse()))];
        bool[] seen = new bool[numbering.Count];

        // The identity has the number 0.
        for (int number = 1; number < seen.Length; number++)
        {
            if (seen[number])
            {
                continue;
            }

            Work.Report("Sorting the elements", number, seen.Length);
            Permutation element = numbering[number];
            int count = MarkOrbits(GeneratingPowers(element, ambient, numbering), conjugations, seen);
            if (!subgroup.Contains(element))
            {
                yield return (element, count);
            }
        }
    }

    private static bool Normalizes(Permutation g, StabilizerChain subgroup)
    {
        Permutation inverse = g.Inverse();
        return subgroup.Generators.All(h => subgroup.Contains(g * h * inverse));
    }

    /// <summary>The numbers of the powers that generate the same cyclic group. The images of the base points identify each.</summary>
    private static IEnumerable<int> GeneratingPowers(Permutation element, StabilizerChain ambient, ElementNumbering numbering)
    {
        int order = (int)element.Order;
        int[] baseImages = [.. ambient.Base];
        for (int exponent = 1; exponent < order; exponent++)
        {
            Permutation.Compose(element.Images, baseImages, baseImages);
            if (Integers.Gcd(exponent, order) == 1)
            {
                yield return numbering.NumberOf([.. baseImages]);
            }
        }
    }

    /// <summary>Marks some elements and all their conjugates as seen, and returns how many were new.</summary>
    private static int MarkOrbits(IEnumerable<int> starts, int[][] conjugations, bool[] seen)
    {
        List<int> found = [];
        foreach (int start in starts)
        {
            Visit(start);
        }

        for (int next = 0; next < found.Count; next++)
        {
            foreach (int[] conjugation in conjugations)
            {
                Visit(conjugation[found[next]]);
            }
        }

        return found.Count;

        void Visit(int number)
        {
            if (!seen[number])
            {
                seen[number] = true;
                found.Add(number);
            }
        }
    }

    /// <summary>Each generator costs a pass over the ambient group, and a few random elements generate where the chain has many.</summary>
    private static List<Permutation> FewGenerators(StabilizerChain group)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        List<Permutation> generators = [];
        StabilizerChain generated = StabilizerChain.Build(group.Degree, []);
        while (generated.Order < group.Order)
        {
            Permutation element = group.Sample(random);
            if (!generated.Contains(element))
            {
                generators.Add(element);
                generated = generated.Extend(element);
            }
        }

        return generators;
    }
}

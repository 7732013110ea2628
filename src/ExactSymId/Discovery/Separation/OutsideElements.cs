using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>
/// Sorts the elements outside a subgroup into kinds that fit its systems equally long: generators of one cyclic group
/// impose the same constraint, and the subgroup's normaliser carries its generic system to itself.
/// </summary>
internal static class OutsideElements
{
    /// <summary>One element of each kind, and how many the kind has.</summary>
    public static IEnumerable<(Permutation Element, int Count)> Kinds(StabilizerChain ambient, StabilizerChain subgroup)
    {
        StabilizerChain normalizer = SubgroupSearch.Find(ambient, _ => true, g => g.Inverse() is var inverse && subgroup.Generators.All(h => subgroup.Contains(g * h * inverse))).ToChain();
        var numbering = new ElementNumbering(ambient);
        int[][] conjugations = [.. FewGenerators(normalizer).Select(g => numbering.Products(g, g.Inverse()))];
        bool[] seen = new bool[numbering.Count];
        for (int first = 1; first < seen.Length; first++)
        {
            if (seen[first])
            {
                continue;
            }

            Work.Report("Sorting the elements", first, seen.Length);
            Permutation element = numbering[first];
            List<int> kind = [];
            int[] power = [.. ambient.Base];
            for (int k = 1, order = (int)element.Order; k < order; k++)
            {
                Permutation.Compose(element.Images, power, power);
                if (Numbers.Integers.Gcd(k, order) == 1)
                {
                    Visit(numbering.NumberOf([.. power]));
                }
            }

            for (int next = 0; next < kind.Count; next++)
            {
                foreach (int[] conjugation in conjugations)
                {
                    Visit(conjugation[kind[next]]);
                }
            }

            if (!subgroup.Contains(element))
            {
                yield return (element, kind.Count);
            }

            void Visit(int number)
            {
                if (!seen[number])
                {
                    seen[number] = true;
                    kind.Add(number);
                }
            }
        }
    }

    /// <summary>Each generator costs a pass over the ambient group, and random ones are fewer than strong ones.</summary>
    private static List<Permutation> FewGenerators(StabilizerChain group)
    {
        var random = new Numbers.RandomSource(Numbers.RandomSource.DefaultSeed);
        List<Permutation> generators = [];
        for (StabilizerChain reached = StabilizerChain.Build(group.Degree, []); reached.Order < group.Order;)
        {
            if (group.Sample(random) is var element && !reached.Contains(element))
            {
                generators.Add(element);
                reached = reached.Extend(element);
            }
        }

        return generators;
    }
}

namespace ExactSymId.Verifier;

/// <summary>
/// A permutation group from a named family, or a product of such. A wreath product's parts are its base and its top.
/// Factors, and the blocks of a wreath product, take consecutive coordinates.
/// </summary>
internal sealed record NamedGroup(string Type, int Degree, NamedGroup[] Parts)
{
    public static NamedGroup Read(Node tree)
    {
        string type = tree["type"].Text;
        if (type is "symmetric" or "alternating" or "cyclic" or "dihedral" or "trivial")
        {
            int leastDegree = type == "dihedral" ? 3 : 1;
            return new(type, tree.Only("type", "degree")["degree"].Integer(leastDegree, int.MaxValue), []);
        }

        NamedGroup[] parts = type switch
        {
            "product" => Array.ConvertAll(tree.Only("type", "factors")["factors"].Items(), Read),
            "wreath" => [Read(tree.Only("type", "base", "top")["base"]), Read(tree["top"])],
            _ => throw tree["type"].Wrong("is not a known type of group"),
        };
        long degree = type == "product" ? parts.Sum(part => (long)part.Degree) : (long)parts[0].Degree * parts[1].Degree;
        tree.Check(degree is >= 1 and <= int.MaxValue, "does not have the problem's dimension");
        return new(type, (int)degree, parts);
    }

    public override string ToString()
    {
        IEnumerable<string> parts = Parts.Select(part => part.Parts.Length > 0 ? $"({part})" : $"{part}");
        return Type switch
        {
            "product" => string.Join(" x ", parts),
            "wreath" => string.Join(" wr ", parts),
            "trivial" => $"trivial({Degree})",
            _ => $"{char.ToUpperInvariant(Type[0])}{Degree}",
        };
    }

    /// <summary>Generators of the group, or of the stabiliser of a point, as lists of images counted from 0.</summary>
    public List<int[]> Generators(int? fixing = null)
    {
        IEnumerable<Func<int, int>> permutations = Type switch
        {
            "product" => ProductGenerators(fixing),
            "wreath" => WreathGenerators(fixing),
            _ => fixing is int point ? FamilyStabilizer(point) : FamilyGenerators(),
        };
        List<int[]> generators = [];
        foreach (Func<int, int> permutation in permutations)
        {
            Budget.Table((generators.Count + 1.0) * Degree);
            generators.Add([.. Enumerable.Range(0, Degree).Select(permutation)]);
        }

        return generators;
    }

    /// <summary>A permutation that acts on the points from an offset on, and fixes all others.</summary>
    private static Func<int, int> Shifted(int[] images, int offset) =>
        point => point >= offset && point < offset + images.Length ? offset + images[point - offset] : point;

    private IEnumerable<Func<int, int>> ProductGenerators(int? fixing)
    {
        int offset = 0;
        foreach (NamedGroup factor in Parts)
        {
            bool holdsPoint = fixing >= offset && fixing < offset + factor.Degree;
            foreach (int[] generator in factor.Generators(holdsPoint ? fixing - offset : null))
            {
                yield return Shifted(generator, offset);
            }

            offset += factor.Degree;
        }
    }

    /// <summary>The top moves whole blocks. The base acts inside one block of each orbit, and the top carries that to the others.</summary>
    private IEnumerable<Func<int, int>> WreathGenerators(int? fixing)
    {
        int blockSize = Parts[0].Degree;
        int? fixedBlock = fixing / blockSize;
        List<int[]> ofBase = Parts[0].Generators();
        List<int[]> ofTop = Parts[1].Generators(fixedBlock);
        foreach (int block in Permutations.Representatives(Permutations.Leaders(Parts[1].Degree, ofTop)))
        {
            foreach (int[] generator in block == fixedBlock ? Parts[0].Generators(fixing % blockSize) : ofBase)
            {
                yield return Shifted(generator, block * blockSize);
            }
        }

        foreach (int[] generator in ofTop)
        {
            yield return point => (generator[point / blockSize] * blockSize) + (point % blockSize);
        }
    }

    private IEnumerable<Func<int, int>> FamilyStabilizer(int fixedPoint)
    {
        if (Type is not ("symmetric" or "alternating"))
        {
            // Of a ring's symmetries, only the reflection through the point is left.
            return Type == "dihedral" ? [point => (int)(((2L * fixedPoint) - point + Degree) % Degree)] : [];
        }

        // The same family on the other points, which are numbered from 0 with the fixed one left out.
        int Lower(int point) => point > fixedPoint ? point - 1 : point;
        int Raise(int point) => point >= fixedPoint ? point + 1 : point;
        return (this with { Degree = Degree - 1 }).FamilyGenerators()
            .Select(Func<int, int> (generator) => point => point == fixedPoint ? point : Raise(generator(Lower(point))));
    }

    private Func<int, int>[] FamilyGenerators()
    {
        int n = Degree;
        int Rotate(int point) => (point + 1) % n;
        int RotateAllButFirst(int point) => point == 0 ? 0 : (point % (n - 1)) + 1;
        int Reflect(int point) => n - 1 - point;
        return Type switch
        {
            "cyclic" when n >= 2 => [Rotate],
            "dihedral" => [Rotate, Reflect],
            "symmetric" when n >= 2 => [Rotate, Shifted([1, 0], 0)],

            // A cycle is even when its length is odd.
            "alternating" when n >= 3 => [Shifted([1, 2, 0], 0), n % 2 == 1 ? Rotate : RotateAllButFirst],
            _ => [],
        };
    }
}

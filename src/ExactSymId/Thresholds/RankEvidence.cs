using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>What the rank route found, and how a certificate records it (docs/reference/certificates.md).</summary>
/// <param name="Witness">The trajectory that gives the upper bound, if it reached full rank.</param>
/// <param name="Lower">The best lower bound; null when the class has no parameter, so that the threshold is 0.</param>
internal sealed record RankEvidence(Witness Witness, LowerEvidence? Lower)
{
    /// <summary>That of the lower bound, if it meets the upper one.</summary>
    public Standing Standing => Lower switch
    {
        null => Standing.Proved,
        _ when Lower.Steps == Witness.FullAt => Lower.Standing,
        _ => Standing.Bounded,
    };

    /// <summary>Why the witness's steps suffice, as a clause for people; null when they do not.</summary>
    public string? WhyEnough
    {
        get
        {
            ModularClass reduced = Witness.Class;
            string along = $"along one trajectory modulo {reduced.Field.Prime}";
            string full = $"the design matrix reaches its full rank {reduced.Parameters}";
            return Witness.FullAt switch
            {
                null => null,
                0 => "the only equivariant system is zero",
                _ when reduced.Exact.IsPolynomial => $"{along} {full}, so one of its minors is a nonzero polynomial",
                _ => $"{along} with free angles at each step {full}, and a generic trajectory's angles are algebraically as free",
            };
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        ModularClass reduced = Witness.Class;
        json.WriteString("rule", reduced is ProductClass ? "products" : "rank");
        json.Field(reduced.Field);
        FiniteGroup group = reduced.Exact.Group;
        if (!group.IsPermutationGroup)
        {
            json.Array("orbitSeeds", group.OrbitSeeds, seed => json.Scalars(null, seed));
        }

        if (reduced is ExpandedClass { Action.Frame: { } frame } expanded)
        {
            json.Residues("frame", frame);
            json.Array("words", expanded.Words.Words, word => json.Array(null, word.Letters, letter => json.WriteNumberValue(letter + 1)));
        }

        if (Witness.FullAt > 0)
        {
            json.Object("witness", WriteWitness);
        }

        if (Lower is not null)
        {
            json.Object("lower", Lower.Write);
        }
    }

    /// <summary>Writes one pair of each orbit, which the verifier completes, and the invariants.</summary>
    private static void WriteFactors(Utf8JsonWriter json, ProductBasis basis)
    {
        json.Array("orbits", basis.Orbits, orbit => json.Object(null, _ =>
        {
            json.Array("form", orbit.Key.Form, json.WriteNumberValue);
            json.Array("vector", orbit.Key.Vector, json.WriteNumberValue);
            json.Array("degrees", orbit, json.WriteNumberValue);
        }));
        WriteProducts(json, "invariants", basis.Invariants);
    }

    private static void WriteProducts(Utf8JsonWriter json, string name, IEnumerable<Product> products) =>
        json.Array(name, products, product => json.Array(null, [product.Sum + 1, product.Invariant], json.WriteNumberValue));

    private void WriteWitness(Utf8JsonWriter json)
    {
        json.Array("start", Witness.Start, json.WriteNumberValue);
        if (!Witness.Class.Exact.IsPolynomial)
        {
            json.Array("tangents", Witness.Tangents.Take(Witness.FullAt!.Value), step => json.Array(null, step, json.WriteNumberValue));
        }

        if (Witness.Class is ProductClass products)
        {
            WriteFactors(json, products.Basis);
        }
        else
        {
            WriteSystem(json, ((ExpandedClass)Witness.Class).Maps.Orbits);
        }

        WriteSummands(json);
    }

    private void WriteSummands(Utf8JsonWriter json)
    {
        int firstWeight = 0;
        json.WriteStartArray("summands");
        foreach ((int index, ModularBlock block) in Witness.Class.Blocks.Index())
        {
            foreach (ModMatrix copy in block.Component.Copies)
            {
                json.WriteStartObject();
                json.Residues("basis", copy);
                json.WriteNumber("parameters", block.Parameters);
                if (Witness.Class is ProductClass products)
                {
                    json.Array("weights", Witness.Weights[firstWeight..(firstWeight + block.Parameters)], json.WriteNumberValue);
                    firstWeight += block.Parameters;
                    if (copy == block.Component.Copies[0])
                    {
                        WriteProducts(json, "maps", products.Basis.Maps[index]);
                    }
                }

                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>Writes one term of each orbit sum, the first, in the equation that holds it. The verifier completes the sums.</summary>
    private void WriteSystem(Utf8JsonWriter json, TermOrbits<uint> orbits)
    {
        ILookup<int, int> orbitsByEquation = Enumerable.Range(0, orbits.Count)
            .Where(orbit => Witness.Weights[orbit] != 0)
            .ToLookup(orbit => orbits.First(orbit).Output);
        json.WriteStartArray("system");
        for (int equation = 0; equation < orbits.Outputs; equation++)
        {
            json.WriteStartObject();
            foreach (int orbit in orbitsByEquation[equation])
            {
                json.WriteNumber(orbits.Terms[orbits.First(orbit).Term].ToString(), Witness.Weights[orbit]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

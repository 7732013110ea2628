using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>Writes the parts that all certificates share (docs/reference/certificates.md).</summary>
internal static class ProblemJson
{
    /// <summary>
    /// A whole certificate. Each action writes the fields of one object. Format 1 holds the paper's class on one trajectory, and is
    /// written wherever it will do, so that the first release can check it. Format 2 holds every class.
    /// </summary>
    public static string Certificate(int format, string kind, Action<Utf8JsonWriter> problem, Action<Utf8JsonWriter> claim, Action<Utf8JsonWriter> evidence) => Line(json =>
    {
        json.WriteNumber("format", format);
        json.WriteString("kind", kind);
        json.Object("problem", problem);
        json.Object("claim", claim);
        json.Object("evidence", evidence);
    }) + "\n";

    /// <summary>An object with the fields that an action writes, on one line.</summary>
    public static string Line(Action<Utf8JsonWriter> fields)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.Object(null, fields);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>An object, as the value of a name or as an item of an array.</summary>
    public static void Object(this Utf8JsonWriter json, string? name, Action<Utf8JsonWriter> fields)
    {
        json.Name(name).WriteStartObject();
        fields(json);
        json.WriteEndObject();
    }

    /// <summary>An array, as the value of a name or as an item of an array.</summary>
    public static void Array<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> item)
    {
        json.Name(name).WriteStartArray();
        foreach (T value in items)
        {
            item(value);
        }

        json.WriteEndArray();
    }

    public static void Integer(this Utf8JsonWriter json, string name, BigInteger? integer)
    {
        if (integer is not BigInteger value)
        {
            json.WriteNull(name);
        }
        else if (BigInteger.Abs(value) <= 1L << 53)
        {
            json.WriteNumber(name, (long)value);
        }
        else
        {
            json.WriteString(name, value.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void Scalars(this Utf8JsonWriter json, string? name, IEnumerable<Cyclotomic> values) =>
        json.Array(name, values, value => json.WriteStringValue(value.ToString()));

    public static void Matrix(this Utf8JsonWriter json, string? name, ExactMatrix matrix) =>
        json.Array(name, Enumerable.Range(0, matrix.Rows), i => json.Scalars(null, Enumerable.Range(0, matrix.Columns).Select(j => matrix[i, j])));

    public static void Residues(this Utf8JsonWriter json, string name, ModMatrix matrix) =>
        json.Array(name, Enumerable.Range(0, matrix.Rows), i => json.Array(null, matrix.Row(i).ToArray(), json.WriteNumberValue));

    public static void Polynomial(this Utf8JsonWriter json, string? name, Polynomial polynomial) => json.Object(name, _ =>
    {
        foreach ((Monomial monomial, Cyclotomic coefficient) in polynomial.Terms)
        {
            json.WriteString(monomial.ToString(), coefficient.ToString());
        }
    });

    public static void Polynomials(this Utf8JsonWriter json, string? name, IEnumerable<Polynomial> polynomials) =>
        json.Array(name, polynomials, polynomial => json.Polynomial(null, polynomial));

    public static void Maps(this Utf8JsonWriter json, string name, IEnumerable<IReadOnlyList<Polynomial>> maps) =>
        json.Array(name, maps, map => json.Polynomials(null, map));

    public static void Features(this Utf8JsonWriter json, string name, FeatureMap features) => json.Object(name, _ =>
    {
        if (features.PolynomialPart?.Listed is { } listed)
        {
            json.Polynomials("polynomials", listed);
        }
        else
        {
            json.Array("degrees", features.PolynomialPart?.Degrees ?? [], json.WriteNumberValue);
        }

        if (features.Frequencies is { } frequencies)
        {
            json.Array("frequencies", frequencies.Vectors, w => json.Array(null, w, json.WriteNumberValue));
        }
    });

    /// <summary>A group by its generators.</summary>
    public static void Generators(this Utf8JsonWriter json, string name, bool arePermutations, IEnumerable<GroupElement> generators)
    {
        if (arePermutations)
        {
            json.Cycles(name, generators.Select(generator => generator.ToString()));
            return;
        }

        json.Object(name, _ =>
        {
            json.WriteString("type", "matrices");
            json.Array("generators", generators, generator => json.Matrix(null, generator.ToMatrix()));
        });
    }

    /// <summary>A Lie group, by the generators of its algebra and its further elements.</summary>
    public static void Lie(this Utf8JsonWriter json, string name, IEnumerable<ExactMatrix> algebra, IEnumerable<GroupElement> generators) => json.Object(name, _ =>
    {
        json.WriteString("type", "lie");
        json.Array("algebra", algebra, matrix => json.Matrix(null, matrix));
        json.Array("generators", generators, generator =>
        {
            if (generator.Permutation is { } permutation)
            {
                json.WriteStringValue(permutation.ToString());
            }
            else
            {
                json.Matrix(null, generator.ToMatrix());
            }
        });
    });

    /// <summary>A permutation group by its generators, already written as cycles.</summary>
    public static void Cycles(this Utf8JsonWriter json, string name, IEnumerable<string> generators) => json.Object(name, _ =>
    {
        json.WriteString("type", "permutations");
        json.Array("generators", generators, json.WriteStringValue);
    });

    /// <summary>The prime field in which the verifier works.</summary>
    public static void Field(this Utf8JsonWriter json, PrimeField field)
    {
        json.WriteNumber("prime", field.Prime);
        json.WriteNumber("conductor", field.Conductor);
        json.WriteNumber("root", field.Root);
    }

    /// <summary>A group by its names.</summary>
    public static void Shape(this Utf8JsonWriter json, string? name, GroupShape shape) => json.Object(name, _ =>
    {
        switch (shape)
        {
            case NamedShape named:
                json.WriteString("type", named.Family.ToString().ToLowerInvariant());
                json.WriteNumber("degree", named.Degree);
                break;
            case ProductShape product:
                json.WriteString("type", "product");
                json.Array("factors", product.Factors, factor => json.Shape(null, factor));
                break;
            case WreathShape wreath:
                json.WriteString("type", "wreath");
                json.Shape("base", wreath.Base);
                json.Shape("top", wreath.Top);
                break;
        }
    });

    private static Utf8JsonWriter Name(this Utf8JsonWriter json, string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        return json;
    }
}

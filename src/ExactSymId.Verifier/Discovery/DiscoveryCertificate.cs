namespace ExactSymId.Verifier;

/// <summary>
/// Checks a certificate of the kind "discovery". For each of several groups it holds an identification certificate,
/// and all of these share their data and all of their class but the group. Each is put together and checked on its own.
/// </summary>
internal static class DiscoveryCertificate
{
    public static Verdict Check(Node certificate, Budget budget)
    {
        bool hasFormat1 = CertificateVerifier.HasFormat1(certificate);
        string[] sharedFields = hasFormat1 ? ["dimension", "features", "trajectories"] : [.. ClassProblem.Fields, "trajectories"];
        Node problem = certificate["problem"].Only([.. sharedFields, "groups"]);
        Node[] groups = problem["groups"].Items();
        Node[] claims = certificate["claim"].Only("verdicts")["verdicts"].Items(groups.Length);
        Node[] evidence = certificate["evidence"].Only("verdicts")["verdicts"].Items(groups.Length);
        problem["groups"].Check(groups.Length > 0, "must not be empty");
        RequireOneReadingOfTheData(groups, budget);

        // Format 2 has optional fields. A missing one that is needed is named when the first group is checked.
        IEnumerable<string> present = sharedFields.Where(name => hasFormat1 || name == "dimension" || problem.Optional(name) is not null);
        string shared = string.Join(',', present.Select(name => Member(name, problem[name])));
        Limit((double)shared.Length * groups.Length, 16L * CertificateVerifier.MaxLength, "The length of the data times the number of groups");

        List<string> confirmed = [];
        for (int i = 0; i < groups.Length; i++)
        {
            IEnumerable<string> own = groups[i].Only("group", "modulus").Fields().Select(field => Member(field.Name, field.Value));
            string wholeProblem = string.Join(',', own.Prepend(shared));
            string identification = $$"""
                {"format":{{(hasFormat1 ? 1 : 2)}},"kind":"identification","problem":{{{wholeProblem}}},{{Member("claim", claims[i])}},{{Member("evidence", evidence[i])}}}
                """;
            try
            {
                Verdict verdict = IdentificationCertificate.Check(Node.Parse(identification), budget);
                confirmed.Add($"Group {i + 1}: {verdict.Claim}");
            }
            catch (Refusal refusal)
            {
                throw new Refusal($"For group {i + 1}: {refusal.Message}", refusal.Status);
            }
        }

        return new Verdict($"{string.Join(' ', confirmed)} Nothing is claimed about other groups.", null);
    }

    /// <summary>
    /// Verdicts can be compared only if they are about the same data. So all groups have the same prime, or none has one,
    /// and no root of unity has two residues. The conductors may differ, since each group brings the roots that it needs.
    /// Every root of unity is a product of roots whose orders are prime powers, so it is enough to compare those.
    /// </summary>
    private static void RequireOneReadingOfTheData(Node[] groups, Budget budget)
    {
        BigInteger? firstPrime = groups[0].Optional("modulus")?["prime"].Natural();
        Dictionary<int, BigInteger> residueOfRoot = [];
        foreach (Node group in groups)
        {
            Modulus? modulus = group.Optional("modulus") is Node given ? Modulus.Read(given, budget) : null;
            group.Check(modulus?.Field.Prime == firstPrime, "has another modulus than the first group");
            if (modulus is null)
            {
                continue;
            }

            foreach (int order in PrimePowersDividing(modulus.Conductor))
            {
                BigInteger residue = modulus.RootOfUnity(order);
                residueOfRoot.TryAdd(order, residue);
                BigInteger earlier = residueOfRoot[order];
                group["modulus"].Check(residue == earlier, $"reads E({order}) as {residue}, and an earlier group reads it as {earlier}");
            }
        }
    }

    private static IEnumerable<int> PrimePowersDividing(int n)
    {
        foreach (int prime in Primes.Dividing(n))
        {
            for (long power = prime; n % power == 0; power *= prime)
            {
                yield return (int)power;
            }
        }
    }

    /// <summary>The JSON text of one field of an object.</summary>
    private static string Member(string name, Node value) => $"\"{name}\":{value.Value.GetRawText()}";
}

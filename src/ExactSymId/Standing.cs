namespace ExactSymId;

/// <summary>How sure an answer is.</summary>
public enum Standing
{
    /// <summary>There is no chance of error.</summary>
    Proved,

    /// <summary>It is wrong with at most the stated probability.</summary>
    Probable,

    /// <summary>Only the stated bounds are known. They are proved.</summary>
    Bounded,

    /// <summary>It comes from noisy data, and holds under the stated assumptions, within the stated standard errors.</summary>
    Estimated,
}

/// <summary>Names a <see cref="Standing"/> as the JSON fields do.</summary>
public static class StandingWords
{
    /// <summary>The word for a standing: <c>proved</c>, <c>probable</c>, <c>bounded</c> or <c>estimated</c>.</summary>
    public static string Word(this Standing standing) => standing switch
    {
        Standing.Proved => "proved",
        Standing.Probable => "probable",
        Standing.Estimated => "estimated",
        _ => "bounded",
    };
}

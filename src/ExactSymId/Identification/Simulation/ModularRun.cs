using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>Evaluates a model modulo a prime.</summary>
internal sealed class ModularRun : IMapArithmetic<BigInteger>
{
    private readonly int dimension;
    private readonly ModularImage image;
    private readonly SystemEvaluator<BigInteger, BigPrimeField> system;

    public ModularRun(Model model, BigInteger prime)
    {
        dimension = model.Dimension;
        image = new ModularImage(model, prime);
        system = new(image.Field, model.Equations, image.Reduce);
    }

    public BigInteger Convert(Cyclotomic value) => image.Reduce(value);

    public BigInteger[] Next(BigInteger[] variables, int row)
    {
        var next = new BigInteger[dimension];
        system.Step(variables, next);
        return next;
    }

    public Datum Show(BigInteger value, int column, int row) => Datum.Exact(value);
}

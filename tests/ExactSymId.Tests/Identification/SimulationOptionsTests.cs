using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Tests.Identification;

public class SimulationOptionsTests
{
    [Fact]
    public void TheStartIsCopiedAndComparedByValue()
    {
        Cyclotomic[] start = [1, 2];
        var options = new SimulationOptions { Start = start };
        start[0] = 5;
        Assert.Equal(new SimulationOptions { Start = [1, 2] }, options);
        Assert.NotEqual(new SimulationOptions { Start = start }, options);
        Assert.NotEqual(new SimulationOptions(), options);
        Assert.Throws<NotSupportedException>(() => ((IList<Cyclotomic>)options.Start)[0] = 5);
    }
}

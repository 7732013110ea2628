using System.Globalization;
using ExactSymId.Characters;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Thresholds;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Hosting;

/// <summary>The library inside someone else's program: with its culture, its threads and its callbacks.</summary>
public sealed class HostProgramTests
{
    [Fact]
    public void TheTestsRunUnderAForeignCulture() => Assert.Equal("\u200e\u22120,5", (-0.5).ToString(CultureInfo.CurrentCulture));

    [Fact]
    public void NoAnswerDependsOnTheCulture()
    {
        string foreign = Answers(GroupNotation.Parse("D5"), FeatureMap.UpToDegree(5, 2));
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            Assert.Equal(Answers(GroupNotation.Parse("D5"), FeatureMap.UpToDegree(5, 2)), foreign);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("D5")]
    [InlineData("point:C3v")]
    [InlineData("B3")]
    public async Task ConcurrentCallsOnSharedObjectsAgreeWithOneCall(string name)
    {
        FiniteGroup shared = GroupNotation.Parse(name);
        FeatureMap sharedFeatures = FeatureMap.UpToDegree(shared.Dimension, 2);
        using var together = new Barrier(6);
        string Call()
        {
            together.SignalAndWait();
            return Answers(shared, sharedFeatures);
        }

        string[] answers = await Task.WhenAll(Enumerable.Range(0, together.ParticipantCount).Select(_ =>
            Task.Factory.StartNew(Call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        string alone = Answers(GroupNotation.Parse(name), FeatureMap.UpToDegree(shared.Dimension, 2));
        Assert.All(answers, answer => Assert.Equal(alone, answer));
    }

    [Fact]
    public async Task AProgressHandlerIsNoPartOfTheCall()
    {
        using var stop = new CancellationTokenSource();
        var afterwards = new TaskCompletionSource();
        BigInteger? inside = null;
        Task<BigInteger?>? later = null;
        var handler = new Handler(() =>
        {
            stop.Cancel();
            inside = SmallThreshold();
            later ??= afterwards.Task.ContinueWith(_ => SmallThreshold(), TaskScheduler.Default);
        });

        Assert.ThrowsAny<OperationCanceledException>(() => SmallThreshold(handler, stop.Token));
        afterwards.SetResult();
        Assert.Equal(4, inside);
        Assert.Equal(4, await later!);
    }

    [Fact]
    public async Task ATaskStartedDuringACallOutlivesItsToken()
    {
        using var stop = new CancellationTokenSource();
        var afterwards = new TaskCompletionSource();
        Task<BigInteger?>? later = null;
        IEnumerable<Trajectory> Data()
        {
            later = afterwards.Task.ContinueWith(_ => SmallThreshold(), TaskScheduler.Default);
            yield return Trajectory.FromExact([[1], [2]]);
        }

        Fit.Compute(Data(), FiniteGroup.Trivial(1), FeatureMap.Linear(1), cancellationToken: stop.Token);
        await stop.CancelAsync();
        afterwards.SetResult();
        Assert.Equal(4, await later!);
    }

    [Fact]
    public void AThreadLimitKeepsTheWorkOnTheCallingThread()
    {
        HashSet<int> threads = [];
        using (Parallelism.Limit(1))
        {
            var handler = new Handler(() => threads.Add(Environment.CurrentManagedThreadId));
            Threshold.Compute(FiniteGroup.Cyclic(30), FeatureMap.UpToDegree(30, 2), new() { Method = ThresholdMethod.Rank }, handler);
        }

        Assert.Equal([Environment.CurrentManagedThreadId], threads);
        Assert.Equal(Environment.ProcessorCount, Parallelism.Threads);
        Assert.Throws<InvalidInputException>(() => Parallelism.Limit(0));
    }

    private static BigInteger? SmallThreshold(IProgress<ProgressReport>? progress = null, CancellationToken token = default) =>
        Threshold.Compute(FiniteGroup.Symmetric(4), FeatureMap.UpToDegree(4, 2), new() { Method = ThresholdMethod.Rank }, progress, token).Steps;

    /// <summary>Text from each part of the library, with negative and fractional numbers in it.</summary>
    private static string Answers(FiniteGroup group, FeatureMap features)
    {
        Threshold threshold = Threshold.Compute(group, features, new() { Method = ThresholdMethod.Rank, Blocks = true });
        Model model = Simulation.RandomModel(group, features, new() { Digits = 15 });
        Trajectory trajectory = Simulation.Run(model, 12, new() { Digits = 15 });
        Fit fit = Fit.Compute([trajectory], group, features);
        Threshold waves = Threshold.Compute(FiniteGroup.Symmetric(2), FeatureMap.Fourier(2, 2));
        using var csv = new StringWriter();
        TrajectoryNotation.WriteCsv(trajectory, csv);
        return string.Join(
            '\n',
            ThresholdNotation.ToJson(threshold),
            threshold.ToCertificate(),
            CertificateVerifier.Verify(threshold.ToCertificate()).Status,
            waves.ToCertificate(),
            CertificateVerifier.Verify(waves.ToCertificate()).Status,
            FeatureNotation.Parse("fourier:[[1,-1],[-1,1]]", 2),
            TableNotation.ToLatex(CharacterTable.Compute(group)),
            csv,
            ModelFile.ToJson(fit.Model!),
            EquationNotation.ToNumPy(fit.Model!),
            EquationNotation.ToLatex(fit.Model!));
    }

    private sealed class Handler(Action action) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => action();
    }
}

using System.Runtime.InteropServices;
using System.Text;
using ExactSymId.Cli;

if (args is [SweepWorker.Argument])
{
    return SweepWorker.Run();
}

using var interrupt = new CancellationTokenSource();

// The first signal asks the work to stop in good order. A second one, or a wait of some seconds, ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
    Task.Delay(TimeSpan.FromSeconds(5)).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var utf8 = new UTF8Encoding(false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16) { NewLine = "\n" };
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
IProgress<ExactSymId.ProgressReport>? progress = Console.IsErrorRedirected ? null : new ProgressLine(error);
var terminal = new Terminal(Console.OpenStandardInput, output, error, progress, interrupt.Token) { WorkerCommand = SweepWorker.Command() };
return App.Run(args, terminal);

using ExactSymId.LinearAlgebra;

namespace ExactSymId.Benchmarks;

/// <summary>Routes through the C++ programs in this folder. Each takes the name of a library's function and a number of calls.</summary>
internal static class NativePeers
{
    /// <summary>OpenBLAS may not recognise a newer processor, so its own choice (null) competes with the kernels that can run here.</summary>
    private static string?[] BlasKernels => ModProduct.Fastest switch
    {
        ProductPath.Avx512 => [null, "Haswell", "SkylakeX"],
        ProductPath.Avx2 => [null, "Haswell"],
        _ => [null],
    };

    public static Route Flint(string function, string input) =>
        new("flint", function, runs => Measure.Run(Compile("flint", ["-lflint", "-lgmp"]), [function, $"{runs}"], input));

    /// <summary>Debian has nauty as a shared library and as a static one. Both are tried.</summary>
    public static Route Traces(string linking, string input) => new("traces", $"Traces, {linking}", runs => Measure.Run(
        Compile("traces", [linking == "static" ? "-l:libnauty.a" : "-lnauty"], variant: $"-{linking}"),
        ["Traces", $"{runs}"],
        input));

    public static IEnumerable<Route> Ffpack(string function, string input) => OnEachKernel("ffpack", ["-lgivaro", "-lgmpxx"], function, input);

    public static IEnumerable<Route> Iml(string function, string input) => OnEachKernel("iml", ["-liml"], function, input);

    private static IEnumerable<Route> OnEachKernel(string peer, string[] libraries, string function, string input) => BlasKernels.Select(kernel =>
        new Route(peer, $"{function}, {kernel ?? "default"} kernel", runs => Measure.Run(
            Compile(peer, [.. libraries, "-Wl,--no-as-needed", "-lopenblas", "-lgmp"]),
            [function, $"{runs}"],
            input,
            ("OPENBLAS_NUM_THREADS", "1"),
            ("OPENBLAS_CORETYPE", kernel),
            ("OPENBLAS_L2_SIZE", null))));

    /// <summary>Compiles a peer for this processor, unless that is done, and gives the program's path.</summary>
    private static string Compile(string peer, string[] libraries, string variant = "")
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "Peers");
        string source = Path.Combine(folder, $"{peer}.cpp");
        string program = Path.Combine(AppContext.BaseDirectory, $"peer-{peer}{variant}");
        DateTime built = File.GetLastWriteTimeUtc(program);
        if (File.GetLastWriteTimeUtc(source) > built || File.GetLastWriteTimeUtc(Path.Combine(folder, "timing.h")) > built)
        {
            Measure.Run("g++", ["-O3", "-march=native", "-DNDEBUG", source, "-o", program, .. libraries]);
        }

        return program;
    }
}

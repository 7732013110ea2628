/* What the native symid does before the .NET runtime within it starts. */
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

static int processor_level(void)
{
    __builtin_cpu_init();
    int has_level_3 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
    int has_level_4 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    if (!has_level_3)
    {
        return 2;
    }

    return has_level_4 ? 4 : 3;
}

/*
 * On a processor that lacks the instructions of NATIVE_LEVEL, the level of x86-64 that the program was compiled for, the runtime
 * would abort. This says what to do instead, and exits as for bad input.
 */
__attribute__((constructor)) static void check_processor(void)
{
    int level = processor_level();
    if (level < NATIVE_LEVEL)
    {
        fprintf(stderr,
            "symid: This copy was packed for processors with %s, which this one lacks. "
            "Pack it again on this machine, or anywhere with 'dotnet pack -p:NativeLevel=%d'.\n",
            NATIVE_LEVEL == 4 ? "AVX-512" : "AVX2",
            level);
        exit(2);
    }
}

/* The usual runtime reads this cap on memory with or without 0x. The native one would pass over the first form in silence. */
__attribute__((constructor)) static void accept_prefixed_heap_limit(void)
{
    const char *name = "DOTNET_GCHeapHardLimit";
    const char *limit = getenv(name);
    if (limit != NULL && strncasecmp(limit, "0x", 2) == 0)
    {
        setenv(name, limit + 2, 1);
    }
}

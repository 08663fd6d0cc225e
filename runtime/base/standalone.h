/* Linkage in a standalone file. Each such file has the runtime to itself, but for the functions of
 * bcsg.h. The linker keeps one copy of those, however many files bring them: they are weak, or on
 * Windows, where a weak definition does not reach other files, each is in a section to be merged.
 * `bcsg emit` puts BCSG_ONE_COPY(name) before each. With a compiler that can do neither, a program
 * takes one standalone grammar. */
#ifndef BCSG_BASE_STANDALONE_H
#define BCSG_BASE_STANDALONE_H

#if defined(__GNUC__) || defined(__TINYC__)
#define BCSG_INTERNAL static __attribute__((unused))
#else
#define BCSG_INTERNAL static
#endif

#ifndef BCSG_PUBLIC
#define BCSG_PUBLIC                   /* a host may define it, as __declspec(dllexport) for one */
#define BCSG_WEAK __attribute((weak)) /* under tcc, glibc defines __attribute__ away */
#else
#define BCSG_WEAK
#endif

#if defined(_MSC_VER)
#define BCSG_ONE_COPY(name) extern __inline
#elif (defined(_WIN32) || defined(__CYGWIN__)) && defined(__GNUC__)
#ifdef __clang__
#define BCSG_OPAQUE noinline
#else
#define BCSG_OPAQUE noipa /* the copy that is kept may use other registers than this one */
#endif
#define BCSG_ONE_COPY(name)                                               \
    __asm__(".section .text$" #name ",\"xr\"\n.linkonce discard\n.text"); \
    __attribute__((section(".text$" #name), BCSG_OPAQUE))
#elif !defined(_WIN32) && (defined(__GNUC__) || defined(__TINYC__))
#define BCSG_ONE_COPY(name) BCSG_WEAK
#else
#define BCSG_ONE_COPY(name)
#endif

/* Under /sdl, MSVC refuses ISO C's own library, and the negation of an unsigned number. */
#ifdef _MSC_VER
#pragma warning(disable : 4146 4996)
#ifdef __clang__
#pragma clang diagnostic ignored "-Wstatic-in-inline" /* which `extern` allows */
#pragma clang diagnostic ignored "-Wunused-function"
#endif
#endif

/* Each grammar needs only some of the runtime. */
#if defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif

#endif

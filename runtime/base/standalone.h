/* Linkage in a standalone file. Each such file has the runtime to itself, but for the functions of
 * bcsg.h. Those are weak, so that the linker keeps one copy however many files bring them. With a
 * compiler that has no weak symbols, a program takes one standalone grammar. */
#ifndef BCSG_BASE_STANDALONE_H
#define BCSG_BASE_STANDALONE_H

#if defined(__GNUC__) || defined(__TINYC__)
#define BCSG_INTERNAL static __attribute__((unused))
#ifndef BCSG_PUBLIC
#define BCSG_PUBLIC __attribute((weak)) /* under tcc, glibc defines __attribute__ away */
#endif
#else
#define BCSG_INTERNAL static
#define BCSG_PUBLIC
#endif

/* Each grammar needs only some of the runtime. */
#if defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif

#endif

/* A built program for each space, whose mains were renamed as they were compiled. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef int program_main(int argc, char **argv);
program_main grid_main, word_main, plane_main, lines_main, voxels_main;

/* One file, which has no name and so cannot be left behind. */
static char *file_holding(const uint8_t *bytes, size_t length)
{
    static FILE *file;
    static char path[32];
    file = file ? file : tmpfile();
    if (!file || ftruncate(fileno(file), 0) != 0 ||
        pwrite(fileno(file), bytes, length, 0) != (ssize_t)length)
        abort();
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    return path;
}

void run_program_on(const uint8_t *bytes, size_t length, const char *const *words)
{
    static program_main *const mains[] = {grid_main, word_main, plane_main, lines_main,
                                          voxels_main};
    if (length == 0)
        return;
    char *line[16] = {"fuzzed"};
    int count = 1;
    char *text = NULL;
    for (; *words; words++) {
        if (strcmp(*words, "FILE") == 0)
            line[count++] = file_holding(bytes + 1, length - 1);
        else if (!text && strcmp(*words, "TEXT") == 0)
            line[count++] = text = strndup((const char *)bytes + 1, length - 1);
        else
            line[count++] = (char *)*words;
    }
    line[count++] = "--quiet";
    line[count++] = "--max-steps=20000";
    line[count++] = "--max-memory=64M";
    const int status = mains[bytes[0] % (sizeof mains / sizeof *mains)](count, line);
    /* But for the text, the command line is right, so it is never that which is blamed. */
    if ((status == 2 && !text) || status > 4)
        abort();
    free(text);
}

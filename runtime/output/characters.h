/* Users' text, made safe for formats that reject a whole file over one bad byte. */
#ifndef BCSG_OUTPUT_CHARACTERS_H
#define BCSG_OUTPUT_CHARACTERS_H

#include "bcsg.h"

typedef struct bcsg_character {
    uint32_t code;
    char bytes[5]; /* UTF-8, ended by a NUL */
} bcsg_character;

/* Takes the first character off a text that is not empty. A byte that is not UTF-8 gives U+FFFD. */
bcsg_character bcsg_take_character(const char **text);
/* The same, but control characters and noncharacters give U+FFFD too. */
bcsg_character bcsg_take_printable(const char **text);

#endif

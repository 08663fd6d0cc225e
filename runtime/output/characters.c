/* A strict UTF-8 decoder. Overlong forms, surrogates and cut sequences cost one byte each and give
 * the replacement character, so decoding never passes the end of the text. */
#include "output/characters.h"

#include <string.h>

static const bcsg_character replacement_character = {0xfffd, "\xef\xbf\xbd"};

bcsg_character bcsg_take_character(const char **text)
{
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return (bcsg_character){bytes[0], {(char)bytes[0]}};
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return replacement_character;

    const size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return replacement_character;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (code < least_of_length[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return replacement_character;
    bcsg_character character = {code, {0}};
    memcpy(character.bytes, bytes, length);
    *text += length - 1;
    return character;
}

bcsg_character bcsg_take_printable(const char **text)
{
    const bcsg_character character = bcsg_take_character(text);
    const uint32_t code = character.code;
    const bool is_control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    const bool is_noncharacter = (code >= 0xfdd0 && code <= 0xfdef) || (code & 0xfffe) == 0xfffe;
    return is_control || is_noncharacter ? replacement_character : character;
}

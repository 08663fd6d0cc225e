/* Numbers as few bytes: seven bits to a byte, and small negative numbers folded in among the
 * others. */
#ifndef BCSG_STUDY_PACKING_H
#define BCSG_STUDY_PACKING_H

#include "derive/message.h"

#include <string.h>

/* What a packing must tell apart. */
typedef enum bcsg_likeness {
    BCSG_SAME_NUMBERS, /* everything, so that it can be loaded */
    BCSG_SAME_FUTURE,  /* what can ever give different forms */
    BCSG_SAME_CHOICES, /* what can ever give different choices */
    BCSG_NEARLY_SAME,  /* what differs by more than a few rounding errors */
    BCSG_SAME_LOOK     /* finished forms that differ by more than many */
} bcsg_likeness;

/* A lack of memory fails the generator. */
typedef struct bcsg_packer {
    bcsg_generator *g;
    BCSG_ARRAY(uint8_t) bytes;
    bcsg_likeness likeness;
    bool with_depths;
    bool is_lossy; /* set by a space whose packing cannot be loaded */
} bcsg_packer;

typedef struct bcsg_unpacker {
    const uint8_t *next, *end;
    bool with_depths;
} bcsg_unpacker;

/* Rounds at a fraction that no tidy number lies on, so that its errors do not part it from itself.
 */
static inline int64_t bcsg_round_off_grid(double number)
{
    return (int64_t)floor(number + 0.4142135623);
}

/* Into room that has been made. Returns the end of what it wrote. */
static inline uint8_t *bcsg_pack_at(uint8_t *out, uint64_t number)
{
    for (; number > 127; number >>= 7)
        *out++ = (uint8_t)(number | 128);
    *out++ = (uint8_t)number;
    return out;
}

static inline void bcsg_pack(bcsg_packer *packer, uint64_t number)
{
    if (!BCSG_MAKE_ROOM(packer->g, packer->bytes, 10))
        return;
    const uint8_t *out = bcsg_pack_at(packer->bytes.items + packer->bytes.count, number);
    packer->bytes.count = (size_t)(out - packer->bytes.items);
}

static inline uint64_t bcsg_unpack(bcsg_unpacker *unpacker)
{
    if (*unpacker->next < 128)
        return *unpacker->next++;
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = *unpacker->next++;
        number |= (uint64_t)(byte & 127) << shift;
        if (byte < 128)
            return number;
    }
}

static inline uint64_t bcsg_fold_sign(int64_t number)
{
    return (uint64_t)number << 1 ^ (number < 0 ? UINT64_MAX : 0);
}

static inline void bcsg_pack_signed(bcsg_packer *packer, int64_t number)
{
    bcsg_pack(packer, bcsg_fold_sign(number));
}

static inline int64_t bcsg_unpack_signed(bcsg_unpacker *unpacker)
{
    const uint64_t folded = bcsg_unpack(unpacker);
    return (int64_t)(folded >> 1 ^ (0 - (folded & 1)));
}

/* Rounded to a whole count of `grain`s, unless that is 0. */
static inline void bcsg_pack_real(bcsg_packer *packer, double number, double grain)
{
    if (grain > 0 && fabs(number) < 1e18 * grain) {
        bcsg_pack_signed(packer, bcsg_round_off_grid(number / grain));
    } else if (BCSG_MAKE_ROOM(packer->g, packer->bytes, sizeof number)) {
        memcpy(packer->bytes.items + packer->bytes.count, &number, sizeof number);
        packer->bytes.count += sizeof number;
    }
}

static inline double bcsg_unpack_real(bcsg_unpacker *unpacker)
{
    double number;
    memcpy(&number, unpacker->next, sizeof number);
    unpacker->next += sizeof number;
    return number;
}

/* About 2^-bits of `size`: a power of two, which changes at no tidy size. */
double bcsg_grain_for(double size, int bits);
/* A fill that `is_final` is compared only by how it looks. */
void bcsg_pack_style(bcsg_packer *packer, const bcsg_style *style, bool is_final);
bcsg_style bcsg_unpack_style(bcsg_unpacker *unpacker);

#endif

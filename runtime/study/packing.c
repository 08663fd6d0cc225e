/* What several spaces pack alike. */
#include "study/packing.h"

double bcsg_grain_for(double size, int bits)
{
    int exponent = 0;
    if (isfinite(size))
        frexp(size * 1.0137, &exponent);
    return ldexp(1, (exponent < -900 ? -900 : exponent) - bits);
}

void bcsg_pack_style(bcsg_packer *packer, const bcsg_style *style, bool is_final)
{
    bcsg_pack(packer, is_final ? bcsg_rgba_of(style->fill) : style->fill.is_hsl);
    for (int i = 0; i < 4 && !is_final; i++)
        bcsg_pack_real(packer, style->fill.parts[i],
                       packer->likeness == BCSG_NEARLY_SAME ? 1e-5 : 0);
    bcsg_pack(packer, style->stroke);
    uint32_t width;
    memcpy(&width, &style->width, sizeof width);
    bcsg_pack(packer, width);
}

bcsg_style bcsg_unpack_style(bcsg_unpacker *unpacker)
{
    bcsg_style style = {.fill.is_hsl = (uint32_t)bcsg_unpack(unpacker)};
    for (int i = 0; i < 4; i++)
        style.fill.parts[i] = (float)bcsg_unpack_real(unpacker);
    style.stroke = (uint32_t)bcsg_unpack(unpacker);
    const uint32_t width = (uint32_t)bcsg_unpack(unpacker);
    memcpy(&style.width, &width, sizeof width);
    return style;
}

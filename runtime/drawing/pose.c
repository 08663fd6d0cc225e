/* Relative colour: conversion between RGB and HSL as CSS defines it, and the changes made in HSL.
 */
#include "drawing/pose.h"

enum { HSL_HUE, HSL_SATURATION, HSL_LIGHTNESS };

bcsg_colour bcsg_as_rgb(bcsg_colour colour)
{
    const double twelfths = colour.parts[HSL_HUE] / 30.0, light = colour.parts[HSL_LIGHTNESS];
    const double reach = colour.parts[HSL_SATURATION] * bcsg_min(light, 1 - light);
    static const double phases[3] = {0, 8, 4};
    for (int i = 0; i < 3; i++) {
        const double turned = phases[i] + twelfths, k = turned >= 12 ? turned - 12 : turned;
        const double slope = bcsg_max(-1, bcsg_min(bcsg_min(k - 3, 9 - k), 1));
        colour.parts[i] = bcsg_clamp(255 * (light - reach * slope), 255);
    }
    colour.is_hsl = false;
    return colour;
}

static float *hsl_parts(bcsg_pose *pose)
{
    bcsg_colour *colour = &pose->style.fill;
    if (colour->is_hsl)
        return colour->parts;
    const double red = colour->parts[0] / 255.0, green = colour->parts[1] / 255.0,
                 blue = colour->parts[2] / 255.0;
    const double high = bcsg_max(red, bcsg_max(green, blue)),
                 low = bcsg_min(red, bcsg_min(green, blue));
    const double range = high - low, light = (high + low) / 2;
    double sixths = 0, saturation = 0;
    if (range > 0) {
        sixths = high == red     ? (green - blue) / range
                 : high == green ? (blue - red) / range + 2
                                 : (red - green) / range + 4;
        saturation = range / (1 - fabs(2 * light - 1));
    }
    colour->parts[HSL_HUE] = (float)(60 * (sixths < 0 ? sixths + 6 : sixths));
    colour->parts[HSL_SATURATION] = bcsg_clamp(saturation, 1);
    colour->parts[HSL_LIGHTNESS] = (float)light;
    colour->is_hsl = true;
    return colour->parts;
}

void bcsg_style_hue(bcsg_pose *pose, double degrees)
{
    float *parts = hsl_parts(pose);
    const double hue = parts[HSL_HUE] + degrees;
    parts[HSL_HUE] = bcsg_clamp(hue >= 0 && hue < 360 ? hue : bcsg_remainder(hue, 360), 360);
}

void bcsg_style_saturation(bcsg_pose *pose, double change)
{
    float *parts = hsl_parts(pose);
    parts[HSL_SATURATION] = bcsg_clamp(parts[HSL_SATURATION] + change, 1);
}

void bcsg_style_lightness(bcsg_pose *pose, double change)
{
    float *parts = hsl_parts(pose);
    parts[HSL_LIGHTNESS] = bcsg_clamp(parts[HSL_LIGHTNESS] + change, 1);
}

uint32_t bcsg_label_colour(size_t nth)
{
    static const uint32_t palette[] = {0x264653ff, 0xe76f51ff, 0x2a9d8fff, 0xe9c46aff,
                                       0x7b5ea7ff, 0x4c8fd0ff, 0x8ab17dff, 0xb5446eff};
    if (nth < sizeof palette / sizeof *palette)
        return palette[nth];
    const double golden_angle = 137.50776;
    const float hue = (float)fmod((double)nth * golden_angle, 360);
    return bcsg_rgba_of((bcsg_colour){{hue, 0.55F, 0.38F + 0.12F * (float)(nth % 3), 255}, true});
}

/* Words of other languages, which no spelling distance would lead to ours. The table is asked only
 * about a word that is unknown where it stands. */
#include "front/foreign_words.h"

#include <glib.h>
#include <string.h>

static const char colour_advice[] = "a colour is `#rrggbb`, `#rrggbbaa` or a CSS name; `hue(...)`, "
                                    "`saturation(...)` and `lightness(...)` adjust a fill";

static const foreign_word words[] = {
    {"adjustment", "color colour col fillcolor fillcolour fillstyle paint tint backgroundcolor",
     "fill", "write `fill(red)`, or `stroke(red)` for the outline"},
    {"adjustment", "rgb rgba hsl hsla hsb hsv", "fill", "write `fill(#ff8000)` or `fill(orange)`"},
    {"adjustment", "opacity fillopacity transparency globalalpha fade a", "alpha",
     "write `alpha(0.5)`, where 0 is clear and 1 leaves the fill as it is"},
    {"adjustment", "strokeopacity", "stroke",
     "give the colour its opacity, as in `stroke(#00000080)`"},
    {"adjustment", "strokewidth strokeweight linewidth thickness borderwidth", "width",
     "write `width(0.1)`, in the units of the shape"},
    {"adjustment", "border outline strokecolor strokecolour strokestyle bordercolor", "stroke",
     "write `stroke(black)`, and `width(0.1)` for its width"},
    {"adjustment", "brightness bright lighten darken light value b", "lightness",
     "write `lightness(0.2)`, or `lightness(-0.2)` to darken"},
    {"adjustment", "sat saturate desaturate", "saturation", "write `saturation(0.2)`"},
    {"adjustment", "h huerotate", "hue", "write `hue(30)`, in degrees"},
    {"adjustment", "blend lerpcolor colormix", "mix", "write `mix(red, 0.5)`"},
    {"adjustment", "r rot turn angle spin rotation rotatez", "rotate",
     "write `rotate(90)`, in degrees"},
    {"adjustment", "s size zoom resize shrink grow", "scale", "write `scale(0.5)`"},
    {"adjustment", "scalex scaley height stretch", "skew", "write `scale(sx,sy)`"},
    {"adjustment", "x y move moveto shift offset at position pos translatex translatey", "rotate",
     "write `translate(x,y)`, or put the numbers first, as in `[1,0]`"},
    {"adjustment", "x y z move shift offset at position pos translatex translatey translatez",
     "translate", "write `translate(...)`, with a number for each axis"},
    {"adjustment", "f flip flipx flipy reflect", "mirror",
     "write `mirror(90)` to swap left and right, or `mirror(0)` for up and down"},
    {"adjustment", "skewx skewy shear shearx sheary", "skew", "write `skew(ax,ay)`, in degrees"},
    {"adjustment", "background bg", NULL, "the page has one, as in `canvas background(white);`"},

    {"function", "rgb rgba hsl hsla hsb hsv color colour", NULL, colour_advice},
    {"function", "random uniform randomrange", "rand", "write `rand(a,b)`"},
    {"function", "randint randomint", "rand", "write `floor(rand(a, b + 1))`"},
    {"function", "noise perlin", "rand", "there is no smooth noise; `rand(a,b)` is random"},
    {"function", "noise perlin random uniform randint", NULL,
     "nothing random can stand here; for chance, give alternatives a `weight`"},
    {"function", "pow power sq", NULL, "a power is written `a^b`"},
    {"function", "mod fmod", NULL, "a remainder is written `a % b`"},
    {"function", "int trunc", NULL, "`floor`, `ceil` and `round` give whole numbers"},
    {"function", "radians degrees rad deg", NULL, "all angles are degrees, so leave it out"},
    {"function", "ln", NULL, "the natural logarithm is `log`"},
    {"function", "log2 log10", NULL, "write `log(a) / log(base)`"},
    {"function", "atan", NULL, "write `atan2(a, 1)`"},
    {"function", "asin", NULL, "write `atan2(a, sqrt(1 - a^2))`"},
    {"function", "acos", NULL, "write `atan2(sqrt(1 - a^2), a)`"},
    {"function", "hypot dist mag", NULL, "write `sqrt(a^2 + b^2)`"},
    {"function", "clamp constrain", NULL, "write `min(max(a, low), high)`"},
    {"function", "lerp", NULL, "write `a + (b - a) * t`"},

    {"name", "pi twopi halfpi quarterpi tau π", NULL,
     "the constant is `pi`, but angles are degrees: a half turn is 180"},
    {"name", "true false", NULL, "write 1 for true and 0 for false"},
    {"name", "infinity", NULL, "write `inf`"},
    {"name", "nofill nostroke", NULL, "write `fill(none)` or `stroke(none)`"},
    {"colour", "clear nofill nostroke", NULL, "write `none`"},

    {"shape", "ellipse oval", NULL, "an ellipse is a stretched circle: `circle[scale(2,1)]`"},
    {"shape", "rectangle box bar", NULL, "write `rect(x,y,w,h)`"},
    {"shape", "disc disk dot point ball sphere", NULL, "write `circle` or `circle(cx,cy,r)`"},
    {"shape", "polyline segment lineto", NULL, "write `line(x0,y0, x1,y1, ...)`"},
    {"shape", "arc bezier curve spline", NULL,
     "write SVG path data, as in `path(\"M0 0 Q.5 1 1 0\")`"},
    {"shape", "quad pentagon hexagon octagon star diamond rhombus poly", NULL,
     "list its corners in `polygon(x0,y0, x1,y1, ...)`"},
    {"shape", "push pop pushmatrix popmatrix", NULL,
     "to place several items as one, write `{ square circle }[rotate(45)]`"},
    {"shape", "translate rotate scale skew mirror fill stroke width hue saturation lightness alpha",
     NULL, "an adjustment follows its item in square brackets, as in `square[fill(red)]`"},

    {"space", "3d cube cubes solid volume blocks", NULL, "for three dimensions, write `voxels`"},
    {"space", "2d flat canvas cfdg svg", NULL, "write `plane` for shapes, or `grid` for cells"},
    {"space", "1d string strings text cfg", NULL, "for strings of symbols, write `word`"},
    {"space", "cells pixels tiles", NULL, "for cells, write `grid`"},
    {"kind of stop", "iterations generations levels", "depth", "write `stop depth N`"},
    {"canvas setting", "bg backgroundcolor", NULL, "write `background(white)`"},
    {"canvas setting", "color colour", NULL, "write `background(c)`, or `fill(c)` for shapes"},
    {"canvas setting", "size height viewbox", NULL,
     "`view(x0,y0,x1,y1)` says what is shown, and the option `--size` how many pixels"},
};

bool is_among_words(const char *word, const char *spellings)
{
    g_autoptr(GString) sought = g_string_new(" ");
    for (const char *at = word; *at; at++)
        if (*at != '_' && *at != '-')
            g_string_append_c(sought, *at == ' ' ? '_' : g_ascii_tolower(*at));
    g_string_append_c(sought, ' ');
    g_autofree char *list = g_strconcat(" ", spellings, " ", NULL);
    return strstr(list, sought->str) != NULL;
}

const foreign_word *find_foreign_word(const char *kind, const char *word, const foreign_word *after)
{
    for (const foreign_word *each = after ? after + 1 : words; each < words + G_N_ELEMENTS(words);
         each++)
        if (strcmp(each->kind, kind) == 0 && is_among_words(word, each->spellings))
            return each;
    return NULL;
}

bool means_empty_word(const char *word)
{
    return is_among_words(word, "λ Λ ɛ є Ɛ Ε 𝜀 𝜖 𝛆 𝜆 𝛌 Ø ø lambda epsilon eps");
}

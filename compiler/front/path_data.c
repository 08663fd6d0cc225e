/* Reads SVG path data a command at a time. A table gives each command's arguments, which are read
 * and made absolute in one place; the command then adds moves, lines and cubic curves. The first
 * fault ends the reading. */
#include "front/path_data.h"

#include "front/arc.h"

#include <math.h>
#include <string.h>

enum { MAX_ARGUMENTS = 7 };

typedef struct path_reader {
    source *file;
    span where;
    const char *data, *at;
    GByteArray *verbs;
    GArray *points;
    path_point current, subpath_start;
    path_point control; /* the last one of the previous curve, which S and T reflect */
    char previous;      /* the previous command, in upper case */
    bool is_finite;
} path_reader;

/* A letter an argument: an x or y coordinate, a flag, or another number. NULL for no command. */
static const char *arguments_of(char command)
{
    static const char commands[] = "MLHVCSQTAZ";
    static const char *const arguments[] = {"xy",   "xy",   "x",  "y",       "xyxyxy",
                                            "xyxy", "xyxy", "xy", "nnnffxy", ""};
    const char *found = command ? strchr(commands, g_ascii_toupper(command)) : NULL;
    return found ? arguments[found - commands] : NULL;
}

/* Walks the literal beside its value. Where the data came from elsewhere, they soon differ. */
static span locate(const path_reader *path, const char *fault)
{
    const char *text = path->file->text, *end = text + path->where.end;
    const char *written = text + path->where.start;
    if (written >= end || (*written != '"' && g_utf8_get_char(written) != 0x201C))
        return path->where;
    written = g_utf8_next_char(written);
    for (const char *value = path->data; value < fault && written < end; value++) {
        if (*written != '\\' && *written != *value)
            return path->where;
        written += *written == '\\' ? 2 : 1;
    }
    if (written >= end)
        return path->where;
    return (span){(uint32_t)(written - text), (uint32_t)(g_utf8_next_char(written) - text)};
}

static bool fail(const path_reader *path, const char *fault, const char *message)
{
    report_error(path->file, locate(path, fault), "%s", message);
    return false;
}

static void skip_spaces(path_reader *path)
{
    while (g_unichar_isspace(g_utf8_get_char(path->at)))
        path->at = g_utf8_next_char(path->at);
}

static bool skip_separator(path_reader *path)
{
    skip_spaces(path);
    if (*path->at != ',')
        return false;
    path->at++;
    skip_spaces(path);
    return true;
}

static const char *after_digits(const char *at)
{
    return at + strspn(at, "0123456789");
}

static const char *after_sign(const char *at)
{
    gunichar sign = g_utf8_get_char(at);
    return sign == '+' || sign == '-' || sign == 0x2212 ? g_utf8_next_char(at) : at;
}

static bool starts_number(const char *at)
{
    at = after_sign(at);
    return g_ascii_isdigit(at[0]) || (at[0] == '.' && g_ascii_isdigit(at[1]));
}

static bool read_number(path_reader *path, double *number)
{
    const char *start = path->at, *digits = after_sign(start);
    if (!starts_number(start))
        return fail(path, start, "expected a number in the path data");
    const char *end = after_digits(digits);
    if (*end == '.')
        end = after_digits(end + 1);
    if ((*end == 'e' || *end == 'E') && g_ascii_isdigit(end[1 + (end[1] == '+' || end[1] == '-')]))
        end = after_digits(after_sign(end + 1));
    /* A copy, since strtod would read on into forms that SVG lacks, such as 0x1. */
    g_autofree char *spelling = g_strndup(digits, (size_t)(end - digits));
    *number = g_ascii_strtod(spelling, NULL) * (digits == start || *start == '+' ? 1 : -1);
    path->at = end;
    return isfinite(*number) || fail(path, start, "this number in the path data is too large");
}

static bool read_flag(path_reader *path, double *flag)
{
    if (*path->at != '0' && *path->at != '1')
        return fail(path, path->at, "expected an arc's flag, 0 or 1, in the path data");
    *flag = *path->at++ - '0';
    return true;
}

static bool read_arguments(path_reader *path, char command, double *values)
{
    const char *kinds = arguments_of(command);
    for (size_t i = 0; kinds[i]; i++) {
        if (i > 0)
            skip_separator(path);
        if (!(kinds[i] == 'f' ? read_flag(path, &values[i]) : read_number(path, &values[i]))) {
            report_hint(path->file, "`%c` takes %zu number%s", command, strlen(kinds),
                        kinds[1] ? "s" : "");
            return false;
        }
        if (g_ascii_islower(command) && kinds[i] == 'x')
            values[i] += path->current.x;
        if (g_ascii_islower(command) && kinds[i] == 'y')
            values[i] += path->current.y;
    }
    return true;
}

static void add_verb(path_reader *path, bcsg_verb verb, const path_point *points, size_t count)
{
    guint8 code = (guint8)verb;
    g_byte_array_append(path->verbs, &code, 1);
    for (size_t i = 0; i < count; i++) {
        const double pair[] = {points[i].x, points[i].y};
        g_array_append_vals(path->points, pair, 2);
        path->is_finite = path->is_finite && isfinite(pair[0]) && isfinite(pair[1]);
        path->current = points[i];
    }
}

static bool is_closed(const path_reader *path)
{
    return path->verbs->len > 0 && path->verbs->data[path->verbs->len - 1] == BCSG_CLOSE;
}

static void add_segment(path_reader *path, bcsg_verb verb, const path_point *points, size_t count)
{
    if (is_closed(path))
        add_verb(path, BCSG_MOVE, &path->subpath_start, 1);
    add_verb(path, verb, points, count);
}

static void add_line(path_reader *path, path_point to)
{
    add_segment(path, BCSG_LINE, &to, 1);
}

static void add_cubic(path_reader *path, path_point first, path_point second, path_point to)
{
    add_segment(path, BCSG_CURVE, (path_point[]){first, second, to}, 3);
    path->control = second;
}

static path_point between(path_point from, path_point to, double share)
{
    return (path_point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static void add_quadratic(path_reader *path, path_point control, path_point to)
{
    add_cubic(path, between(path->current, control, 2.0 / 3), between(to, control, 2.0 / 3), to);
    path->control = control;
}

static path_point reflected_control(const path_reader *path, char curve, char smooth_curve)
{
    if (path->previous != curve && path->previous != smooth_curve)
        return path->current;
    return between(path->control, path->current, 2);
}

static void add_arc(path_reader *path, const double *values)
{
    path_arc arc = {.from = path->current,
                    .to = {values[5], values[6]},
                    .radius_x = fabs(values[0]),
                    .radius_y = fabs(values[1]),
                    .degrees = values[2],
                    .is_large = values[3] != 0,
                    .is_increasing = values[4] != 0};
    if (arc.from.x == arc.to.x && arc.from.y == arc.to.y)
        return;
    if (arc.radius_x == 0 || arc.radius_y == 0) {
        add_line(path, arc.to);
        return;
    }
    path_point curves[ARC_MAX_CURVES][3];
    size_t count = arc_to_curves(arc, curves);
    for (size_t i = 0; i < count; i++)
        add_segment(path, BCSG_CURVE, curves[i], 3);
}

static void apply_command(path_reader *path, char command, const double *values)
{
    const path_point first = {values[0], values[1]}, second = {values[2], values[3]};
    switch (command) {
    case 'M':
        add_verb(path, BCSG_MOVE, &first, 1);
        path->subpath_start = first;
        break;
    case 'L':
        add_line(path, first);
        break;
    case 'H':
        add_line(path, (path_point){values[0], path->current.y});
        break;
    case 'V':
        add_line(path, (path_point){path->current.x, values[0]});
        break;
    case 'C':
        add_cubic(path, first, second, (path_point){values[4], values[5]});
        break;
    case 'S':
        add_cubic(path, reflected_control(path, 'C', 'S'), first, second);
        break;
    case 'Q':
        add_quadratic(path, first, second);
        break;
    case 'T':
        add_quadratic(path, reflected_control(path, 'Q', 'T'), first);
        break;
    case 'A':
        add_arc(path, values);
        break;
    default:
        if (!is_closed(path))
            add_verb(path, BCSG_CLOSE, NULL, 0);
        path->current = path->subpath_start;
    }
    path->previous = command;
}

/* A letter and every set of arguments that follows it. */
static bool read_command(path_reader *path)
{
    char command = *path->at;
    if (!arguments_of(command)) {
        fail(path, path->at, "expected a command in the path data");
        report_hint(path->file, "the commands are M L H V C S Q T A Z, in lower case if relative");
        return false;
    }
    path->at++;
    skip_spaces(path);
    bool takes_arguments = *arguments_of(command) != '\0';
    do {
        const char *start = path->at;
        double values[MAX_ARGUMENTS] = {0};
        if (!read_arguments(path, command, values))
            return false;
        apply_command(path, g_ascii_toupper(command), values);
        if (!path->is_finite)
            return fail(path, start, "this part of the path is too large to compute");
        if (path->previous == 'M')
            command = command == 'M' ? 'L' : 'l';
    } while (takes_arguments && (skip_separator(path) || starts_number(path->at)));
    return true;
}

static bool read_path(path_reader *path)
{
    skip_spaces(path);
    if (*path->at && g_ascii_toupper(*path->at) != 'M') {
        fail(path, path->at, "path data must start with a move, `M` or `m`");
        report_hint(path->file, "a triangle is path(\"M 0 0 L 1 0 L 0 1 Z\")");
        return false;
    }
    while (*path->at)
        if (!read_command(path))
            return false;
    return true;
}

const bcsg_outline *parse_path_data(source *file, const char *data, span where)
{
    g_autoptr(GByteArray) verbs = g_byte_array_new();
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(double));
    path_reader path = {.file = file,
                        .where = where,
                        .data = data,
                        .at = data,
                        .verbs = verbs,
                        .points = points,
                        .is_finite = true};
    if (!read_path(&path))
        return NULL;
    bcsg_outline *outline = ARENA_NEW(file->pool, bcsg_outline);
    if (verbs->len == 0) {
        outline->kind = BCSG_ANY_PATH;
        return outline;
    }
    *outline = (bcsg_outline){
        .kind = BCSG_ANY_PATH,
        .verb_count = verbs->len,
        .point_count = points->len / 2,
        .verbs = memcpy(ARENA_ARRAY(file->pool, uint8_t, verbs->len), verbs->data, verbs->len),
        .points = memcpy(ARENA_ARRAY(file->pool, double, points->len), points->data,
                         points->len * sizeof(double))};
    return outline;
}

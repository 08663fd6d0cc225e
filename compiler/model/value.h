/* An expression with its names resolved and its constant parts folded. */
#ifndef MODEL_VALUE_H
#define MODEL_VALUE_H

#include "front/syntax.h"

typedef struct label label;

/* A comparison is a number, 1 or 0. A value of TYPE_ERROR has been reported, and fits anywhere. */
typedef enum value_type { TYPE_NUMBER, TYPE_COLOUR, TYPE_TEXT, TYPE_ERROR } value_type;

/* What must be known before a value is. */
typedef enum dependency {
    ON_PARAMS = 1,
    ON_COUNTERS = 2,
    ON_ARGUMENTS = 4,
    ON_LOOP = 8,
    ON_POSITION = 16, /* x, y, z and size */
    ON_DEPTH = 32,
    ON_RAND = 64,
    ON_CELLS = 128 /* empty and has */
} dependency;

typedef enum site_property { SITE_X, SITE_Y, SITE_Z, SITE_SIZE, SITE_DEPTH } site_property;

typedef struct function {
    const char *name, *c_name;
    double (*of_one)(double);
    double (*of_two)(double, double);
} function;

typedef enum value_kind {
    VALUE_CONSTANT,  /* number (a colour as 0xRRGGBBAA), or text */
    VALUE_PARAM,     /* index */
    VALUE_COUNTER,   /* index */
    VALUE_ARGUMENT,  /* index */
    VALUE_LOOP,      /* index: how many loops lie around that one */
    VALUE_SITE,      /* index: a site_property */
    VALUE_OPERATION, /* op, operands */
    VALUE_CALL,      /* called, operands */
    VALUE_RAND,      /* operands */
    VALUE_PROBE      /* operands: the offset; sought: NULL asks for an empty cell */
} value_kind;

typedef struct value value;
struct value {
    value_kind kind;
    value_type type;
    span where;
    uint32_t depends;
    double number;
    bool is_exact; /* `whole` is the constant, to the last digit that a double would lose */
    int64_t whole;
    const char *text;
    uint32_t index;
    operation op;
    const function *called;
    label *sought;
    const value *operands[2];
};

static inline bool is_constant(const value *v)
{
    return v->kind == VALUE_CONSTANT && v->type != TYPE_ERROR;
}

/* Whether it can only be 1 or 0, and is a truth value in C. */
bool is_truth(const value *v);

value *make_constant(arena *pool, double number, span where);
/* These fold what they can. `right` is NULL for a single operand. */
const value *fold_operation(arena *pool, operation op, const value *left, const value *right,
                            span where);
const value *fold_call(arena *pool, const function *called, const value *first, const value *second,
                       span where);
/* NULL for a name that is no built-in function, or past the last. */
const function *find_function(const char *name);
const function *nth_function(size_t nth);

/* A text that two values share if they differ only in the order of what commutes. */
const char *value_signature(arena *pool, const value *v);

/* The shortest decimal that reads back as `number`. */
const char *number_text(arena *pool, double number);

#endif

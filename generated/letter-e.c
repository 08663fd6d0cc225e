/* The grammar letter-e, compiled by bcsg 0.1.0. Edit the grammar, not this. */
#include "letter-e.h"

#include <bcsg/grid.h>

enum { LABEL_d, LABEL_S, LABEL_A, LABEL_B, LABEL_C, LABEL_D, LABEL_E };
enum { COUNTER_b1, COUNTER_b2, COUNTER_b3, COUNTER_b4 };
enum { RULE_13, RULE_14, RULE_15, RULE_16, RULE_17, RULE_18, RULE_19, RULE_20, RULE_21, RULE_22,
       RULE_23 };
enum { GROUP_S, GROUP_A, GROUP_B, GROUP_C, GROUP_D, GROUP_E };

static inline bool guard_13(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] == 0 &&
           g->bag[COUNTER_b2] == 0 &&
           g->bag[COUNTER_b3] == 0 &&
           g->bag[COUNTER_b4] == 0;
}

static inline bool guard_14(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] >= 1 &&
           g->bag[COUNTER_b2] >= 1 &&
           g->bag[COUNTER_b3] >= 0 &&
           g->bag[COUNTER_b4] >= 0;
}

static inline bool guard_16(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] >= 0 &&
           g->bag[COUNTER_b2] >= 0 &&
           g->bag[COUNTER_b3] == 0 &&
           g->bag[COUNTER_b4] == 1;
}

static inline bool guard_18(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] == 0 &&
           g->bag[COUNTER_b2] >= 1 &&
           g->bag[COUNTER_b3] >= 0 &&
           g->bag[COUNTER_b4] == 3;
}

static inline bool guard_19(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] == 0 &&
           g->bag[COUNTER_b2] == 0 &&
           g->bag[COUNTER_b3] >= 0 &&
           g->bag[COUNTER_b4] == 3;
}

static inline bool guard_20(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] >= 1 &&
           g->bag[COUNTER_b2] >= 0 &&
           g->bag[COUNTER_b3] >= 0 &&
           g->bag[COUNTER_b4] == 2;
}

static inline bool guard_21(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] == 0 &&
           g->bag[COUNTER_b2] >= 0 &&
           g->bag[COUNTER_b3] >= 0 &&
           g->bag[COUNTER_b4] == 2;
}

static inline bool guard_22(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] >= 0 &&
           g->bag[COUNTER_b2] == 0 &&
           g->bag[COUNTER_b3] >= 1 &&
           g->bag[COUNTER_b4] == 4;
}

static inline bool guard_23(const bcsg_generator *g)
{
    return g->bag[COUNTER_b1] >= 0 &&
           g->bag[COUNTER_b2] == 0 &&
           g->bag[COUNTER_b3] == 0 &&
           g->bag[COUNTER_b4] == 4;
}

static BCSG_OUT_OF_LINE void recheck_after_b1(bcsg_generator *g)
{
    bcsg_recheck(g, RULE_13, guard_13(g));
    bcsg_recheck(g, RULE_14, guard_14(g));
    bcsg_recheck(g, RULE_15, guard_14(g));
    bcsg_recheck(g, RULE_16, guard_16(g));
    bcsg_recheck(g, RULE_17, guard_16(g));
    bcsg_recheck(g, RULE_18, guard_18(g));
    bcsg_recheck(g, RULE_19, guard_19(g));
    bcsg_recheck(g, RULE_20, guard_20(g));
    bcsg_recheck(g, RULE_21, guard_21(g));
    bcsg_recheck(g, RULE_22, guard_22(g));
    bcsg_recheck(g, RULE_23, guard_23(g));
}

/* 13: S -> d A[1,0] B[0,-1] bag (0, 0; (1,1,0,0)) */
static BCSG_OUT_OF_LINE void fire_13(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_13);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_A, x + 1, y, depth);
    bcsg_grid_put(g, LABEL_B, x, y - 1, depth);
    bcsg_add(g, COUNTER_b1, 1);
    bcsg_add(g, COUNTER_b2, 1);
    recheck_after_b1(g);
}

/* 14: A -> d A[1,0] bag ((1,1,0,0), inf; (1,0,0,0)) */
static BCSG_OUT_OF_LINE void fire_14(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_14);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_A, x + 1, y, depth);
    bcsg_add(g, COUNTER_b1, 1);
    recheck_after_b1(g);
}

/* 15: A -> d bag ((1,1,0,0), inf; (-1,-1,0,1)) */
static BCSG_OUT_OF_LINE void fire_15(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    bcsg_begin_step(g, RULE_15);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_add(g, COUNTER_b1, -1);
    bcsg_add(g, COUNTER_b2, -1);
    bcsg_add(g, COUNTER_b4, 1);
    recheck_after_b1(g);
}

/* 16: B -> d B[0,-1] bag ((0,0,0,1), (inf,inf,0,1); (0,1,0,0)) */
static BCSG_OUT_OF_LINE void fire_16(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_16);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_B, x, y - 1, depth);
    bcsg_add(g, COUNTER_b2, 1);
    recheck_after_b1(g);
}

/* 17: B -> d C[1,0] D[0,-1] bag ((0,0,0,1), (inf,inf,0,1); (0,0,0,1)) */
static BCSG_OUT_OF_LINE void fire_17(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_17);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_C, x + 1, y, depth);
    bcsg_grid_put(g, LABEL_D, x, y - 1, depth);
    bcsg_add(g, COUNTER_b4, 1);
    recheck_after_b1(g);
}

/* 20: C -> d C[1,0] bag ((1,0,0,2), (inf,inf,inf,2); (-1,0,1,0)) */
static BCSG_OUT_OF_LINE void fire_20(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_20);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_C, x + 1, y, depth);
    bcsg_add(g, COUNTER_b1, -1);
    bcsg_add(g, COUNTER_b3, 1);
    recheck_after_b1(g);
}

/* 21: C -> d bag ((0,0,0,2), (0,inf,inf,2); (0,0,0,1)) */
static BCSG_OUT_OF_LINE void fire_21(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    bcsg_begin_step(g, RULE_21);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_add(g, COUNTER_b4, 1);
    recheck_after_b1(g);
}

/* 18: D -> d D[0,-1] bag ((0,1,0,3), (0,inf,inf,3); (0,-1,0,0)) */
static BCSG_OUT_OF_LINE void fire_18(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_18);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_D, x, y - 1, depth);
    bcsg_add(g, COUNTER_b2, -1);
    recheck_after_b1(g);
}

/* 19: D -> d E[1,0] bag ((0,0,0,3), (0,0,inf,3); (0,0,0,1)) */
static BCSG_OUT_OF_LINE void fire_19(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_19);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_E, x + 1, y, depth);
    bcsg_add(g, COUNTER_b4, 1);
    recheck_after_b1(g);
}

/* 22: E -> d E[1,0] bag ((0,0,1,4), (inf,0,inf,4); (1,0,-1,0)) */
static BCSG_OUT_OF_LINE void fire_22(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    const uint32_t depth = bcsg_depth_below(site);
    bcsg_begin_step(g, RULE_22);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
    bcsg_grid_put(g, LABEL_E, x + 1, y, depth);
    bcsg_add(g, COUNTER_b1, 1);
    bcsg_add(g, COUNTER_b3, -1);
    recheck_after_b1(g);
}

/* 23: E -> d bag ((0,0,0,4), (inf,0,0,4); 0) */
static BCSG_OUT_OF_LINE void fire_23(bcsg_generator *g, bcsg_site *site)
{
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    bcsg_begin_step(g, RULE_23);
    bcsg_grid_take(g, site);
    bcsg_grid_log(g, LABEL_d, x, y);
}

static void start(bcsg_generator *g)
{
    bcsg_grid_put(g, LABEL_S, 0, 0, 0);
}

static void derive(bcsg_generator *g)
{
    bcsg_site *site;
    while (g->steps < g->pause_at && (site = bcsg_select_site(g)) != NULL) {
        switch (site->group) {
        case GROUP_S:
            fire_13(g, site);
            break;
        case GROUP_A:
            switch (bcsg_choose_evenly(g, g->open[1])) {
            case 0: fire_14(g, site); break;
            case 1: fire_15(g, site); break;
            default: return;
            }
            break;
        case GROUP_B:
            switch (bcsg_choose_evenly(g, g->open[2])) {
            case 0: fire_16(g, site); break;
            case 1: fire_17(g, site); break;
            default: return;
            }
            break;
        case GROUP_C:
            switch (bcsg_choose_evenly(g, g->open[3])) {
            case 0: fire_20(g, site); break;
            case 1: fire_21(g, site); break;
            default: return;
            }
            break;
        case GROUP_D:
            switch (bcsg_choose_evenly(g, g->open[4])) {
            case 0: fire_18(g, site); break;
            case 1: fire_19(g, site); break;
            default: return;
            }
            break;
        case GROUP_E:
            switch (bcsg_choose_evenly(g, g->open[5])) {
            case 0: fire_22(g, site); break;
            case 1: fire_23(g, site); break;
            default: return;
            }
            break;
        default:
            return;
        }
        bcsg_settle(g);
    }
}

static void sight(const bcsg_generator *g, const bcsg_site *site, bcsg_firing *firing)
{
    (void)g;
    const int64_t x = bcsg_grid_x(site);
    const int64_t y = bcsg_grid_y(site);
    firing->x = (double)x;
    firing->y = (double)y;
    firing->z = 0.0;
    firing->size = 1.0;
}

static const bool may_collide[] = {false, false, false, false, false, false};
static const bcsg_cell successors[] = {
    {1, 0, LABEL_A}, {1, 0, LABEL_A}, {0, -1, LABEL_B}, {1, 0, LABEL_C}, {0, -1, LABEL_D},
    {1, 0, LABEL_E},
};
static const bcsg_grid_plan plan = {1, may_collide, successors, NULL, 0};
static const bcsg_label labels[] = {
    {"d", "d", false, BCSG_NONE, NULL}, {"S", "S", true, GROUP_S, NULL},
    {"A", "A", true, GROUP_A, NULL}, {"B", "B", true, GROUP_B, NULL},
    {"C", "C", true, GROUP_C, NULL}, {"D", "D", true, GROUP_D, NULL},
    {"E", "E", true, GROUP_E, NULL},
};
static const char *const counters[] = {"b1", "b2", "b3", "b4"};
static const bcsg_bound bounds_13[] = {
    {COUNTER_b1, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {0, BCSG_NONE}},
};
static const bcsg_change changes_13[] = {
    {COUNTER_b1, {1, BCSG_NONE}}, {COUNTER_b2, {1, BCSG_NONE}},
};
static const bcsg_bound bounds_14[] = {
    {COUNTER_b1, BCSG_AT_LEAST, {1, BCSG_NONE}},
    {COUNTER_b2, BCSG_AT_LEAST, {1, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_AT_LEAST, {0, BCSG_NONE}},
};
static const bcsg_change changes_14[] = {{COUNTER_b1, {1, BCSG_NONE}}};
static const bcsg_change changes_15[] = {
    {COUNTER_b1, {-1, BCSG_NONE}}, {COUNTER_b2, {-1, BCSG_NONE}}, {COUNTER_b4, {1, BCSG_NONE}},
};
static const bcsg_bound bounds_16[] = {
    {COUNTER_b1, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {1, BCSG_NONE}},
};
static const bcsg_change changes_16[] = {{COUNTER_b2, {1, BCSG_NONE}}};
static const bcsg_change changes_17[] = {{COUNTER_b4, {1, BCSG_NONE}}};
static const bcsg_bound bounds_18[] = {
    {COUNTER_b1, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_AT_LEAST, {1, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {3, BCSG_NONE}},
};
static const bcsg_change changes_18[] = {{COUNTER_b2, {-1, BCSG_NONE}}};
static const bcsg_bound bounds_19[] = {
    {COUNTER_b1, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {3, BCSG_NONE}},
};
static const bcsg_bound bounds_20[] = {
    {COUNTER_b1, BCSG_AT_LEAST, {1, BCSG_NONE}},
    {COUNTER_b2, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {2, BCSG_NONE}},
};
static const bcsg_change changes_20[] = {
    {COUNTER_b1, {-1, BCSG_NONE}}, {COUNTER_b3, {1, BCSG_NONE}},
};
static const bcsg_bound bounds_21[] = {
    {COUNTER_b1, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {2, BCSG_NONE}},
};
static const bcsg_bound bounds_22[] = {
    {COUNTER_b1, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_AT_LEAST, {1, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {4, BCSG_NONE}},
};
static const bcsg_change changes_22[] = {
    {COUNTER_b1, {1, BCSG_NONE}}, {COUNTER_b3, {-1, BCSG_NONE}},
};
static const bcsg_bound bounds_23[] = {
    {COUNTER_b1, BCSG_AT_LEAST, {0, BCSG_NONE}},
    {COUNTER_b2, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b3, BCSG_EXACTLY, {0, BCSG_NONE}},
    {COUNTER_b4, BCSG_EXACTLY, {4, BCSG_NONE}},
};
static const bcsg_rule rules[] = {
    {"13", "S -> d A[1,0] B[0,-1] bag (0, 0; (1,1,0,0))", 10, 1,
     LABEL_S, GROUP_S, 0, 1, guard_13, 1.0, bounds_13, 4, changes_13, 2},
    {"14", "A -> d A[1,0] bag ((1,1,0,0), inf; (1,0,0,0))", 11, 1,
     LABEL_A, GROUP_A, 0, 1, guard_14, 1.0, bounds_14, 4, changes_14, 1},
    {"15", "A -> d bag ((1,1,0,0), inf; (-1,-1,0,1))", 12, 1,
     LABEL_A, GROUP_A, 1, 1, guard_14, 1.0, bounds_14, 4, changes_15, 3},
    {"16", "B -> d B[0,-1] bag ((0,0,0,1), (inf,inf,0,1); (0,1,0,0))", 13, 1,
     LABEL_B, GROUP_B, 0, 1, guard_16, 1.0, bounds_16, 4, changes_16, 1},
    {"17", "B -> d C[1,0] D[0,-1] bag ((0,0,0,1), (inf,inf,0,1); (0,0,0,1))", 14, 1,
     LABEL_B, GROUP_B, 1, 1, guard_16, 1.0, bounds_16, 4, changes_17, 1},
    {"18", "D -> d D[0,-1] bag ((0,1,0,3), (0,inf,inf,3); (0,-1,0,0))", 15, 1,
     LABEL_D, GROUP_D, 0, 1, guard_18, 1.0, bounds_18, 4, changes_18, 1},
    {"19", "D -> d E[1,0] bag ((0,0,0,3), (0,0,inf,3); (0,0,0,1))", 16, 1,
     LABEL_D, GROUP_D, 1, 1, guard_19, 1.0, bounds_19, 4, changes_17, 1},
    {"20", "C -> d C[1,0] bag ((1,0,0,2), (inf,inf,inf,2); (-1,0,1,0))", 17, 1,
     LABEL_C, GROUP_C, 0, 1, guard_20, 1.0, bounds_20, 4, changes_20, 2},
    {"21", "C -> d bag ((0,0,0,2), (0,inf,inf,2); (0,0,0,1))", 18, 1,
     LABEL_C, GROUP_C, 1, 1, guard_21, 1.0, bounds_21, 4, changes_17, 1},
    {"22", "E -> d E[1,0] bag ((0,0,1,4), (inf,0,inf,4); (1,0,-1,0))", 19, 1,
     LABEL_E, GROUP_E, 0, 1, guard_22, 1.0, bounds_22, 4, changes_22, 2},
    {"23", "E -> d bag ((0,0,0,4), (inf,0,0,4); 0)", 20, 1,
     LABEL_E, GROUP_E, 1, 1, guard_23, 1.0, bounds_23, 4, NULL, 0},
};
static const bcsg_option options_S[] = {{fire_13, RULE_13}};
static const bcsg_option options_A[] = {{fire_14, RULE_14}, {fire_15, RULE_15}};
static const bcsg_option options_B[] = {{fire_16, RULE_16}, {fire_17, RULE_17}};
static const bcsg_option options_C[] = {{fire_20, RULE_20}, {fire_21, RULE_21}};
static const bcsg_option options_D[] = {{fire_18, RULE_18}, {fire_19, RULE_19}};
static const bcsg_option options_E[] = {{fire_22, RULE_22}, {fire_23, RULE_23}};
static const bcsg_group groups[] = {
    {options_S, 1, 0, true, false, NULL, NULL},
    {options_A, 2, 1, true, false, NULL, NULL},
    {options_B, 2, 2, true, false, NULL, NULL},
    {options_C, 2, 3, true, false, NULL, NULL},
    {options_D, 2, 4, true, false, NULL, NULL},
    {options_E, 2, 5, true, false, NULL, NULL},
};
static const bcsg_written written[] = {{LABEL_d, 0, 0}, {LABEL_A, 1, 0}, {LABEL_B, 0, -1}};
static const bcsg_production productions[] = {{written, 3, true, false}};
static const bcsg_written written_2[] = {{LABEL_d, 0, 0}, {LABEL_A, 1, 0}};
static const bcsg_written written_3[] = {{LABEL_d, 0, 0}};
static const bcsg_production productions_2[] = {
    {written_2, 2, true, false}, {written_3, 1, true, false},
};
static const bcsg_written written_4[] = {{LABEL_d, 0, 0}, {LABEL_B, 0, -1}};
static const bcsg_written written_5[] = {{LABEL_d, 0, 0}, {LABEL_C, 1, 0}, {LABEL_D, 0, -1}};
static const bcsg_production productions_3[] = {
    {written_4, 2, true, false}, {written_5, 3, true, false},
};
static const bcsg_written written_6[] = {{LABEL_d, 0, 0}, {LABEL_C, 1, 0}};
static const bcsg_production productions_4[] = {
    {written_6, 2, true, false}, {written_3, 1, true, false},
};
static const bcsg_written written_7[] = {{LABEL_d, 0, 0}, {LABEL_D, 0, -1}};
static const bcsg_written written_8[] = {{LABEL_d, 0, 0}, {LABEL_E, 1, 0}};
static const bcsg_production productions_5[] = {
    {written_7, 2, true, false}, {written_8, 2, true, false},
};
static const bcsg_production productions_6[] = {
    {written_8, 2, true, false}, {written_3, 1, true, false},
};
static const bcsg_production *const group_productions[] = {
    productions, productions_2, productions_3, productions_4, productions_5, productions_6,
};
extern bcsg_picture_taker bcsg_grid_picture;
extern bcsg_text_putter bcsg_grid_put_text;

const bcsg_grammar letter_e_grammar = {
    .release = "0.1.0", .name = "letter-e", .file = "letter-e.bcsg",
    .space = &bcsg_grid_space, .plan = &plan,
    .labels = labels, .label_count = 7,
    .counters = counters, .counter_count = 4,
    .rules = rules, .rule_count = 11,
    .groups = groups, .group_count = 6,
    .whole_count = 0,
    .selector = BCSG_SELECT_RANDOM,
    .productions = group_productions,
    .prepare = NULL, .start = start, .derive = derive, .sight = sight,
    .picture = bcsg_grid_picture,
    .put_text = bcsg_grid_put_text,
};

/* Find the key, and take it to the chest. Every seed is another dungeon: `game [SEED [ROOMS]]`. */
#include "dungeon.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_ROOMS = 40, SIDE = 2 * (MOST_ROOMS + 16), VIEW_ACROSS = 30, VIEW_UP = 10 };

typedef struct game {
    char tiles[SIDE][SIDE]; /* by row, from the top; the stairs are in the middle */
    int column, row, moves;
    bool has_key, has_won;
    const char *news;
} game;

/* A cell may hold several labels. Of their tiles, the latest in this list shows. */
static const char tiles_by_rank[] = " #.+O~<kC";

static char tile_of(dungeon_label label)
{
    switch (label) {
    case dungeon_label_rock:
        return '#';
    case dungeon_label_floor:
        return '.';
    case dungeon_label_door:
        return '+';
    case dungeon_label_pillar:
        return 'O';
    case dungeon_label_pool:
        return '~';
    case dungeon_label_stairs:
        return '<';
    case dungeon_label_key:
        return 'k';
    case dungeon_label_chest:
        return 'C';
    default:
        return ' ';
    }
}

static void lay_tile(game *state, int column, int row, char tile)
{
    char *laid = &state->tiles[row][column];
    if (strchr(tiles_by_rank, tile) > strchr(tiles_by_rank, *laid))
        *laid = tile;
}

/* The grammar keeps every room within `rooms` + 11 cells of the stairs, so all of it fits. */
static bool place_item(void *state, const bcsg_item *item)
{
    const int column = SIDE / 2 + (int)item->at[0], row = SIDE / 2 - (int)item->at[1];
    if (item->label_index != dungeon_label_wall)
        lay_tile(state, column, row, tile_of((dungeon_label)item->label_index));
    else
        for (int i = 0; i < 9; i++)
            lay_tile(state, column + i % 3 - 1, row + i / 3 - 1, '#');
    return true;
}

static bool dig_dungeon(game *state, uint64_t seed, int rooms)
{
    bcsg_generator *dungeon = bcsg_create(&dungeon_grammar, NULL);
    if (!dungeon) {
        fputs("game: out of memory\n", stderr);
        return false;
    }
    memset(state->tiles, ' ', sizeof state->tiles);
    bcsg_set_seed(dungeon, seed);
    bcsg_set_param_at(dungeon, dungeon_param_rooms, rooms);
    const bool is_dug =
        bcsg_succeeded(bcsg_run(dungeon)) && bcsg_each_item(dungeon, place_item, state) == BCSG_OK;
    if (!is_dug)
        fprintf(stderr, "game: %s\n", bcsg_message(dungeon));
    bcsg_destroy(dungeon);
    return is_dug;
}

static void show(const game *state)
{
    for (int row = state->row - VIEW_UP; row <= state->row + VIEW_UP; row++) {
        for (int column = state->column - VIEW_ACROSS; column <= state->column + VIEW_ACROSS;
             column++) {
            const bool is_inside = row >= 0 && row < SIDE && column >= 0 && column < SIDE;
            const bool is_player = row == state->row && column == state->column;
            putchar(is_player ? '@' : is_inside ? state->tiles[row][column] : ' ');
        }
        putchar('\n');
    }
    printf("%s Type w a s d to walk, or q to quit, and then Enter.\n", state->news);
    fflush(stdout);
}

static void walk(game *state, int right, int down)
{
    char *tile = &state->tiles[state->row + down][state->column + right];
    if (strchr(" #O", *tile))
        return;
    state->column += right;
    state->row += down;
    state->moves++;
    if (*tile == 'k') {
        *tile = '.';
        state->has_key = true;
        state->news = "You have the key.";
    } else if (*tile == 'C') {
        state->has_won = state->has_key;
        state->news = "The chest is locked.";
    }
}

static bool read_number(const char *text, unsigned long long *number)
{
    char *end;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && *end == '\0';
}

int main(int argc, char **argv)
{
    unsigned long long seed = (unsigned long long)time(NULL), rooms = 12;
    if (argc > 3 || (argc > 1 && !read_number(argv[1], &seed)) ||
        (argc > 2 && !read_number(argv[2], &rooms)) || rooms < 3 || rooms > MOST_ROOMS) {
        fprintf(stderr, "usage: game [SEED [ROOMS]], with 3 to %d rooms\n", MOST_ROOMS);
        return 2;
    }
    game state = {
        .column = SIDE / 2, .row = SIDE / 2, .news = "Find the key (k) to the chest (C)."};
    if (!dig_dungeon(&state, seed, (int)rooms))
        return 1;
    printf("Dungeon %llu\n", seed);
    show(&state);
    for (int key; !state.has_won && (key = getchar()) != EOF && key != 'q';) {
        if (key == '\n')
            show(&state);
        else if (key == 'w' || key == 'a' || key == 's' || key == 'd')
            walk(&state, (key == 'd') - (key == 'a'), (key == 's') - (key == 'w'));
    }
    printf("You %s after %d moves.\n", state.has_won ? "open the chest" : "give up", state.moves);
    return 0;
}

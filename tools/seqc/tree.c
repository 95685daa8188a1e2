#include "tools/seqc/tree.h"

#include <math.h>

enum { MAX_NODES = 1000000 };

struct node *new_node(enum node_kind kind, struct place place, const struct node *a,
                      const struct node *b) {
    static int made;
    if (++made > MAX_NODES)
        fail(place, "the program expands to more than %d terms", MAX_NODES);
    struct node *node = allocate(sizeof *node);
    *node = (struct node){.kind = kind, .place = place, .a = a, .b = b};
    return node;
}

const struct node *new_number(struct place place, double value) {
    if (!isfinite(value))
        fail(place, "the constant has no finite value");
    struct node *node = new_node(N_NUMBER, place, NULL, NULL);
    node->value = value;
    return node;
}

const struct node *new_cell_node(struct place place, struct cell *cell, int offset) {
    struct node *node = new_node(N_CELL, place, NULL, NULL);
    node->cell = cell;
    node->offset = offset;
    return node;
}

void add_item(struct node *list, const struct node *item) {
    bool is_full = (list->count & (list->count - 1)) == 0; /* room doubles */
    if (is_full) {
        const struct node **items = allocate((size_t)(2 * list->count + 1) * sizeof(void *));
        for (int i = 0; i < list->count; i++)
            items[i] = list->items[i];
        list->items = items;
    }
    list->items[list->count++] = item;
}

int child_count(const struct node *node) {
    return node ? 3 + node->count : 0;
}

const struct node *child(const struct node *node, int index) {
    const struct node *fixed[] = {node->a, node->b, node->c};
    return index < 3 ? fixed[index] : node->items[index - 3];
}

bool contains(const struct node *node, enum node_kind kind) {
    for (int i = 0; i < child_count(node); i++)
        if (contains(child(node, i), kind))
            return true;
    return node && node->kind == kind;
}

bool is_condition(const struct node *node) {
    return node->kind >= N_EQUAL && node->kind <= N_EITHER;
}

bool is_zero(const struct node *node) {
    return node->kind == N_NUMBER && word_of(node->value) == 0;
}

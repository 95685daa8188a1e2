#include "tools/seqc/calls.h"

#include "tools/seqc/cells.h"
#include "tools/seqc/symbols.h"

#include <string.h>

static void count_in(const struct node *node, int thread) {
    for (int i = 0; i < child_count(node); i++)
        count_in(child(node, i), thread);
    struct function *function = node ? called_function(node) : NULL;
    if (!function)
        return;
    if (function->being_counted)
        fail(node->place, "'%s' is called recursively", function->name);
    /* Two expansions are enough to show that an inline function's callees have several sites. */
    if (++function->call_sites[thread] > (function->always_inline ? 2 : 1))
        return;
    function->being_counted = true;
    count_in(function->body, thread);
    function->being_counted = false;
}

void count_call_sites(int thread) {
    count_in(entry_of(thread), thread);
}

bool is_expanded(const struct function *function, int thread) {
    return function->always_inline || function->call_sites[thread] == 1;
}

/* A search for assignments to a name. It follows calls unless `visit` is 0. */
static bool assigns(const struct node *node, const char *name, unsigned visit) {
    if (!node)
        return false;
    if ((node->kind == N_ASSIGN || node->kind == N_UPDATE) && strcmp(node->a->name, name) == 0)
        return true;
    for (int i = 0; i < child_count(node); i++)
        if (assigns(child(node, i), name, visit))
            return true;
    struct function *function = node->kind == N_CALL ? node->function : called_function(node);
    if (!visit || !function || function->visit == visit)
        return false;
    function->visit = visit;
    return assigns(function->body, name, visit);
}

static bool ever_assigns(const struct node *node, const char *name) {
    static unsigned visits;
    return assigns(node, name, ++visits);
}

static bool may_write(const struct node *node, const struct cell *cell) {
    if (cell->kind == CELL_LOCAL)
        return false;
    return cell->kind == CELL_MEMORY || ever_assigns(node, cell->name) ||
           ever_assigns(node, "data");
}

bool can_substitute(const struct function *function, int parameter, const struct node *argument,
                    int thread) {
    if (assigns(function->body, function->parameters->items[parameter]->name, 0))
        return false;
    if (argument->kind != N_CELL)
        return argument->kind == N_NUMBER;
    const struct cell *cell = argument->cell;
    if (may_write(function->body, cell))
        return false;
    if (function->always_inline || cell->kind == CELL_LOCAL)
        return true;
    /* An ordinary function's argument must hold still, whatever the host or other thread does. */
    return cell->kind == CELL_GLOBAL && !ever_assigns(entry_of(1 - thread), cell->name);
}

static bool calls_disturb(const struct node *actor, const struct node *subject) {
    if (!subject)
        return false;
    if (subject->kind == N_CALL || subject->kind == N_INPUT || subject->kind == N_HISTORY)
        return true;
    if (subject->cell && may_write(actor, subject->cell))
        return true;
    for (int i = 0; i < child_count(subject); i++)
        if (calls_disturb(actor, child(subject, i)))
            return true;
    return false;
}

bool disturbs(const struct node *actor, const struct node *subject) {
    return (contains(actor, N_INDEXED) && contains(subject, N_HISTORY)) ||
           (contains(actor, N_CALL) && calls_disturb(actor, subject));
}

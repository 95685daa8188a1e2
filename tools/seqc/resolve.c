#include "tools/seqc/resolve.h"

#include "tools/seqc/calls.h"
#include "tools/seqc/cells.h"
#include "tools/seqc/fold.h"
#include "tools/seqc/symbols.h"

#include <math.h>
#include <string.h>

enum { NO_THREAD = -1, CARRIER_BIT = 0x200, HISTORY_OFFSET_MASK = 0x1ff };
enum { LAST_INPUT = 31, LAST_OUTPUT = 47 };

/* N_NUMBER marks those that are not a single operation. */
static const struct builtin {
    const char *name;
    int arguments;
    enum node_kind kind;
} BUILTINS[] = {{"min", 2, N_MIN},      {"max", 2, N_MAX},      {"abs", 1, N_ABS},
                {"times", 2, N_TIMES},  {"scale", 2, N_SCALE},  {"limit", 2, N_LIMIT},
                {"clamp", 3, N_NUMBER}, {"floor", 1, N_NUMBER}, {"round", 1, N_NUMBER},
                {"sqrt", 1, N_NUMBER}};

static bool is_named(const struct node *node, const char *name) {
    return strcmp(node->name, name) == 0;
}

void declare_builtins(void) {
    for (size_t i = 0; i < COUNT(BUILTINS); i++)
        declare_symbol(BUILTINS[i].name, NOWHERE);
    declare_symbol("at", NOWHERE);
    declare_symbol("sum", NOWHERE);
    declare_symbol("carrier", NOWHERE);
}

const struct scope *bind_name(const struct scope *outer, const char *name,
                              const struct node *meaning) {
    struct scope *scope = allocate(sizeof *scope);
    *scope = (struct scope){.name = name, .meaning = meaning, .outer = outer};
    return scope;
}

static uint32_t initial_word(const struct node *node, const struct scope *scope) {
    return word_of(
        constant_value(resolve(node, scope, NO_THREAD), node->place, "an initial value"));
}

static const struct node *new_array(const struct node *node, const struct scope *scope) {
    const struct node *size =
        node->b ? resolve(node->b, scope, NO_THREAD) : new_number(node->place, node->count);
    struct node *array = new_node(N_ARRAY, node->place, NULL, NULL);
    array->cell = new_cell(CELL_GLOBAL, node->name,
                           whole_value(size, node->place, "an array's size", 1, MAX_DATA_WORDS));
    for (int i = 0; i < node->count; i++)
        array->cell->initial[i] = initial_word(node->items[i], scope);
    return array;
}

const struct node *resolve_declaration(const struct node *node, const struct scope *scope) {
    if (node->kind == N_TABLE || node->b)
        return new_array(node, scope);
    if (node->kind == N_VAR) {
        struct cell *cell = new_cell(CELL_GLOBAL, node->name, 1);
        cell->initial[0] = node->a ? initial_word(node->a, scope) : 0;
        return new_cell_node(node->place, cell, 0);
    }
    const struct node *value = resolve(node->a, scope, NO_THREAD);
    if (node->kind == N_CONST)
        return new_number(node->place, constant_value(value, node->place, node->name));
    struct node *port =
        new_node(node->kind == N_PORT_IN ? N_INPUT : N_OUTPUT, node->place, NULL, NULL);
    port->name = node->name;
    port->offset = whole_value(value, node->place, "a port", 0,
                               port->kind == N_INPUT ? LAST_INPUT : LAST_OUTPUT);
    return port;
}

static const struct node *symbol_meaning(struct symbol *symbol) {
    if (!symbol->meaning && symbol->declaration) {
        if (symbol->being_resolved)
            fail(symbol->place, "'%s' is defined in terms of itself", symbol->name);
        symbol->being_resolved = true;
        symbol->meaning = resolve_declaration(symbol->declaration, NULL);
    }
    return symbol->meaning;
}

void resolve_globals(void) {
    for (struct symbol *symbol = first_symbol(); symbol; symbol = symbol->next)
        symbol_meaning(symbol);
}

static const struct node *local_meaning(const struct node *node, const struct scope *scope) {
    for (; scope; scope = scope->outer)
        if (is_named(node, scope->name))
            return scope->meaning;
    return NULL;
}

static const struct node *look_up(const struct node *node, const struct scope *scope) {
    const struct node *local = local_meaning(node, scope);
    if (local)
        return local;
    struct symbol *symbol = find_symbol(node->name, node->place);
    if (!symbol)
        fail(node->place, "'%s' is not declared", node->name);
    const struct node *meaning = symbol_meaning(symbol);
    if (!meaning)
        fail(node->place, "'%s' is not a variable", node->name);
    return meaning;
}

static const struct node *history(const struct node *node, const struct node *index, int thread) {
    if (thread != 0)
        fail(node->place, "%s[] can be read only in thread 0", node->name);
    int k = whole_value(index, node->place, "a history offset", -512, 510);
    if (k % 2)
        fail(node->place, "a history offset must be even, not %d", k);
    struct node *result = new_node(N_HISTORY, node->place, NULL, NULL);
    result->name = node->name;
    result->offset = (k / 2 & HISTORY_OFFSET_MASK) | (is_named(node, "carrier") ? CARRIER_BIT : 0);
    return result;
}

static const struct node *element(const struct node *node, const struct scope *scope, int thread) {
    const struct node *index = resolve(node->a, scope, thread);
    if (is_named(node, "sum") || is_named(node, "carrier"))
        return history(node, index, thread);
    const struct node *array = look_up(node, scope);
    if (array->kind != N_ARRAY)
        fail(node->place, "'%s' is not an array", node->name);
    if (index->kind == N_NUMBER) {
        double position = floor(value_of(word_of(index->value)));
        if (position < 0 || position >= array->cell->size)
            fail(node->place, "index %g is outside %s[%d]", position, node->name,
                 array->cell->size);
        return new_cell_node(node->place, array->cell, (int)position);
    }
    struct node *result = new_node(N_INDEXED, node->place, index, NULL);
    result->cell = array->cell;
    if ((index->kind == N_ADD || index->kind == N_SUBTRACT) && index->b->kind == N_NUMBER) {
        double step = value_of(word_of(index->b->value));
        if (step == floor(step)) {
            result->a = index->a;
            result->offset = (int)(index->kind == N_ADD ? step : -step);
        }
    }
    return result;
}

static void check_argument_count(const struct node *node, int wanted) {
    if (node->count != wanted)
        fail(node->place, "'%s' takes %d argument%s, not %d", node->name, wanted,
             wanted == 1 ? "" : "s", node->count);
}

static const struct node *builtin(const struct builtin *which, const struct node *call) {
    check_argument_count(call, which->arguments);
    struct place place = call->place;
    const struct node *a = call->items[0], *b = call->count > 1 ? call->items[1] : NULL;
    if (which->kind != N_NUMBER)
        return fold(which->kind, place, a, b);
    if (is_named(call, "clamp"))
        return fold(N_MIN, place, fold(N_MAX, place, a, b), call->items[2]);
    if (is_named(call, "sqrt"))
        return new_number(place, sqrt(constant_value(a, place, "the argument of sqrt")));
    if (a->kind == N_NUMBER)
        return new_number(place, is_named(call, "round") ? round(a->value) : floor(a->value));
    if (is_named(call, "round"))
        a = fold(N_ADD, place, a, new_number(place, 0.5));
    return fold(N_AND, place, a, new_number(place, -1));
}

/* A function that only returns an expression becomes part of the caller's, and folds with it. */
static const struct node *merge_call(const struct node *call, int thread) {
    const struct function *function = call->function;
    const struct node *body = function->body;
    if (thread == NO_THREAD || !is_expanded(function, thread) || body->count != 1 ||
        body->items[0]->kind != N_RETURN || !body->items[0]->a)
        return call;
    const struct scope *scope = NULL;
    for (int i = 0; i < call->count; i++) {
        if (!can_substitute(function, i, call->items[i], thread))
            return call;
        scope = bind_name(scope, function->parameters->items[i]->name, call->items[i]);
    }
    return resolve(body->items[0]->a, scope, thread);
}

static const struct node *apply(const struct node *node, const struct scope *scope, int thread,
                                bool needs_value) {
    struct node *call = new_node(N_CALL, node->place, NULL, NULL);
    call->name = node->name;
    for (int i = 0; i < node->count; i++)
        add_item(call, resolve(node->items[i], scope, thread));
    for (size_t i = 0; i < COUNT(BUILTINS); i++) {
        if (!is_named(node, BUILTINS[i].name))
            continue;
        if (!needs_value)
            fail(node->place, "the value of '%s' is not used", node->name);
        return builtin(&BUILTINS[i], call);
    }
    call->function = called_function(node);
    if (!call->function && !is_named(node, "at"))
        fail(node->place, "'%s' is not a function", node->name);
    check_argument_count(node, call->function ? call->function->parameters->count : 1);
    if (!needs_value)
        return call;
    if (!call->function || !call->function->returns_value)
        fail(node->place, "'%s' returns no value", node->name);
    return merge_call(call, thread);
}

const struct node *resolve_call(const struct node *node, const struct scope *scope, int thread) {
    return apply(node, scope, thread, false);
}

const struct node *resolve_target(const struct node *node, const struct scope *scope, int thread) {
    const struct node *target =
        node->kind == N_NAME ? look_up(node, scope) : element(node, scope, thread);
    if (target->kind != N_CELL && target->kind != N_INDEXED && target->kind != N_OUTPUT)
        fail(node->place, "'%s' cannot be assigned", node->name);
    if (!local_meaning(node, scope))
        check_assignable(find_symbol(node->name, node->place), node->place);
    return target;
}

const struct node *resolve(const struct node *node, const struct scope *scope, int thread) {
    if (node->kind == N_NUMBER)
        return node;
    if (node->kind == N_SUBSCRIPT)
        return element(node, scope, thread);
    if (node->kind == N_APPLY)
        return apply(node, scope, thread, true);
    if (node->kind == N_NAME) {
        const struct node *meaning = look_up(node, scope);
        if (meaning->kind == N_ARRAY)
            fail(node->place, "the array '%s' needs an index", node->name);
        if (meaning->kind == N_OUTPUT)
            fail(node->place, "the output '%s' cannot be read", node->name);
        return meaning;
    }
    const struct node *a = resolve(node->a, scope, thread);
    return fold(node->kind, node->place, a, node->b ? resolve(node->b, scope, thread) : NULL);
}

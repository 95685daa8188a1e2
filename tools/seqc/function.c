/* Calls, their expansion in place, and whole routines. */
#include "tools/seqc/calls.h"
#include "tools/seqc/generator.h"
#include "tools/seqc/passes.h"
#include "tools/seqc/symbols.h"

static struct generator begin(struct routine *routine, const struct function *function) {
    return (struct generator){.routine = routine,
                              .function = function,
                              .on_return = new_instruction(OP_LABEL),
                              .place = function->place};
}

static void generate_body(struct generator *g) {
    generate_statement(g, g->function->body);
    g->place = g->function->place;
    if (g->function->returns_value)
        emit(g, OP_NO_VALUE);
    emit_label(g, g->on_return);
}

static void finish(struct routine *routine) {
    remove_unreachable(routine);
    for (const struct instruction *i = routine->first; i; i = i->next)
        if (i->op == OP_NO_VALUE)
            fail(i->place, "'%s' can end without returning a value", i->owner->name);
    check_index(routine);
    optimise(routine);
}

static bool later_argument_disturbs(const struct node *call, int index) {
    for (int i = index + 1; i < call->count; i++)
        if (disturbs(call->items[i], call->items[index]))
            return true;
    return false;
}

static void expand(struct generator *g, const struct node *call) {
    const struct function *function = call->function;
    struct generator inner = begin(g->routine, function);
    for (int i = 0; i < call->count; i++) {
        const struct node *parameter = function->parameters->items[i], *argument = call->items[i];
        if (!can_substitute(function, i, argument, g->routine->thread) ||
            later_argument_disturbs(call, i)) {
            generate_value(g, argument);
            argument = emit_save(g, parameter->name);
        }
        declare_local(&inner, parameter, argument);
    }
    generate_body(&inner);
}

static struct routine *compile_function(const struct function *function, int thread) {
    struct routine *routine = new_routine(function, thread);
    struct generator g = begin(routine, function);
    size_t count = (size_t)function->parameters->count;
    routine->parameters = allocate(count * sizeof(void *));
    routine->reads_parameter = allocate(count * sizeof(bool));
    for (size_t i = 0; i < count; i++) {
        const struct node *parameter = function->parameters->items[i];
        routine->parameters[i] = new_local(thread, parameter->name, g.place);
        declare_local(&g, parameter, new_cell_node(g.place, routine->parameters[i], 0));
    }
    const struct node *return_address = emit_save(&g, "return");
    generate_body(&g);
    emit_with(&g, OP_RET, return_address);
    finish(routine);
    return routine;
}

static void pass_argument(struct generator *g, const struct routine *callee, int index,
                          const struct node *value) {
    generate_store(g, new_cell_node(g->place, callee->parameters[index], 0), value);
}

static void call_routine(struct generator *g, const struct node *call) {
    struct routine **callee = &call->function->routine[g->routine->thread];
    if (!*callee)
        *callee = compile_function(call->function, g->routine->thread);

    /* A call in an argument may use the same parameter slots, so those before it have to wait. */
    int waiting = 0;
    for (int i = 0; i < call->count; i++)
        if (contains(call->items[i], N_CALL))
            waiting = i;
    const struct node **held = allocate((size_t)waiting * sizeof(void *));
    for (int i = 0; i < waiting; i++) {
        const struct node *argument = call->items[i];
        bool is_steady = argument->kind == N_NUMBER ||
                         (argument->kind == N_CELL && !later_argument_disturbs(call, i));
        held[i] = is_steady ? argument : generate_temporary(g, argument);
    }
    for (int i = waiting; i < call->count; i++)
        pass_argument(g, *callee, i, call->items[i]);
    for (int i = 0; i < waiting; i++)
        pass_argument(g, *callee, i, held[i]);
    emit(g, OP_CALL)->callee = *callee;
}

void generate_call(struct generator *g, const struct node *call) {
    if (!call->function) { /* at() */
        generate_value(g, call->items[0]);
        emit(g, OP_SETX)->is_at = true;
    } else if (is_expanded(call->function, g->routine->thread)) {
        expand(g, call);
    } else {
        call_routine(g, call);
    }
}

/* Appends what the routines in the list call, and what those call in turn. */
static void link_callees(struct routine *entry) {
    struct routine *last = entry;
    for (const struct routine *routine = entry; routine; routine = routine->next) {
        for (const struct instruction *i = routine->first; i; i = i->next) {
            if (i->callee && !i->callee->next && i->callee != last) {
                last->next = i->callee;
                last = i->callee;
            }
        }
    }
}

struct routine *compile_thread(int thread) {
    static const struct function idle = {.name = "(idle)"};
    const struct node *entry = entry_of(thread);
    const struct node *call = entry ? resolve_call(entry, NULL, thread) : NULL;
    struct routine *routine = new_routine(call ? call->function : &idle, thread);
    struct generator g = begin(routine, routine->function);
    count_call_sites(thread);
    generate_body(&g);
    emit_jump(&g, g.on_return); /* a thread that ends stays there */
    finish(routine);
    check_entry_index(routine);
    link_callees(routine);
    return routine;
}

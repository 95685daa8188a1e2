/* Statements and local declarations. */
#include "tools/seqc/calls.h"
#include "tools/seqc/fold.h"
#include "tools/seqc/generator.h"

#include <string.h>

static const struct node *resolved(const struct generator *g, const struct node *node) {
    return resolve(node, g->scope, g->routine->thread);
}

void declare_local(struct generator *g, const struct node *name, const struct node *meaning) {
    for (const struct scope *scope = g->scope; scope != g->block_start; scope = scope->outer)
        if (strcmp(scope->name, name->name) == 0)
            fail(name->place, "'%s' is already declared in this block", name->name);
    g->scope = bind_name(g->scope, name->name, meaning);
}

static void generate_declaration(struct generator *g, const struct node *node) {
    const struct node *meaning;
    if (node->kind == N_CONST || node->b) {
        meaning = resolve_declaration(node, g->scope);
    } else if (node->a) {
        generate_value(g, resolved(g, node->a));
        meaning = emit_save(g, node->name);
    } else {
        meaning = new_cell_node(g->place, new_local(g->routine->thread, node->name, g->place), 0);
    }
    declare_local(g, node, meaning);
}

static void generate_items(struct generator *g, const struct node *node) {
    for (int i = 0; i < node->count; i++)
        generate_statement(g, node->items[i]);
}

static void generate_block(struct generator *g, const struct node *node) {
    const struct scope *outer_start = g->block_start;
    g->block_start = g->scope;
    generate_items(g, node);
    g->scope = g->block_start;
    g->block_start = outer_start;
}

static void generate_assignment(struct generator *g, const struct node *node) {
    const struct node *target = resolve_target(node->a, g->scope, g->routine->thread);
    const struct node *value = resolved(g, node->b);
    if (node->kind == N_UPDATE) {
        if (target->kind == N_OUTPUT)
            fail(node->place, "the output '%s' cannot be read", target->name);
        if (target->kind == N_INDEXED &&
            (target->a->kind != N_CELL || disturbs(value, target->a))) {
            struct node *element = new_node(N_INDEXED, node->place, NULL, NULL);
            *element = *target;
            element->a = generate_temporary(g, target->a); /* so that it is evaluated once */
            target = element;
        }
        value = fold(node->operation, node->place, target, value);
    }
    generate_store(g, target, value);
}

static void generate_if(struct generator *g, const struct node *node) {
    const struct node *condition = resolved(g, node->a);
    if (condition->kind == N_NUMBER) {
        generate_statement(g, is_zero(condition) ? node->c : node->b);
        return;
    }
    struct instruction *otherwise = new_instruction(OP_LABEL), *end = new_instruction(OP_LABEL);
    generate_branch(g, condition, false, otherwise);
    generate_statement(g, node->b);
    emit_jump(g, end);
    emit_label(g, otherwise);
    generate_statement(g, node->c);
    emit_label(g, end);
}

/* The test is at the bottom, which saves a jump on every turn. */
static void generate_while(struct generator *g, const struct node *node) {
    const struct node *condition = resolved(g, node->a);
    struct instruction *top = new_instruction(OP_LABEL), *test = new_instruction(OP_LABEL);
    struct instruction *end = new_instruction(OP_LABEL), *outer_break = g->on_break;
    if (condition->kind != N_NUMBER || is_zero(condition))
        emit_jump(g, test);
    emit_label(g, top);
    g->on_break = end;
    generate_statement(g, node->b);
    g->on_break = outer_break;
    g->place = node->place;
    emit_label(g, test);
    generate_branch(g, condition, true, top);
    emit_label(g, end);
}

static void generate_return(struct generator *g, const struct node *node) {
    if (node->a)
        generate_value(g, resolved(g, node->a));
    else if (g->function->returns_value)
        fail(node->place, "'%s' must return a value", g->function->name);
    emit_jump(g, g->on_return);
}

void generate_statement(struct generator *g, const struct node *node) {
    if (!node)
        return;
    g->place = node->place;
    switch (node->kind) {
    case N_BLOCK:
        generate_block(g, node);
        break;
    case N_GROUP:
        generate_items(g, node);
        break;
    case N_CONST:
    case N_VAR:
        generate_declaration(g, node);
        break;
    case N_ASSIGN:
    case N_UPDATE:
        generate_assignment(g, node);
        break;
    case N_IF:
        generate_if(g, node);
        break;
    case N_WHILE:
        generate_while(g, node);
        break;
    case N_RETURN:
        generate_return(g, node);
        break;
    case N_BREAK:
        if (!g->on_break)
            fail(node->place, "break outside a loop");
        emit_jump(g, g->on_break);
        break;
    default:
        generate_call(g, resolve_call(node->a, g->scope, g->routine->thread));
    }
}

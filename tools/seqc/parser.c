#include "tools/seqc/parser.h"

#include "tools/seqc/lexer.h"
#include "tools/seqc/symbols.h"

#include <string.h>

enum { MAX_DEPTH = 500 };

struct parser {
    struct lexer lexer;
    int depth;
    bool returns_value; /* in the current function */
};

struct sign {
    const char *text;
    enum node_kind kind;
    int precedence;
};

static const struct sign BINARY[] = {
    {"||", N_EITHER, 1},      {"&&", N_BOTH, 2},     {"==", N_EQUAL, 3},   {"!=", N_UNEQUAL, 3},
    {"<", N_LESS, 4},         {">=", N_NOT_LESS, 4}, {">", N_GREATER, 4},  {"<=", N_NOT_GREATER, 4},
    {"|", N_OR, 5},           {"^", N_XOR, 6},       {"&", N_AND, 7},      {"<<", N_SHIFT_LEFT, 8},
    {">>", N_SHIFT_RIGHT, 8}, {"+", N_ADD, 9},       {"-", N_SUBTRACT, 9}, {"*", N_MULTIPLY, 10},
    {"/", N_DIVIDE, 10}};
static const struct sign UPDATES[] = {
    {"+=", N_ADD, 0}, {"-=", N_SUBTRACT, 0}, {"|=", N_OR, 0}, {"&=", N_AND, 0}, {"^=", N_XOR, 0}};

static struct place here(const struct parser *p) {
    return p->lexer.token.place;
}

static bool sees(const struct parser *p, const char *text) {
    return strcmp(p->lexer.token.text, text) == 0;
}

static bool take(struct parser *p, const char *text) {
    if (!sees(p, text))
        return false;
    lexer_advance(&p->lexer);
    return true;
}

static void expect(struct parser *p, const char *text) {
    if (!take(p, text))
        fail(here(p), "expected '%s' before '%s'", text, p->lexer.token.text);
}

static void descend(struct parser *p) {
    if (++p->depth > MAX_DEPTH)
        fail(here(p), "nested more than %d deep", MAX_DEPTH);
}

static struct node *named(struct parser *p, enum node_kind kind) {
    if (p->lexer.token.kind != TOKEN_NAME)
        fail(here(p), "expected a name before '%s'", p->lexer.token.text);
    struct node *node = new_node(kind, here(p), NULL, NULL);
    node->name = p->lexer.token.text;
    lexer_advance(&p->lexer);
    return node;
}

static const struct node *binary(struct parser *p, int precedence);

static const struct node *expression(struct parser *p) {
    return binary(p, 1);
}

static const struct node *expression_before(struct parser *p, const char *closing) {
    const struct node *node = expression(p);
    expect(p, closing);
    return node;
}

static void expression_list(struct parser *p, struct node *list, const char *closing) {
    while (!sees(p, closing)) {
        add_item(list, expression(p));
        if (!take(p, ","))
            break;
    }
    expect(p, closing);
}

static const struct node *reference(struct parser *p) {
    struct node *node = named(p, N_NAME);
    if (take(p, "[")) {
        node->kind = N_SUBSCRIPT;
        node->a = expression_before(p, "]");
    } else if (take(p, "(")) {
        node->kind = N_APPLY;
        expression_list(p, node, ")");
    }
    return node;
}

static const struct node *unary(struct parser *p) {
    struct token token = p->lexer.token;
    descend(p);
    if (take(p, "-"))
        return new_node(N_NEGATE, token.place, unary(p), NULL);
    if (take(p, "+"))
        return unary(p);
    if (take(p, "!"))
        return new_node(N_EQUAL, token.place, unary(p), new_number(token.place, 0));
    if (take(p, "("))
        return expression_before(p, ")");
    if (token.kind == TOKEN_NAME)
        return reference(p);
    if (token.kind != TOKEN_NUMBER)
        fail(token.place, "expected a value before '%s'", token.text);
    lexer_advance(&p->lexer);
    return new_number(token.place, token.value);
}

static const struct sign *seen_sign(const struct parser *p, const struct sign *signs,
                                    size_t count) {
    for (size_t i = 0; i < count; i++)
        if (sees(p, signs[i].text))
            return &signs[i];
    return NULL;
}

static const struct node *binary(struct parser *p, int precedence) {
    int depth = p->depth;
    const struct node *left = unary(p);
    for (;;) {
        const struct sign *sign = seen_sign(p, BINARY, COUNT(BINARY));
        if (!sign || sign->precedence < precedence)
            break;
        struct place place = here(p);
        descend(p);
        lexer_advance(&p->lexer);
        left = new_node(sign->kind, place, left, binary(p, sign->precedence + 1));
    }
    p->depth = depth;
    return left;
}

/* The comma-separated declarations that follow var, const, input or output. */
static const struct node *declarations(struct parser *p, enum node_kind kind) {
    struct node *group = new_node(N_GROUP, here(p), NULL, NULL);
    do {
        struct node *node = named(p, kind);
        if (kind == N_VAR && take(p, "[")) {
            node->b = expression_before(p, "]");
        } else if (kind != N_VAR || sees(p, "=")) {
            expect(p, "=");
            node->a = expression(p);
        }
        add_item(group, node);
    } while (take(p, ","));
    expect(p, ";");
    return group;
}

static const struct node *statement(struct parser *p);

static const struct node *block(struct parser *p) {
    struct node *node = new_node(N_BLOCK, here(p), NULL, NULL);
    expect(p, "{");
    while (!take(p, "}")) {
        if (p->lexer.token.kind == TOKEN_END)
            fail(node->place, "this '{' is never closed");
        add_item(node, statement(p));
    }
    return node;
}

static const struct node *body(struct parser *p) {
    if (sees(p, "{"))
        return block(p);
    struct node *node = new_node(N_BLOCK, here(p), NULL, NULL);
    add_item(node, statement(p));
    return node;
}

static struct node *guarded(struct parser *p, enum node_kind kind, struct place place) {
    expect(p, "(");
    const struct node *condition = expression_before(p, ")");
    return new_node(kind, place, condition, body(p));
}

static const struct node *assignment_or_call(struct parser *p) {
    struct place place = here(p);
    if (p->lexer.token.kind != TOKEN_NAME)
        fail(place, "expected a statement before '%s'", p->lexer.token.text);
    const struct node *target = reference(p);
    if (target->kind == N_APPLY) {
        expect(p, ";");
        return new_node(N_EVALUATE, place, target, NULL);
    }
    const struct sign *update = seen_sign(p, UPDATES, COUNT(UPDATES));
    expect(p, update ? update->text : "=");
    struct node *node =
        new_node(update ? N_UPDATE : N_ASSIGN, place, target, expression_before(p, ";"));
    if (update)
        node->operation = update->kind;
    return node;
}

static const struct node *any_statement(struct parser *p) {
    struct place place = here(p);
    if (sees(p, "{"))
        return block(p);
    if (take(p, "var"))
        return declarations(p, N_VAR);
    if (take(p, "const"))
        return declarations(p, N_CONST);
    if (take(p, "while"))
        return guarded(p, N_WHILE, place);
    if (take(p, "loop"))
        return new_node(N_WHILE, place, new_number(place, 1), block(p));
    if (take(p, "if")) {
        struct node *node = guarded(p, N_IF, place);
        if (take(p, "else"))
            node->c = body(p);
        return node;
    }
    if (take(p, "break")) {
        expect(p, ";");
        return new_node(N_BREAK, place, NULL, NULL);
    }
    if (take(p, "return")) {
        const struct node *value = take(p, ";") ? NULL : expression_before(p, ";");
        p->returns_value = p->returns_value || value;
        return new_node(N_RETURN, place, value, NULL);
    }
    return assignment_or_call(p);
}

static const struct node *statement(struct parser *p) {
    descend(p);
    const struct node *node = any_statement(p);
    p->depth--;
    return node;
}

static void function(struct parser *p) {
    struct function *f = allocate(sizeof *f);
    f->always_inline = take(p, "inline");
    expect(p, "func");
    struct node *head = named(p, N_GROUP);
    expect(p, "(");
    if (!sees(p, ")")) {
        do
            add_item(head, named(p, N_NAME));
        while (take(p, ","));
    }
    expect(p, ")");
    p->returns_value = false;
    f->name = head->name;
    f->place = head->place;
    f->parameters = head;
    f->body = block(p);
    f->returns_value = p->returns_value;
    declare_symbol(f->name, f->place)->function = f;
}

static void globals(struct parser *p, enum node_kind kind) {
    const struct node *group = declarations(p, kind);
    for (int i = 0; i < group->count; i++)
        declare_symbol(group->items[i]->name, group->items[i]->place)->declaration =
            group->items[i];
}

static void table(struct parser *p) {
    struct node *node = named(p, N_TABLE);
    expect(p, "=");
    expect(p, "{");
    expression_list(p, node, "}");
    take(p, ";");
    declare_symbol(node->name, node->place)->declaration = node;
}

static void thread(struct parser *p) {
    int number = sees(p, "1");
    if (!take(p, "0") && !take(p, "1"))
        fail(here(p), "the threads are 0 and 1");
    declare_entry(number, named(p, N_APPLY));
    expect(p, ";");
}

static void name_list(struct parser *p, struct node *list) {
    do
        add_item(list, named(p, N_NAME));
    while (take(p, ","));
    expect(p, ";");
}

static void open_names(const struct node *list, enum access access) {
    for (int i = 0; i < list->count; i++)
        open_symbol(list->items[i]->name, list->items[i]->place, access);
}

void parse_file(const char *path) {
    struct parser parser = {0}, *p = &parser;
    struct node offered = {0}, shared = {0};
    lexer_open(&p->lexer, path);
    while (p->lexer.token.kind != TOKEN_END) {
        if (take(p, "offer"))
            name_list(p, &offered);
        else if (take(p, "share"))
            name_list(p, &shared);
        else if (take(p, "const"))
            globals(p, N_CONST);
        else if (take(p, "var"))
            globals(p, N_VAR);
        else if (take(p, "input"))
            globals(p, N_PORT_IN);
        else if (take(p, "output"))
            globals(p, N_PORT_OUT);
        else if (take(p, "table"))
            table(p);
        else if (take(p, "thread"))
            thread(p);
        else if (sees(p, "func") || sees(p, "inline"))
            function(p);
        else
            fail(here(p), "expected a declaration before '%s'", p->lexer.token.text);
    }
    open_names(&offered, OFFERED);
    open_names(&shared, SHARED);
}

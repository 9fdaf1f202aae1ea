/* Equivalent-literal substitution. The literals of a strongly connected component of the binary
   implications are equivalent, and the one with the lowest variable stands for them all.

   The components are found as in Tarjan, "Depth-First Search and Linear Graph Algorithms", with a
   stack in place of recursion. */

typedef struct {
  int number; /* In the order of the visits, from 1. */
  int low;    /* The lowest number that it reaches among the open literals. */
  int edges_done;
  int representative; /* 0 while its component is open. */
} Node;

static Node *nodes; /* Indexed by literals. */
static int visits;
static Ints path, open_literals;
static Clauses equivalences;

static void enter_node(int literal) {
  nodes[literal].number = nodes[literal].low = ++visits;
  PUSH(path, literal);
  PUSH(open_literals, literal);
}

static void close_component(int root) {
  int start = open_literals.size - 1, lowest = root;
  for (; open_literals.at[start] != root; start--)
    if (abs(open_literals.at[start]) < abs(lowest)) lowest = open_literals.at[start];
  while (open_literals.size > start) nodes[POP(open_literals)].representative = lowest;
}

static void find_components_from(int root) {
  enter_node(root);
  while (path.size) {
    int literal = TOP(path);
    Node *node = &nodes[literal];
    if (node->edges_done == occurrences[-literal].size) {
      path.size--;
      if (node->low == node->number) close_component(literal);
      continue;
    }
    const Clause *edge = occurrences[-literal].at[node->edges_done];
    int next = edge->literals[0] == -literal ? edge->literals[1] : edge->literals[0];
    if (!nodes[next].number) {
      enter_node(next);
      continue;
    }
    if (!nodes[next].representative && nodes[next].low < node->low) node->low = nodes[next].low;
    node->edges_done++;
  }
}

static void find_components(void) {
  if (!nodes) nodes = by_literal(sizeof *nodes);
  memset(nodes - variable_count, 0, (2 * (size_t)variable_count + 1) * sizeof *nodes);
  visits = 0;
  for (int i = 0; i < clauses.size; i++)
    if (clauses.at[i]->size == 2) list_occurrences(clauses.at[i]);
  for (int literal = -variable_count; literal <= variable_count; literal++)
    if (literal && !nodes[literal].number) find_components_from(literal);
}

/* The cycle may run through learnt clauses, so the equivalence gets irredundant ones of its own. */
static void derive_half_equivalence(int literal) {
  draft.size = 0;
  PUSH(draft, literal);
  PUSH(draft, -nodes[literal].representative);
  PUSH(equivalences, derive_draft(false, 0));
}

static void substitute_in(Clause *c) {
  bool changed = false;
  draft.size = 0;
  for (int i = 0; i < c->size; i++) {
    int literal = c->literals[i];
    PUSH(draft, nodes[literal].representative);
    if (TOP(draft) != literal) changed = true;
  }
  if (!changed) return;
  if (normalise_draft()) replace_by_draft(c);
  else forget(c);
}

static void substitute(void) {
  find_components();
  for (int v = 1; v <= variable_count; v++) {
    if (nodes[v].representative != nodes[-v].representative) continue;
    /* Each value of v implies the other, so propagating this unit refutes the formula. */
    derive_unit(v);
    return;
  }
  int old_clauses = clauses.size;
  for (int v = 1; v <= variable_count; v++) {
    if (nodes[v].representative == v) continue;
    derive_half_equivalence(v);
    derive_half_equivalence(-v);
    variables[v].eliminated = true;
  }
  for (int i = 0; i < old_clauses; i++) substitute_in(clauses.at[i]);
  while (equivalences.size) {
    Clause *half = POP(equivalences);
    weaken(half, half->literals[0]);
  }
}

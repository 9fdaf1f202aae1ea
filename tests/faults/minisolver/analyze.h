/* The first UIP, and recursive minimisation with a stack of its own. */

static Integers learnt, stack, marked;
static unsigned analysis;

#define OF(literal) (variables[VAR(literal)])
#define SEEN(literal) (OF(literal).seen == analysis)

/* Whether the other literals of the learnt clause make this one false. */
static bool redundant(Literal literal) {
  if (!OF(literal).reason) return false;
  stack.size = marked.size = 0;
  push(stack, literal);
  while (stack.size) {
    Literal top = stack.items[--stack.size];
    Clause *reason = AT(OF(top).reason);
    for (unsigned k = 1; k < reason->size; k++) {
      Literal other = reason->literals[k];
      if (SEEN(other) || !OF(other).level) continue;
      if (!OF(other).reason) {
        for (unsigned i = 0; i < marked.size; i++) OF(marked.items[i]).seen = 0;
        return false;
      }
      OF(other).seen = analysis;
      push(marked, other);
      push(stack, other);
    }
  }
  return true;
}

static void minimise(void) {
  unsigned kept = 1;
  for (unsigned i = 1; i < learnt.size; i++)
    if (!redundant(learnt.items[i])) learnt.items[kept++] = learnt.items[i];
  learnt.size = kept;
}

/* Fill `learnt`, with the asserting literal first. */
static void analyze(Reference conflict) {
  unsigned open = 0, index = trail.size, first = 0;
  Clause *clause = AT(conflict);
  analysis++;
  learnt.size = 0;
  push(learnt, 0);
  for (;; first = 1) {
    if (clause->learnt) bump_clause(clause);
    for (unsigned k = first; k < clause->size; k++) {
      Literal literal = clause->literals[k];
      if (SEEN(literal) || OF(literal).level == 0) continue;
      OF(literal).seen = analysis;
      bump_variable(VAR(literal));
      if (OF(literal).level == LEVEL) open++;
      else push(learnt, literal);
    }
    do index--;
    while (!SEEN(trail.items[index]));
    OF(trail.items[index]).seen = 0;
    if (!--open) break;
    clause = AT(OF(trail.items[index]).reason);
  }
  learnt.items[0] = NOT(trail.items[index]);
  minimise();
}

/* Bring the literal of the next highest level to the second place, and return that level. */
static int asserting_level(void) {
  if (learnt.size == 1) return 0;
  unsigned best = 1;
  for (unsigned i = 2; i < learnt.size; i++)
    if (OF(learnt.items[i]).level > OF(learnt.items[best]).level) best = i;
  Literal second = learnt.items[best];
  learnt.items[best] = learnt.items[1], learnt.items[1] = second;
  return OF(second).level;
}

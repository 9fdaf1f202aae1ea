/* The search loop, with Luby restarts and phase saving. */

/* 1, 1, 2, 1, 1, 2, 4, ... for i from 1 on. */
static unsigned luby(unsigned i) {
  unsigned full = 1;
  while (full < i) full = 2 * full + 1;
  return full == i ? (full + 1) / 2 : luby(i - full / 2);
}

static void learn(Reference conflict) {
  analyze(conflict);
  int level = asserting_level();
  log_lemma(learnt.items, learnt.size);
  backtrack(level);
  if (learnt.size == 1) {
    imply_unit(learnt.items[0]);
  } else {
    Reference reference = attach(learnt.items, learnt.size, true);
    bump_clause(AT(reference));
    imply(reference);
  }
  variable_bump /= 0.95;
  clause_bump /= 0.999;
}

static bool decide(void) {
  while (heap.size) {
    int variable = heap_pop();
    if (values[2 * variable]) continue;
    Literal literal = 2 * variable + variables[variable].negative;
    trace_number("decide ", dimacs(literal));
    push(level_starts, trail.size);
    assign(literal, NONE);
    return true;
  }
  return false;
}

static bool search(void) {
  unsigned restarts = 0, conflicts = 0; /* Since the last restart. */
  double learnt_limit = 100 + originals.size / 3;
  for (;;) {
    Reference conflict = propagate();
    if (conflict) {
      if (LEVEL == 0) return false;
      learn(conflict);
      conflicts++;
    } else if (conflicts >= 100 * luby(restarts + 1)) {
      restarts++, conflicts = 0;
      backtrack(0);
    } else {
      if (LEVEL == 0) simplify();
      if (learnts.size >= learnt_limit) reduce(), learnt_limit *= 1.1;
      if (!decide()) return true;
    }
  }
}

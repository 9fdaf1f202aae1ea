/* The main loop, Luby restarts, and the shortcut for formulas that need no search. */

static long long last_restart;
static long long luby_count = 1, luby_term = 1;

static bool restarting(void) {
  return option.restart && conflicts - last_restart >= option.restartint * luby_term;
}

/* The next term comes from Knuth's reluctant doubling. */
static void restart(void) {
  backtrack(0);
  last_restart = conflicts;
  if ((luby_count & -luby_count) == luby_term) luby_count++, luby_term = 1;
  else luby_term *= 2;
}

/* Gives every free variable this sign, in order, and gives up at the first conflict. */
static bool lucky_with(int sign) {
  for (int v = 1; v <= variable_count; v++) {
    if (values[v]) continue;
    decide(sign * v);
    if (propagate()) {
      backtrack(0);
      return false;
    }
  }
  return true;
}

static Answer search(void) {
  while (!refuted) {
    Clause *conflict = propagate();
    if (refuted) break;
    if (conflict) analyze(conflict);
    else if (option.conflicts >= 0 && conflicts >= option.conflicts) return UNKNOWN;
    else if (restarting()) restart();
    else if (reducing()) reduce();
    else if (due_technique()) simplify(due_technique());
    else {
      int decision = next_decision();
      if (!decision) return SATISFIABLE;
      decide(decision);
    }
  }
  return UNSATISFIABLE;
}

static Answer solve(void) {
  if (refuted || propagate()) return UNSATISFIABLE;
  fill_heap();
  if (option.lucky && (lucky_with(-1) || lucky_with(1))) return SATISFIABLE;
  return search();
}

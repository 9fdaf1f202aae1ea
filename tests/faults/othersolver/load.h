/* Taking in variables and clauses. Units get their values at once, and are propagated only when
   the search begins, so any two literals of a clause may be watched. */

static void declare_up_to(int v) {
  if (v >= var_capacity) {
    int capacity = v + v / 2 + 1;
    vars = resized(vars, var_capacity, capacity, sizeof *vars);
    lits = resized(lits, 2 * (size_t)var_capacity, 2 * (size_t)capacity, sizeof *lits);
    var_capacity = capacity;
  }
  while (last_var < v) enqueue(++last_var);
}

/* Removes repeated literals. Returns false if the clause is always true. */
static bool tidy(List *clause) {
  bool needed = true;
  int count = 0;
  for (int i = 0; i < clause->count; i++) {
    int literal = clause->items[i];
    if (lits[negated(literal)].in_clause) needed = false;
    if (lits[literal].in_clause) continue;
    lits[literal].in_clause = true;
    clause->items[count++] = literal;
  }
  clause->count = count;
  for (int i = 0; i < count; i++) lits[clause->items[i]].in_clause = false;
  return needed;
}

static void contradict(Span clause) {
  step_clause("conflict", clause);
  contradiction = true;
}

static void load_unit(Span unit) {
  if (truth(unit.literals[0]) == FREE) force(unit, NO_REASON);
  else if (truth(unit.literals[0]) == FALSE) contradict(unit);
}

static void load_clause(List *clause) {
  if (contradiction || !tidy(clause)) return;
  if (clause->count == 0) contradict(span_of(clause));
  else if (clause->count == 1) load_unit(span_of(clause));
  else if (clause->count == 2) add_binary(clause->items[0], clause->items[1]);
  else add_long(span_of(clause), 0);
}

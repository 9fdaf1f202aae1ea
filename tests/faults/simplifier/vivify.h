/* Vivification (Piette, Hamadi and Saïs, "Vivifying Propositional Clausal Formulae").

   The literals of a clause are made false one by one, and propagated without that clause. A
   conflict, or a literal that gets a value by itself, may show that fewer of them suffice. */

/* Drafts the negated decisions that falsified this clause, or made it imply its true literal.
   Returns whether that took a learnt clause. */
static bool draft_decisions_behind(const Clause *last) {
  bool took_learnt = last->learnt;
  draft.size = 0;
  for (int i = 0; i < last->size; i++) see(last->literals[i]);
  for (int next = 0; next < touched.size; next++) {
    int v = touched.at[next];
    const Clause *reason = variables[v].reason;
    if (reason) {
      if (reason->learnt) took_learnt = true;
      for (int i = 0; i < reason->size; i++) see(reason->literals[i]);
    } else {
      PUSH(draft, values[v] > 0 ? -v : v);
    }
  }
  clear_seen();
  return took_learnt;
}

/* Drafts the literals that are needed. Returns whether the formula can do without the clause. */
static bool draft_needed_literals(const Clause *c) {
  for (int i = 0; i < c->size; i++) {
    int literal = c->literals[i];
    if (values[literal] < 0) continue;
    if (values[literal] > 0) {
      bool took_learnt = draft_decisions_behind(variable(literal)->reason);
      PUSH(draft, literal);
      return c->learnt || !took_learnt;
    }
    decide(-literal);
    const Clause *conflict = propagate();
    if (conflict) return !draft_decisions_behind(conflict);
  }
  draft_decisions_behind(c);
  return false;
}

static void vivify_clause(Clause *c) {
  ignored = c;
  bool needless = draft_needed_literals(c);
  ignored = NULL;
  backtrack(0);
  if (draft.size < c->size) {
    replace_by_draft(c);
    propagate();
  } else if (needless && option.vivifyimplied) {
    forget(c);
  }
}

static bool worth_vivifying(const Clause *c) {
  if (c->vivified || (c->learnt && c->glue > option.vivifyglue)) return false;
  return !satisfied(c->literals, c->size);
}

/* The newest clauses go first. When all have been tried, all may be tried again. */
static void vivify(void) {
  int left = clauses.size;
  probing = true;
  while (left && round_goes_on()) {
    Clause *c = clauses.at[--left];
    if (!worth_vivifying(c)) continue;
    c->vivified = true;
    vivify_clause(c);
  }
  probing = false;
  if (left) return;
  for (int i = 0; i < clauses.size; i++) clauses.at[i]->vivified = false;
}

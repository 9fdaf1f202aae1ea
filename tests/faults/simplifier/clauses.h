/* Adding, removing and listing clauses, with the lines that the proof and the trace need. */

static void watch_literal(int literal, Clause *c, int blocker) {
  Watch watch = {c, blocker};
  PUSH(watches[literal], watch);
}

static void watch_clause(Clause *c) {
  watch_literal(c->literals[0], c, c->literals[1]);
  watch_literal(c->literals[1], c, c->literals[0]);
}

/* Stores the draft, which has at least two literals. */
static Clause *store_draft(bool learnt, int glue) {
  Clause *c = zeroed(1, sizeof *c + draft.size * sizeof *c->literals);
  c->learnt = learnt;
  c->glue = glue;
  c->resume = 2;
  c->size = draft.size;
  memcpy(c->literals, draft.at, draft.size * sizeof *c->literals);
  PUSH(clauses, c);
  watch_clause(c);
  return c;
}

static bool satisfied(const int *literals, int size) {
  for (int i = 0; i < size; i++)
    if (values[literals[i]] > 0) return true;
  return false;
}

static void draft_without(const Clause *c, int left_out) {
  draft.size = 0;
  for (int i = 0; i < c->size; i++)
    if (c->literals[i] != left_out) PUSH(draft, c->literals[i]);
}

static void drop_false_from_draft(void) {
  int kept = 0;
  for (int i = 0; i < draft.size; i++)
    if (values[draft.at[i]] >= 0) draft.at[kept++] = draft.at[i];
  draft.size = kept;
}

/* Drops repeated literals from the draft. Returns false if it is a tautology. */
static bool normalise_draft(void) {
  bool tautology = false;
  int kept = 0;
  for (int i = 0; i < draft.size; i++) {
    int literal = draft.at[i];
    if (marks[-literal]) tautology = true;
    if (!marks[literal]) draft.at[kept++] = literal;
    marks[literal] = true;
  }
  draft.size = kept;
  for (int i = 0; i < kept; i++) marks[draft.at[i]] = false;
  return !tautology;
}

static void mark_clause(const Clause *c, bool mark) {
  for (int i = 0; i < c->size; i++) marks[c->literals[i]] = mark;
}

static void derive_unit(int literal) {
  log_learn(&literal, 1);
  assign_unit(literal);
}

/* Adds the draft at level 0. Returns NULL if it is satisfied, a unit or empty. */
static Clause *derive_draft(bool learnt, int glue) {
  if (satisfied(draft.at, draft.size)) return NULL;
  drop_false_from_draft();
  if (draft.size == 0) {
    trace_clause("learn", 0, NULL, 0);
    trace_conflict(NULL, 0);
    refute();
    return NULL;
  }
  if (draft.size == 1) {
    derive_unit(draft.at[0]);
    return NULL;
  }
  log_learn(draft.at, draft.size);
  Clause *c = store_draft(learnt, glue);
  if (!learnt) trace_keep(c);
  return c;
}

static void forget(Clause *c) {
  log_forget(c->literals, c->size);
  c->garbage = true;
}

/* The draft takes the place of a clause that follows from it. */
static Clause *replace_by_draft(Clause *old) {
  Clause *c = derive_draft(old->learnt, old->glue);
  forget(old);
  return c;
}

/* The trace needs no line for this, as it compares clauses without such literals. */
static void drop_false_literals(Clause *c) {
  draft_without(c, 0);
  drop_false_from_draft();
  if (draft.size == c->size) return;
  proof_step('a', draft.at, draft.size);
  proof_step('d', c->literals, c->size);
  memcpy(c->literals, draft.at, draft.size * sizeof *c->literals);
  c->size = draft.size;
  c->resume = 2;
}

/* Frees the garbage, and watches the first two literals of every other clause anew. */
static void collect_garbage(void) {
  for (int literal = -variable_count; literal <= variable_count; literal++)
    watches[literal].size = occurrences[literal].size = 0;
  int kept = 0;
  for (int i = 0; i < clauses.size; i++) {
    Clause *c = clauses.at[i];
    if (c->garbage) {
      free(c);
    } else {
      clauses.at[kept++] = c;
      watch_clause(c);
    }
  }
  clauses.size = kept;
}

/* Level 0 must be fully propagated. Afterwards no clause has a literal with a value. */
static void clean_clauses(void) {
  for (int i = 0; i < clauses.size; i++) {
    Clause *c = clauses.at[i];
    if (satisfied(c->literals, c->size)) forget(c);
    else drop_false_literals(c);
  }
  collect_garbage();
}

static void list_occurrences(Clause *c) {
  for (int i = 0; i < c->size; i++) PUSH(occurrences[c->literals[i]], c);
}

static void list_irredundant_occurrences(void) {
  for (int i = 0; i < clauses.size; i++)
    if (!clauses.at[i]->learnt) list_occurrences(clauses.at[i]);
}

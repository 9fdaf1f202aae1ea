/* The lemma of the first unique implication point. It loses each literal whose reason lies within
   it, and each that a binary clause of the asserting literal resolves away. */

static List lemma;
static List met_vars;
static int pending; /* Literals of the current level that are met and not yet resolved. */

/* The false literals of a variable's reason. The span holds until the next call. */
static Span antecedents(int v) {
  static int partner;
  int reason = vars[v].reason;
  if (reason < 0) {
    partner = -reason;
    return (Span){&partner, 1};
  }
  const Clause *c = clause_at(reason);
  return (Span){c->literals + 1, c->size - 1};
}

static void meet(Span clause) {
  for (int i = 0; i < clause.size; i++) {
    int literal = clause.literals[i];
    Var *var = &vars[var_of(literal)];
    if (var->met || var->depth == 0) continue;
    var->met = true;
    append(&met_vars, var_of(literal));
    if (var->depth == frames.count) pending++;
    else append(&lemma, literal);
  }
}

static void resolve(void) {
  lemma.count = 0;
  append(&lemma, 0);
  meet(conflict);
  for (int i = assigned.count - 1;; i--) {
    int v = var_of(assigned.items[i]);
    if (!vars[v].met) continue;
    if (--pending == 0) {
      lemma.items[0] = negated(assigned.items[i]);
      return;
    }
    if (vars[v].reason > 0) renew_lives(clause_at(vars[v].reason));
    meet(antecedents(v));
  }
}

static bool reason_within_lemma(int v) {
  if (vars[v].reason == NO_REASON) return false;
  Span rest = antecedents(v);
  for (int i = 0; i < rest.size; i++) {
    const Var *var = &vars[var_of(rest.literals[i])];
    if (!var->met && var->depth > 0) return false;
  }
  return true;
}

static void shorten_by_reasons(void) {
  int count = 1;
  for (int i = 1; i < lemma.count; i++)
    if (!reason_within_lemma(var_of(lemma.items[i]))) lemma.items[count++] = lemma.items[i];
  lemma.count = count;
}

/* With the asserting literal a, the clause (a b) takes -b out of the lemma. */
static void shorten_by_binaries(void) {
  const List *partners = &lits[lemma.items[0]].implied;
  for (int i = 1; i < lemma.count; i++) lits[lemma.items[i]].in_clause = true;
  for (int i = 0; i < partners->count; i++) lits[negated(partners->items[i])].in_clause = false;
  int count = 1;
  for (int i = 1; i < lemma.count; i++) {
    int literal = lemma.items[i];
    if (lits[literal].in_clause) lemma.items[count++] = literal;
    lits[literal].in_clause = false;
  }
  lemma.count = count;
}

static int by_stamp(const void *a, const void *b) {
  long long left = vars[*(const int *)a].stamp, right = vars[*(const int *)b].stamp;
  return left < right ? -1 : left > right;
}

/* The variables keep their order among themselves. */
static void bump_met_vars(void) {
  qsort(met_vars.items, met_vars.count, sizeof(int), by_stamp);
  for (int i = 0; i < met_vars.count; i++) {
    move_to_front(met_vars.items[i]);
    vars[met_vars.items[i]].met = false;
  }
  met_vars.count = 0;
}

static int lemma_glue(void) {
  static List counted_at; /* For each level, the last conflict at which it was counted. */
  while (counted_at.count <= frames.count) append(&counted_at, 0);
  int glue = 0;
  for (int i = 0; i < lemma.count; i++) {
    int *when = &counted_at.items[depth_of(lemma.items[i])];
    if (*when != (int)conflict_count) glue++;
    *when = (int)conflict_count;
  }
  return glue;
}

/* Leaves the result in `lemma`, and returns its glue. */
static int derive_lemma(void) {
  resolve();
  shorten_by_reasons();
  shorten_by_binaries();
  bump_met_vars();
  drat_add(span_of(&lemma));
  step_clause("learn", span_of(&lemma));
  return lemma_glue();
}

/* Learning the clause of the first unique implication point, and choosing how far to go back. */

static Ints touched; /* The variables whose flags must be cleared. */

/* Returns whether this is the first time. */
static bool see(int literal) {
  Variable *v = variable(literal);
  if (v->seen || !v->level) return false;
  v->seen = true;
  PUSH(touched, abs(literal));
  return true;
}

static void clear_seen(void) {
  while (touched.size) {
    Variable *v = &variables[POP(touched)];
    v->seen = v->removable = v->poisoned = false;
  }
}

static int highest_level(const Clause *c) {
  int highest = 0;
  for (int i = 0; i < c->size; i++)
    if (variable(c->literals[i])->level > highest) highest = variable(c->literals[i])->level;
  return highest;
}

static int literals_on_level(const Clause *c, int wanted) {
  int count = 0;
  for (int i = 0; i < c->size; i++)
    if (variable(c->literals[i])->level == wanted) count++;
  return count;
}

/* Leaves the clause in the draft, with the negated implication point first. */
static void resolve_to_first_uip(Clause *conflict, int conflict_level) {
  int open = 0, place = trail.size, uip;
  draft.size = 0;
  PUSH(draft, 0);
  for (Clause *c = conflict;; c = variable(uip)->reason) {
    c->used = true;
    for (int i = 0; i < c->size; i++) {
      int literal = c->literals[i];
      if (!see(literal)) continue;
      if (variable(literal)->level == conflict_level) open++;
      else PUSH(draft, literal);
    }
    do uip = trail.at[--place];
    while (!variable(uip)->seen || variable(uip)->level != conflict_level);
    if (--open == 0) break;
  }
  draft.at[0] = -uip;
}

static bool implied_by_draft(int literal, int depth) {
  Variable *v = variable(literal);
  if (!v->level || v->removable || (depth && v->seen)) return true;
  if (!v->reason || v->poisoned || depth > option.minimizedepth) return false;
  bool implied = true;
  for (int i = 0; implied && i < v->reason->size; i++) {
    int other = v->reason->literals[i];
    if (other != -literal) implied = implied_by_draft(other, depth + 1);
  }
  v->removable = implied;
  v->poisoned = !implied;
  PUSH(touched, abs(literal));
  return implied;
}

static void minimize_draft(void) {
  int kept = 1;
  for (int i = 1; i < draft.size; i++)
    if (!implied_by_draft(draft.at[i], 0)) draft.at[kept++] = draft.at[i];
  draft.size = kept;
}

static int by_falling_level(const void *left, const void *right) {
  int a = *(const int *)left, b = *(const int *)right;
  if (variable(a)->level != variable(b)->level) return variable(b)->level - variable(a)->level;
  return abs(a) - abs(b);
}

/* The draft must be sorted by level. */
static int draft_glue(void) {
  int glue = 1;
  for (int i = 1; i < draft.size; i++)
    if (variable(draft.at[i])->level != variable(draft.at[i - 1])->level) glue++;
  return glue;
}

static bool going_chronologically(int jump) {
  return option.chrono && conflicts > option.chronodelay && jump > option.chronolevelim;
}

static void learn_draft(int conflict_level) {
  if (draft.size == 1) {
    backtrack(0);
    derive_unit(draft.at[0]);
    return;
  }
  qsort(draft.at, draft.size, sizeof *draft.at, by_falling_level);
  log_learn(draft.at, draft.size);
  Clause *c = store_draft(true, draft_glue());
  int asserting_level = variable(draft.at[1])->level;
  if (going_chronologically(conflict_level - asserting_level)) backtrack(conflict_level - 1);
  else backtrack(asserting_level);
  imply(c->literals[0], c);
}

static void analyze(Clause *conflict) {
  conflicts++;
  int conflict_level = highest_level(conflict);
  if (literals_on_level(conflict, conflict_level) == 1) {
    /* The clause is a unit one level down, where propagation will find it. */
    backtrack(conflict_level - 1);
    return;
  }
  resolve_to_first_uip(conflict, conflict_level);
  for (int i = 0; i < touched.size; i++) bump(touched.at[i]);
  decay_scores();
  if (option.minimize) minimize_draft();
  clear_seen();
  learn_draft(conflict_level);
}

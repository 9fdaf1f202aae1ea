/* Deleting clauses: idle learnt ones, and those that are satisfied at level 0. */

static bool locked(Reference reference) {
  Literal implied = AT(reference)->literals[0];
  return values[implied] > 0 && OF(implied).reason == reference;
}

static void discard(Clause *clause) {
  proof_delete(clause->literals, clause->size);
  trace_clause("forget ", clause->literals, clause->size);
  clause->deleted = true;
}

static void move_clauses(References *list, int *old) {
  unsigned kept = 0;
  for (unsigned i = 0; i < list->size; i++) {
    Clause *clause = (Clause *)(old + list->items[i]);
    if (clause->deleted) continue;
    list->items[kept++] = clause->moved = allocate(clause->literals, clause->size);
    AT(clause->moved)->learnt = clause->learnt;
    AT(clause->moved)->activity = clause->activity;
  }
  list->size = kept;
}

/* Copy the clauses that are left to a new arena, and mend every reference. */
static void collect(void) {
  int *old = arena.items;
  arena = (Integers){0};
  move_clauses(&originals, old);
  move_clauses(&learnts, old);
  for (Watches *list = watches; list < watches + 2 * variable_count; list++) {
    unsigned kept = 0;
    for (unsigned i = 0; i < list->size; i++) {
      Watch watch = list->items[i];
      watch.clause = ((Clause *)(old + watch.clause))->moved;
      if (watch.clause) list->items[kept++] = watch;
    }
    list->size = kept;
  }
  for (unsigned i = 0; i < trail.size; i++) {
    Reference *reason = &OF(trail.items[i]).reason;
    if (*reason) *reason = ((Clause *)(old + *reason))->moved;
  }
  free(old);
}

static int idlest_first(const void *a, const void *b) {
  Reference x = *(const Reference *)a, y = *(const Reference *)b;
  if (AT(x)->activity != AT(y)->activity) return AT(x)->activity < AT(y)->activity ? -1 : 1;
  return x < y ? -1 : 1;
}

static void reduce(void) {
  qsort(learnts.items, learnts.size, sizeof(Reference), idlest_first);
  for (unsigned i = 0; i < learnts.size / 2; i++)
    if (AT(learnts.items[i])->size > 2 && !locked(learnts.items[i])) discard(AT(learnts.items[i]));
  collect();
}

static bool satisfied(Clause *clause) {
  for (unsigned k = 0; k < clause->size; k++)
    if (values[clause->literals[k]] > 0) return true;
  return false;
}

/* Take out the false literals. Neither watch is one, since the clause is not satisfied. */
static void trim(Clause *clause) {
  static Integers rest;
  rest.size = 0;
  for (unsigned k = 0; k < clause->size; k++)
    if (!values[clause->literals[k]]) push(rest, clause->literals[k]);
  if (rest.size == clause->size) return;
  log_lemma(rest.items, rest.size);
  proof_delete(clause->literals, clause->size);
  if (clause->learnt) trace_clause("forget ", clause->literals, clause->size);
  memcpy(clause->literals, rest.items, rest.size * sizeof(Literal));
  clause->size = rest.size;
}

static void simplify_list(References *list) {
  for (unsigned i = 0; i < list->size; i++) {
    if (satisfied(AT(list->items[i]))) discard(AT(list->items[i]));
    else trim(AT(list->items[i]));
  }
}

static void simplify(void) {
  static unsigned facts;
  if (facts == trail.size) return;
  for (; facts < trail.size; facts++) /* Their reasons are about to go. */
    if (OF(trail.items[facts]).reason) proof_add(&trail.items[facts], 1);
  simplify_list(&learnts);
  simplify_list(&originals);
  collect();
}

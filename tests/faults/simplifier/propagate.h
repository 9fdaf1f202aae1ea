/* Unit propagation with two watched literals and blockers. The search for a new watch goes round
   from where it last ended (Gent, "Optimal Implementation of Watched Literals"). */

static Clause *ignored; /* The clause that is being vivified. */

/* Returns the place of an unwatched literal that is not false, or 0. */
static int find_watch(Clause *c) {
  for (int i = c->resume; i < c->size; i++)
    if (values[c->literals[i]] >= 0) return c->resume = i;
  for (int i = 2; i < c->resume; i++)
    if (values[c->literals[i]] >= 0) return c->resume = i;
  return 0;
}

/* Returns whether the watch stays in the list of the false literal. */
static bool visit(Watch *watch, int false_literal, Clause **conflict) {
  if (values[watch->blocker] > 0) return true;
  Clause *c = watch->clause;
  ticks++;
  if (c->garbage) return false;
  if (c == ignored) return true;
  int other = c->literals[0] == false_literal ? c->literals[1] : c->literals[0];
  c->literals[0] = watch->blocker = other;
  c->literals[1] = false_literal;
  if (values[other] > 0) return true;
  int place = find_watch(c);
  if (place) {
    c->literals[1] = c->literals[place];
    c->literals[place] = false_literal;
    watch_literal(c->literals[1], c, other);
    return false;
  }
  if (values[other] < 0) *conflict = c;
  else imply(other, c);
  return true;
}

/* Returns a clause that is all false, or NULL. At level 0 such a clause refutes the formula. */
static Clause *propagate(void) {
  Clause *conflict = NULL;
  while (!conflict && propagated < trail.size) {
    int false_literal = -trail.at[propagated++], kept = 0;
    Watches *list = &watches[false_literal];
    for (int i = 0; i < list->size; i++) {
      Watch watch = list->at[i];
      if (conflict || visit(&watch, false_literal, &conflict)) list->at[kept++] = watch;
    }
    list->size = kept;
    ticks++;
  }
  if (conflict) trace_conflict(conflict->literals, conflict->size);
  if (conflict && !level) refute();
  return conflict;
}

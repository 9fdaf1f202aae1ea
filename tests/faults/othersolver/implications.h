/* Unit propagation. All binary clauses go first, and then the longer ones of one literal. */

static Span conflict;
static int binary_conflict[2];

static bool propagate_binaries(int falsified) {
  const List *implied = &lits[falsified].implied;
  for (int i = 0; i < implied->count; i++) {
    int pair[2] = {implied->items[i], falsified};
    if (truth(pair[0]) == FREE) {
      force((Span){pair, 2}, -falsified);
    } else if (truth(pair[0]) == FALSE) {
      memcpy(binary_conflict, pair, sizeof pair);
      conflict = (Span){binary_conflict, 2};
      return false;
    }
  }
  return true;
}

/* Tries each unwatched literal once, going round, and swaps one that is not false into the second
   place. */
static bool replace_second_watch(Clause *c) {
  for (int tries = c->size - 2; tries > 0; tries--) {
    int candidate = c->literals[c->scan];
    if (truth(candidate) != FALSE) {
      c->literals[c->scan] = c->literals[1];
      c->literals[1] = candidate;
      return true;
    }
    if (++c->scan == c->size) c->scan = 2;
  }
  return false;
}

/* The last pair takes the place of the one that goes. */
static void remove_watcher(List *watchers, int i) {
  watchers->count -= 2;
  watchers->items[i] = watchers->items[watchers->count];
  watchers->items[i + 1] = watchers->items[watchers->count + 1];
}

static bool propagate_long_clauses(int falsified) {
  List *watchers = &lits[falsified].watchers;
  for (int i = watchers->count - 2; i >= 0; i -= 2) {
    if (truth(watchers->items[i]) == TRUE) continue;
    int place = watchers->items[i + 1];
    Clause *c = clause_at(place);
    if (c->literals[0] == falsified) {
      c->literals[0] = c->literals[1];
      c->literals[1] = falsified;
    }
    int first = c->literals[0];
    if (truth(first) == TRUE) {
      watchers->items[i] = first;
    } else if (replace_second_watch(c)) {
      add_watcher(c->literals[1], first, place);
      remove_watcher(watchers, i);
    } else if (truth(first) == FREE) {
      force(literals_of(c), place);
    } else {
      conflict = literals_of(c);
      return false;
    }
  }
  return true;
}

/* Returns false if it has found a conflict. */
static bool propagate(void) {
  bool fine = true;
  while (fine && long_head < assigned.count) {
    if (binary_head < assigned.count)
      fine = propagate_binaries(negated(assigned.items[binary_head++]));
    else
      fine = propagate_long_clauses(negated(assigned.items[long_head++]));
  }
  if (!fine) step_clause("conflict", conflict);
  return fine;
}

/* Deleting clauses by tiers of glue (Oh, "Between SAT and UNSAT"). Core lemmas stay. The others
   stay while they have lives, and of the rest the half with more glue goes. So does every clause
   that is satisfied at level 0. The arena is then packed, at whatever level the search is. */

enum { FIRST_REDUCTION = 200, REDUCTION_GROWTH = 100 };
enum { STAYS, IS_REASON, GOES };

static long long reduction_count, next_reduction = FIRST_REDUCTION;
static List candidates;

static void protect_reasons(void) {
  for (int i = 0; i < assigned.count; i++) {
    int reason = vars[var_of(assigned.items[i])].reason;
    if (reason > 0) clause_at(reason)->fate = IS_REASON;
  }
}

static bool satisfied_for_good(const Clause *c) {
  for (int i = 0; i < c->size; i++)
    if (truth(c->literals[i]) == TRUE && depth_of(c->literals[i]) == 0) return true;
  return false;
}

static int most_glue_first(const void *a, const void *b) {
  int left = *(const int *)a, right = *(const int *)b;
  int difference = clause_at(right)->glue - clause_at(left)->glue;
  return difference ? difference : left - right;
}

static void choose_victims(void) {
  candidates.count = 0;
  for (int place = FIRST_PLACE; place < arena.count; place = place_after(place)) {
    Clause *c = clause_at(place);
    if (c->fate == IS_REASON) continue;
    if (satisfied_for_good(c)) c->fate = GOES;
    else if (c->lives > 0) c->lives--;
    else if (c->glue > CORE_GLUE) append(&candidates, place);
  }
  if (candidates.count) qsort(candidates.items, candidates.count, sizeof(int), most_glue_first);
  for (int i = 0; i < candidates.count / 2; i++) clause_at(candidates.items[i])->fate = GOES;
}

static void move_clause(int from, int to) {
  memmove(arena.items + to, arena.items + from, (place_after(from) - from) * sizeof(int));
  Clause *c = clause_at(to);
  if (c->fate == IS_REASON) vars[var_of(c->literals[0])].reason = to;
  c->fate = STAYS;
  attach(to);
}

static void pack_arena(void) {
  for (int literal = 2; literal <= 2 * last_var + 1; literal++) lits[literal].watchers.count = 0;
  int to = FIRST_PLACE;
  for (int from = FIRST_PLACE, next; from < arena.count; from = next) {
    next = place_after(from);
    if (clause_at(from)->fate == GOES) {
      drat_delete(literals_of(clause_at(from)));
      step_clause("forget", literals_of(clause_at(from)));
    } else {
      move_clause(from, to);
      to = place_after(to);
    }
  }
  if (arena.count) arena.count = to;
}

static void reduce(void) {
  protect_reasons();
  choose_victims();
  pack_arena();
  reduction_count++;
  next_reduction = conflict_count + FIRST_REDUCTION + REDUCTION_GROWTH * reduction_count;
}

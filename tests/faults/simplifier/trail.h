/* Giving values and taking them back, with chronological backtracking (Nadel and Ryvchin,
   "Chronological Backtracking").

   An implied literal has the highest level among the rest of its reason, which may be below the
   current one. So the trail is not sorted by level, and a backtrack leaves some literals standing.
   A learnt unit always goes back to level 0, so that level is never out of order. */

static void assign(int literal, int its_level, Clause *reason) {
  values[literal] = 1;
  values[-literal] = -1;
  variable(literal)->level = its_level;
  variable(literal)->reason = reason;
  PUSH(trail, literal);
}

static void decide(int literal) {
  PUSH(level_starts, trail.size);
  level++;
  trace_number("decide", literal);
  assign(literal, level, NULL);
}

static void assign_unit(int literal) {
  trace_implication(literal, NULL);
  assign(literal, 0, NULL);
}

static int implied_level(int literal, const Clause *reason) {
  if (!option.chrono || probing) return level;
  int highest = 0;
  for (int i = 0; i < reason->size; i++) {
    int other = reason->literals[i];
    if (other != literal && variable(other)->level > highest) highest = variable(other)->level;
  }
  return highest;
}

/* A value of level 0 goes into the proof as a unit, so that its reason may be deleted. */
static void imply(int literal, Clause *reason) {
  trace_implication(literal, reason);
  if (level) {
    assign(literal, implied_level(literal, reason), reason);
  } else {
    proof_step('a', &literal, 1);
    assign(literal, 0, NULL);
  }
}

static void unassign(int literal) {
  values[literal] = values[-literal] = 0;
  if (!probing) variable(literal)->phase = literal > 0;
  heap_insert(abs(literal));
}

/* The survivors are propagated again, since a clause that they watch may have lost its true
   literal. */
static void backtrack(int target) {
  if (target >= level) return;
  trace_number("backtrack", target);
  int start = level_starts.at[target], kept = start;
  level = level_starts.size = target;
  for (int i = start; i < trail.size; i++) {
    int literal = trail.at[i];
    if (variable(literal)->level > target) {
      unassign(literal);
    } else {
      trail.at[kept++] = literal;
      if (!option.naivetrace) trace_implication(literal, variable(literal)->reason);
    }
  }
  trail.size = kept;
  propagated = start;
}

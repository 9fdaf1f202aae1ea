/* Backward subsumption, and strengthening by self-subsuming resolution (Eén and Biere, "Effective
   Preprocessing in SAT through Variable and Clause Elimination"). Learnt clauses take part. */

static int occurrences_of_variable(int literal) {
  return occurrences[literal].size + occurrences[-literal].size;
}

static int rarest_literal(const Clause *c) {
  int rarest = c->literals[0];
  for (int i = 1; i < c->size; i++)
    if (occurrences_of_variable(c->literals[i]) < occurrences_of_variable(rarest))
      rarest = c->literals[i];
  return rarest;
}

static void remove_subsumed(Clause *small, Clause *large) {
  if (small->learnt && !large->learnt) {
    small->learnt = false;
    trace_keep(small);
  }
  forget(large);
}

static void strengthen(Clause *large, int literal) {
  draft_without(large, literal);
  Clause *shorter = replace_by_draft(large);
  if (shorter) list_occurrences(shorter);
}

/* The literals of the small clause are marked. */
static void compare_clauses(Clause *small, Clause *large) {
  int shared = 0, opposed = 0, opposed_literal = 0;
  ticks += 1 + large->size / 8;
  for (int i = 0; i < large->size; i++) {
    int literal = large->literals[i];
    if (marks[literal]) shared++;
    if (marks[-literal]) opposed++, opposed_literal = literal;
  }
  if (shared + opposed < small->size) return;
  if (opposed == 0) remove_subsumed(small, large);
  else if (opposed == 1 && option.subsumestr) strengthen(large, opposed_literal);
}

static void compare_with_list(Clause *small, int literal) {
  for (int i = 0; i < occurrences[literal].size; i++) {
    Clause *large = occurrences[literal].at[i];
    if (large != small && !large->garbage && large->size >= small->size)
      compare_clauses(small, large);
  }
}

static void subsume_with(Clause *small) {
  int literal = rarest_literal(small);
  if (occurrences_of_variable(literal) > option.subsumeocclim) return;
  mark_clause(small, true);
  compare_with_list(small, literal);
  compare_with_list(small, -literal);
  mark_clause(small, false);
}

/* The newest clauses go first. */
static void subsume(void) {
  for (int i = 0; i < clauses.size; i++) list_occurrences(clauses.at[i]);
  for (int i = clauses.size - 1; i >= 0 && round_goes_on(); i--)
    if (!clauses.at[i]->garbage) subsume_with(clauses.at[i]);
}

/* Failed-literal probing, with lifting (Lynce and Marques-Silva, "Probing-Based Preprocessing
   Techniques for Propositional Satisfiability").

   A literal whose propagation ends in a conflict is false. One that both values of a variable
   imply is true. */

static int last_probed;
static Ints implied_by_true, implied_by_false;

/* Lists what the literal implies. If it fails, learns a unit and returns false. */
static bool probe_literal(int literal, Ints *implied) {
  decide(literal);
  Clause *conflict = propagate();
  if (conflict) {
    resolve_to_first_uip(conflict, 1);
    clear_seen();
    backtrack(0);
    derive_unit(draft.at[0]);
    propagate();
    return false;
  }
  implied->size = 0;
  for (int i = level_starts.at[0] + 1; i < trail.size; i++) PUSH(*implied, trail.at[i]);
  backtrack(0);
  return true;
}

/* The unit does not follow by propagation alone, so one of its two halves is logged first. */
static void lift(int v, int literal) {
  int half[2] = {-v, literal};
  log_learn(half, 2);
  derive_unit(literal);
  log_forget(half, 2);
  propagate();
}

static void lift_common_literals(int v) {
  for (int i = 0; i < implied_by_true.size; i++) marks[implied_by_true.at[i]] = true;
  for (int i = 0; i < implied_by_false.size && !refuted; i++) {
    int literal = implied_by_false.at[i];
    if (marks[literal] && !values[literal]) lift(v, literal);
  }
  for (int i = 0; i < implied_by_true.size; i++) marks[implied_by_true.at[i]] = false;
}

static void probe_variable(int v) {
  if (!probe_literal(v, &implied_by_true)) return;
  if (!probe_literal(-v, &implied_by_false)) return;
  if (option.probelift) lift_common_literals(v);
}

/* A round goes on from the variable at which the last one stopped. */
static void probe(void) {
  probing = true;
  for (int tried = 0; tried < variable_count && round_goes_on(); tried++) {
    last_probed = last_probed % variable_count + 1;
    if (active(last_probed)) probe_variable(last_probed);
  }
  probing = false;
}

/* Blocked clause elimination (Järvisalo, Biere and Heule, "Blocked Clause Elimination").

   A literal blocks its clause if every resolvent on it with an irredundant clause is a tautology.
   The clause then goes, with that literal as its witness. */

/* The literals of the other clause are marked. */
static bool resolves_to_tautology(const Clause *partner, int pivot) {
  ticks += 1 + partner->size / 8;
  for (int i = 0; i < partner->size; i++)
    if (partner->literals[i] != -pivot && marks[-partner->literals[i]]) return true;
  return false;
}

static bool blocks(int literal) {
  const Clauses *partners = &occurrences[-literal];
  if (partners->size > option.blockocclim) return false;
  for (int i = 0; i < partners->size; i++)
    if (!partners->at[i]->garbage && !resolves_to_tautology(partners->at[i], literal)) return false;
  return true;
}

static void remove_if_blocked(Clause *c) {
  int blocking = 0;
  mark_clause(c, true);
  for (int i = 0; i < c->size && !blocking; i++)
    if (blocks(c->literals[i])) blocking = c->literals[i];
  mark_clause(c, false);
  if (blocking) weaken(c, blocking);
}

static void block(void) {
  list_irredundant_occurrences();
  for (int i = 0; i < clauses.size && round_goes_on(); i++)
    if (!clauses.at[i]->learnt) remove_if_blocked(clauses.at[i]);
}

/* Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT through Variable
   and Clause Elimination").

   The irredundant clauses of a variable give way to their resolvents, if those are no more. When
   some of the clauses define the variable as an AND gate, only a clause of the gate is resolved
   with one outside it. */

static int last_pivot;
static Clauses gate;

/* Leaves only the clauses that are live and not yet satisfied. */
static void tidy_occurrences(int literal) {
  Clauses *list = &occurrences[literal];
  int kept = 0;
  for (int i = 0; i < list->size; i++) {
    Clause *c = list->at[i];
    ticks += 1 + c->size / 8;
    if (!c->garbage && satisfied(c->literals, c->size)) forget(c);
    if (!c->garbage) list->at[kept++] = c;
  }
  list->size = kept;
}

/* Returns the binary clause that makes `output` imply `input`, or NULL. */
static Clause *implication(int output, int input) {
  for (int i = 0; i < occurrences[-output].size; i++) {
    Clause *c = occurrences[-output].at[i];
    ticks++;
    if (c->size == 2 && (c->literals[0] == input || c->literals[1] == input)) return c;
  }
  return NULL;
}

/* The clause (output -a -b) is a gate together with (-output a) and (-output b). */
static bool gather_gate(Clause *base, int output) {
  PUSH(gate, base);
  for (int i = 0; i < base->size; i++) {
    if (base->literals[i] == output) continue;
    Clause *side = implication(output, -base->literals[i]);
    if (!side) {
      gate.size = 0;
      return false;
    }
    PUSH(gate, side);
  }
  return true;
}

static bool find_gate(int output) {
  for (int i = 0; i < occurrences[output].size; i++)
    if (gather_gate(occurrences[output].at[i], output)) return true;
  return false;
}

static bool in_gate(const Clause *c) {
  for (int i = 0; i < gate.size; i++)
    if (gate.at[i] == c) return true;
  return false;
}

/* Returns false if the resolvent is not needed. */
static bool draft_resolvent(const Clause *positive, const Clause *negative, int pivot) {
  ticks += 1 + (positive->size + negative->size) / 8;
  if (gate.size && in_gate(positive) == in_gate(negative)) return false;
  draft_without(positive, pivot);
  for (int i = 0; i < negative->size; i++)
    if (negative->literals[i] != -pivot) PUSH(draft, negative->literals[i]);
  return normalise_draft();
}

static bool within_bounds(int pivot) {
  const Clauses *positive = &occurrences[pivot], *negative = &occurrences[-pivot];
  int allowed = positive->size + negative->size + option.elimbound;
  for (int i = 0; i < positive->size; i++) {
    for (int j = 0; j < negative->size; j++) {
      if (!draft_resolvent(positive->at[i], negative->at[j], pivot)) continue;
      if (draft.size > option.elimclslim || --allowed < 0) return false;
    }
  }
  return true;
}

static void add_resolvents(int pivot) {
  for (int i = 0; i < occurrences[pivot].size; i++) {
    for (int j = 0; j < occurrences[-pivot].size; j++) {
      if (!draft_resolvent(occurrences[pivot].at[i], occurrences[-pivot].at[j], pivot)) continue;
      Clause *resolvent = derive_draft(false, 0);
      if (resolvent) list_occurrences(resolvent);
    }
  }
}

static void weaken_occurrences(int literal) {
  for (int i = 0; i < occurrences[literal].size; i++) weaken(occurrences[literal].at[i], literal);
}

static void try_to_eliminate(int pivot) {
  tidy_occurrences(pivot);
  tidy_occurrences(-pivot);
  if (occurrences_of_variable(pivot) > option.elimocclim) return;
  gate.size = 0;
  if (option.elimgates && !find_gate(pivot)) find_gate(-pivot);
  if (!within_bounds(pivot)) return;
  add_resolvents(pivot);
  weaken_occurrences(pivot);
  weaken_occurrences(-pivot);
  variables[pivot].eliminated = true;
}

static bool has_eliminated_variable(const Clause *c) {
  for (int i = 0; i < c->size; i++)
    if (variable(c->literals[i])->eliminated) return true;
  return false;
}

/* A round goes on from the variable at which the last one stopped. */
static void eliminate(void) {
  list_irredundant_occurrences();
  for (int tried = 0; tried < variable_count && round_goes_on(); tried++) {
    last_pivot = last_pivot % variable_count + 1;
    if (active(last_pivot)) try_to_eliminate(last_pivot);
  }
  for (int i = 0; i < clauses.size; i++)
    if (clauses.at[i]->learnt && has_eliminated_variable(clauses.at[i])) forget(clauses.at[i]);
}

/* A literal gets its value when it is queued, and the trail is the queue. */

static void assign(Literal literal, Reference reason) {
  values[literal] = 1;
  values[NOT(literal)] = -1;
  variables[VAR(literal)].level = LEVEL;
  variables[VAR(literal)].reason = reason;
  push(trail, literal);
}

static void imply(Reference reason) {
  trace_clause("imply ", AT(reason)->literals, AT(reason)->size);
  assign(AT(reason)->literals[0], reason);
}

static void imply_unit(Literal literal) {
  trace_clause("imply ", &literal, 1);
  assign(literal, NONE);
}

/* Visit the clauses that watch a literal which has turned false. Return a conflict, if any. */
static Reference visit(Literal falsified) {
  Watches *list = &watches[falsified];
  Reference conflict = NONE;
  unsigned next = 0, kept = 0;
  while (next < list->size && !conflict) {
    Watch watch = list->items[kept++] = list->items[next++];
    if (values[watch.blocker] > 0) continue;
    Literal *literals = AT(watch.clause)->literals;
    if (literals[0] == falsified) literals[0] = literals[1], literals[1] = falsified;
    list->items[kept - 1].blocker = watch.blocker = literals[0];
    if (values[literals[0]] > 0) continue;
    unsigned size = AT(watch.clause)->size, k = 2;
    while (k < size && values[literals[k]] < 0) k++;
    if (k < size) {
      literals[1] = literals[k], literals[k] = falsified;
      push(watches[literals[1]], watch);
      kept--;
    } else if (values[literals[0]] < 0) {
      conflict = watch.clause;
    } else {
      imply(watch.clause);
    }
  }
  while (next < list->size) list->items[kept++] = list->items[next++];
  list->size = kept;
  return conflict;
}

static Reference propagate(void) {
  Reference conflict = NONE;
  while (!conflict && propagated < trail.size) conflict = visit(NOT(trail.items[propagated++]));
  if (conflict) trace_clause("conflict ", AT(conflict)->literals, AT(conflict)->size);
  return conflict;
}

static void backtrack(int level) {
  if (level >= LEVEL) return;
  trace_number("backtrack ", level);
  while (trail.size > (unsigned)level_starts.items[level]) {
    Literal literal = trail.items[--trail.size];
    values[literal] = values[NOT(literal)] = 0;
    variables[VAR(literal)].negative = literal & 1;
    heap_insert(VAR(literal));
  }
  propagated = trail.size;
  level_starts.size = level;
}

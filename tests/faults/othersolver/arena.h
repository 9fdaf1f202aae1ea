/* Where clauses live. A binary clause is only two implications, and stays for good. A longer one
   is a header and its literals in one array of numbers, and is known by its place there. */

typedef struct {
  int size;
  int glue;  /* 0 for a clause of the input. */
  int lives; /* The reductions that it survives without being used. */
  int scan;  /* Where the next search for a watch begins. */
  int fate;  /* Only a reduction uses it. */
  int literals[];
} Clause;

enum { HEADER = sizeof(Clause) / sizeof(int), FIRST_PLACE = 1 };
enum { CORE_GLUE = 2, MIDDLE_GLUE = 6 };

static List arena;

static Clause *clause_at(int place) { return (Clause *)(arena.items + place); }
static int place_after(int place) { return place + HEADER + clause_at(place)->size; }
static Span literals_of(const Clause *c) { return (Span){c->literals, c->size}; }

static void renew_lives(Clause *c) { c->lives = c->glue <= MIDDLE_GLUE ? 2 : 1; }

static void add_binary(int a, int b) {
  append(&lits[a].implied, b);
  append(&lits[b].implied, a);
}

static void add_watcher(int literal, int blocker, int place) {
  append(&lits[literal].watchers, blocker);
  append(&lits[literal].watchers, place);
}

static void attach(int place) {
  const int *literals = clause_at(place)->literals;
  add_watcher(literals[0], literals[1], place);
  add_watcher(literals[1], literals[0], place);
}

static int add_long(Span clause, int glue) {
  while (arena.count < FIRST_PLACE) append(&arena, 0);
  int place = arena.count;
  for (int i = 0; i < HEADER; i++) append(&arena, 0);
  for (int i = 0; i < clause.size; i++) append(&arena, clause.literals[i]);
  *clause_at(place) = (Clause){.size = clause.size, .glue = glue, .scan = 2};
  attach(place);
  return place;
}

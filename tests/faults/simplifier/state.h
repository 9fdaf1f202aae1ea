/* What all parts share. A literal is its DIMACS number, so an array that is indexed by literals
   is reached through a pointer to its middle. */

typedef enum { UNKNOWN = 0, SATISFIABLE = 10, UNSATISFIABLE = 20 } Answer;

typedef struct {
  bool learnt;   /* The formula does not depend on it. Any other clause is irredundant. */
  bool garbage;  /* It is gone, but lists may point to it until the next collection. */
  bool used;     /* It took part in a conflict since the last reduction. */
  bool vivified; /* Vivification has tried it. */
  int glue;
  int resume; /* Where the last search for a new watch ended. */
  int size;
  int literals[]; /* The first two are watched. */
} Clause;

typedef struct {
  Clause *clause;
  int blocker;
} Watch;

typedef STACK(Clause *) Clauses;
typedef STACK(Watch) Watches;

typedef struct {
  Clause *reason;
  double score;
  int level;
  int heap_place;  /* From 1, or 0 outside the heap. */
  bool phase;      /* Its last value in the search. */
  bool seen;       /* The current analysis has met it. */
  bool removable;  /* Minimisation has shown that the learnt clause implies it, */
  bool poisoned;   /* or has failed to. */
  bool eliminated; /* No clause has it, and its value comes from rebuilding the model. */
} Variable;

static int variable_count;
static Variable *variables;

/* These are indexed by literals. */
static signed char *values; /* 1 is true, -1 is false and 0 is free. */
static bool *marks;         /* All false, except while a technique compares clauses. */
static Watches *watches;
static Clauses *occurrences; /* Filled by the techniques that need them. */

static Clauses clauses;
static Ints draft; /* The literals of a clause that is being made. */
static Ints trail;
static Ints level_starts; /* Where each decision stands on the trail. */
static int level;
static int propagated; /* How much of the trail has been propagated. */

static bool refuted;
static bool probing; /* The decisions are those of a technique, and no part of the search. */
static long long conflicts;
static long long ticks, tick_limit; /* Work is counted in visits to clauses. */

static Variable *variable(int literal) { return &variables[abs(literal)]; }

static bool active(int literal) { return !values[literal] && !variable(literal)->eliminated; }

static bool round_goes_on(void) { return !refuted && ticks < tick_limit; }

static void *by_literal(size_t bytes) {
  return (char *)zeroed(2 * (size_t)variable_count + 1, bytes) + variable_count * bytes;
}

static void allocate_state(void) {
  variables = zeroed((size_t)variable_count + 1, sizeof *variables);
  values = by_literal(sizeof *values);
  marks = by_literal(sizeof *marks);
  watches = by_literal(sizeof *watches);
  occurrences = by_literal(sizeof *occurrences);
}

/* Vectors, literals, clauses and the assignment. */

#define Vector(T) struct { T *items; unsigned size, room; }
#define push(v, x) do { \
    if ((v).size == (v).room) { \
      (v).room = (v).room ? 2 * (v).room : 4; \
      (v).items = realloc((v).items, (v).room * sizeof *(v).items); \
    } \
    (v).items[(v).size++] = (x); \
  } while (0)

/* The variable v, counted from 0, has the literals 2v and, negated, 2v + 1. */
typedef int Literal;
#define VAR(literal) ((literal) >> 1)
#define NOT(literal) ((literal) ^ 1)
static int dimacs(Literal x) { return x & 1 ? -VAR(x) - 1 : VAR(x) + 1; }

/* Clauses lie end to end in one arena, and are named by their offsets. The first two literals are
   watched, and the first literal of a reason is the one that it implies. */
typedef unsigned Reference;
#define NONE 0
typedef struct {
  unsigned size;
  bool learnt, deleted;
  float activity;
  Reference moved;
  Literal literals[];
} Clause;
typedef Vector(int) Integers;
typedef Vector(Reference) References;
static Integers arena;
static References originals, learnts;
#define AT(reference) ((Clause *)(arena.items + (reference)))

/* If the blocker is true, the clause need not be looked at. */
typedef struct { Reference clause; Literal blocker; } Watch;
typedef struct { Watch *items; unsigned size, room; } Watches;
static Watches *watches; /* By the literal that is watched. */

typedef struct {
  int level;
  Reference reason;
  bool negative; /* The saved phase. */
  unsigned seen; /* The number of the last analysis that met it. */
  int place;     /* In the heap, or -1. */
  double activity;
} Variable;
static Variable *variables;
static int variable_count;

static signed char *values; /* By literal: 1, -1, or 0 if it is free. */
static Integers trail, level_starts;
static unsigned propagated;
static bool refuted;
#define LEVEL ((int)level_starts.size)

static Reference allocate(const Literal *literals, unsigned size) {
  if (!arena.size) push(arena, 0); /* So that no clause is NONE. */
  Reference reference = arena.size;
  for (unsigned i = 0; i < sizeof(Clause) / sizeof(int); i++) push(arena, 0);
  for (unsigned i = 0; i < size; i++) push(arena, literals[i]);
  AT(reference)->size = size;
  return reference;
}

static Reference attach(const Literal *literals, unsigned size, bool learnt) {
  Reference reference = allocate(literals, size);
  AT(reference)->learnt = learnt;
  push(watches[literals[0]], ((Watch){reference, literals[1]}));
  push(watches[literals[1]], ((Watch){reference, literals[0]}));
  if (learnt) push(learnts, reference);
  else push(originals, reference);
  return reference;
}

/* The state of the search. The literal v is coded as 2v, and -v as 2v + 1. */

typedef enum { FREE, TRUE, FALSE } Truth;

/* A reason is NO_REASON, or the place of a clause in the arena, or for a binary clause its false
   literal with a minus sign. */
enum { NO_REASON = 0 };

typedef struct {
  int depth; /* The level at which it got its value. */
  int reason;
  int older, newer; /* Its neighbours in the queue, or 0. */
  long long stamp;  /* When it last moved to the queue's front. */
  bool was_true;
  bool met; /* In the current analysis. */
} Var;

typedef struct {
  Truth truth;
  List implied;  /* What binary clauses make true when this literal is false. */
  List watchers; /* Pairs of a blocking literal and a clause that watches this literal. */
  bool in_clause;
} Lit;

typedef struct {
  const int *literals;
  int size;
} Span;

static Var *vars;
static Lit *lits;
static int last_var, var_capacity;

static List assigned; /* The true literals, oldest first. */
static List frames;   /* For each level above 0, the place of its decision in `assigned`. */
static int binary_head, long_head; /* How far each kind of clause has been propagated. */
static bool contradiction;
static long long conflict_count;

static int var_of(int literal) { return literal >> 1; }
static int negated(int literal) { return literal ^ 1; }
static int encoded(int number) { return number > 0 ? 2 * number : -2 * number + 1; }
static int decoded(int literal) { return literal & 1 ? -var_of(literal) : var_of(literal); }
static Truth truth(int literal) { return lits[literal].truth; }
static int depth_of(int literal) { return vars[var_of(literal)].depth; }
static Span span_of(const List *list) { return (Span){list->items, list->count}; }

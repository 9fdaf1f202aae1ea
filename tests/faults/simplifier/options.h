/* The options, and a help text in the style of CaDiCaL's. */

/* With this, or the unlisted --naivetrace, the trace is the one that an author would write who
   knew only version 1. The solver is as sound as before, but its trace breaks rules. */
#ifndef NAIVE_TRACE
#define NAIVE_TRACE 0
#endif

/* The name, default, least value, greatest value and help. One with no help is not listed. */
#define OPTIONS \
  OPTION(binary, 0, 0, 1, "use binary proof format") \
  OPTION(block, 0, 0, 1, "blocked clause elimination") \
  OPTION(blockint, 2e3, 1, 2e9, "blocked clause interval") \
  OPTION(blockocclim, 1e2, 1, 2e9, "occurrence limit for blocking literals") \
  OPTION(chrono, 1, 0, 1, "chronological backtracking") \
  OPTION(chronodelay, 1e3, 0, 2e9, "delay before backtracking chronologically") \
  OPTION(chronolevelim, 1e2, 0, 2e9, "longest jump that is still taken") \
  OPTION(conflicts, -1, -1, 2e9, "limit the number of conflicts (-1 is no limit)") \
  OPTION(effort, 2e3, 1, 1e5, "thousands of ticks in a round of simplification") \
  OPTION(elim, 1, 0, 1, "bounded variable elimination") \
  OPTION(elimbound, 0, 0, 16, "clauses that an elimination may add") \
  OPTION(elimclslim, 1e2, 2, 2e9, "resolvent size limit") \
  OPTION(elimgates, 1, 0, 1, "find AND gates") \
  OPTION(elimint, 2e3, 1, 2e9, "elimination interval") \
  OPTION(elimocclim, 1e2, 1, 2e9, "occurrence limit for elimination") \
  OPTION(lucky, 1, 0, 1, "search for lucky phases") \
  OPTION(minimize, 1, 0, 1, "minimize learned clauses") \
  OPTION(minimizedepth, 1e2, 0, 1e3, "minimization depth") \
  OPTION(model, 1, 0, 1, "print the satisfying assignment") \
  OPTION(naivetrace, NAIVE_TRACE, 0, 1, NULL) \
  OPTION(phase, 1, 0, 1, "initial phase") \
  OPTION(probe, 1, 0, 1, "failed literal probing") \
  OPTION(probeint, 1e3, 1, 2e9, "probing interval") \
  OPTION(probelift, 1, 0, 1, "lift literals that both phases imply") \
  OPTION(quiet, 0, 0, 1, "disable all messages") \
  OPTION(reduce, 1, 0, 1, "reduce useless clauses") \
  OPTION(reduceint, 3e2, 1, 1e6, "reduce interval") \
  OPTION(reducekeepglue, 2, 0, 2e9, "glue of learned clauses that always stay") \
  OPTION(restart, 1, 0, 1, "enable restarts") \
  OPTION(restartint, 1e2, 1, 2e9, "restart interval") \
  OPTION(substitute, 1, 0, 1, "equivalent literal substitution") \
  OPTION(substituteint, 1e3, 1, 2e9, "substitution interval") \
  OPTION(subsume, 1, 0, 1, "clause subsumption") \
  OPTION(subsumeint, 1500, 1, 2e9, "subsumption interval") \
  OPTION(subsumeocclim, 1e2, 1, 2e9, "occurrence limit for subsumption") \
  OPTION(subsumestr, 1, 0, 1, "strengthen clauses during subsumption") \
  OPTION(vivify, 1, 0, 1, "vivify clauses") \
  OPTION(vivifyglue, 6, 0, 2e9, "highest glue of a vivified learned clause") \
  OPTION(vivifyimplied, 1, 0, 1, "remove implied clauses") \
  OPTION(vivifyint, 1500, 1, 2e9, "vivification interval")

static struct {
#define OPTION(name, usual, least, most, help) int name;
  OPTIONS
#undef OPTION
} option;

typedef struct {
  const char *name;
  int *value;
  int usual, least, most;
  const char *help;
} Option;

static const Option option_table[] = {
#define OPTION(name, usual, least, most, help) {#name, &option.name, usual, least, most, help},
    OPTIONS
#undef OPTION
};

static void set_defaults(void) {
  for (size_t i = 0; i < COUNT(option_table); i++) *option_table[i].value = option_table[i].usual;
}

/* Prints 2000 as 2e3, and returns the width. */
static int print_number(int number) {
  int digits = number, zeros = 0;
  for (; digits && digits % 10 == 0; digits /= 10) zeros++;
  return zeros >= 2 && digits < 10 ? printf("%de%d", digits, zeros) : printf("%d", number);
}

static void print_option(const Option *o) {
  bool is_switch = o->least == 0 && o->most == 1;
  int column = printf("  --%s=", o->name);
  if (is_switch) {
    column += printf("bool");
  } else {
    column += print_number(o->least);
    column += printf("..");
    column += print_number(o->most);
  }
  printf("%*s%s [", 29 - column, "", o->help);
  if (is_switch) printf("%s", o->usual ? "true" : "false");
  else print_number(o->usual);
  puts("]");
}

static void print_help(void) {
  puts("usage: simplifier [ <option> ... ] [ <input> [ <proof> [ <trace> ] ] ]\n");
  puts("where '<option>' is one of the following:\n");
  puts("  -h, --help                 print this list of options");
  for (size_t i = 0; i < COUNT(option_table); i++)
    if (option_table[i].help) print_option(&option_table[i]);
  puts("\n'--<name>' means '--<name>=true', and '--no-<name>' means '--<name>=false'.");
}

static bool read_value(const Option *o, const char *text) {
  if (!strcmp(text, "true")) text = "1";
  if (!strcmp(text, "false")) text = "0";
  char *end;
  double value = strtod(text, &end);
  if (end == text || *end || !(o->least <= value && value <= o->most)) return false;
  *o->value = (int)value;
  return *o->value == value;
}

static void read_option(const char *word) {
  if (!strcmp(word, "-h") || !strcmp(word, "--help")) print_help(), exit(0);
  if (word[1] != '-') fail("invalid option", word);
  const char *equals = strchr(word, '=');
  const char *name = word + 2, *value = equals ? equals + 1 : "true";
  if (!equals && !strncmp(name, "no-", 3)) name += 3, value = "false";
  size_t length = strcspn(name, "=");
  for (size_t i = 0; i < COUNT(option_table); i++) {
    const Option *o = &option_table[i];
    if (strlen(o->name) != length || strncmp(o->name, name, length)) continue;
    if (!read_value(o, value)) fail("invalid value in", word);
    return;
  }
  fail("invalid option", word);
}

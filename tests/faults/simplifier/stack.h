/* Memory, and arrays that grow. */

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define STACK(Type) struct { Type *at; int size, room; }

#define PUSH(stack, item) \
  do { \
    if ((stack).size == (stack).room) \
      (stack).at = enlarged((stack).at, &(stack).room, sizeof *(stack).at); \
    (stack).at[(stack).size] = (item); \
    (stack).size++; \
  } while (0)

#define POP(stack) ((stack).at[--(stack).size])
#define TOP(stack) ((stack).at[(stack).size - 1])

typedef STACK(int) Ints;

static void fail(const char *message, const char *detail) {
  fprintf(stderr, "simplifier: error: %s '%s'\n", message, detail);
  exit(1);
}

static void *zeroed(size_t count, size_t bytes) {
  void *memory = calloc(count, bytes);
  if (!memory) fail("out of memory in", "calloc");
  return memory;
}

static void *enlarged(void *memory, int *room, size_t bytes) {
  *room = *room ? 2 * *room : 4;
  memory = realloc(memory, (size_t)*room * bytes);
  if (!memory) fail("out of memory in", "realloc");
  return memory;
}

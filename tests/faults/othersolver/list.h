/* Memory, and lists of numbers that grow. */

typedef struct {
  int *items;
  int count, capacity;
} List;

static void die(const char *subject, const char *message) {
  fprintf(stderr, "othersolver: %s: %s\n", subject, message);
  exit(1);
}

/* The new part is filled with zeros. */
static void *resized(void *array, size_t old_count, size_t new_count, size_t bytes) {
  char *memory = realloc(array, new_count * bytes);
  if (!memory) die("error", "out of memory");
  memset(memory + old_count * bytes, 0, (new_count - old_count) * bytes);
  return memory;
}

static void append(List *list, int item) {
  if (list->count == list->capacity) {
    list->capacity = list->count + list->count / 2 + 4;
    list->items = resized(list->items, list->count, list->capacity, sizeof(int));
  }
  list->items[list->count++] = item;
}

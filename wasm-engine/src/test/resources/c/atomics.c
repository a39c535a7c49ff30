// Runs in one instance a thread, over one shared memory. Nothing takes the address of a local, so the threads need no
// stacks of their own.
#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define ORDER __ATOMIC_SEQ_CST
#define PAGE_SIZE 65536
#define FOREVER (-1)

// A mutex that sleeps: 0 is free, 1 is held, and 2 is held with waiters.
static int mutex;
static int64_t guarded_total;

static int64_t wide_total;
static uint16_t narrow_totals[2];
static uint8_t toggled;

static void lock(void) {
  if (__sync_val_compare_and_swap(&mutex, 0, 1) == 0) return;
  while (__atomic_exchange_n(&mutex, 2, ORDER) != 0) __builtin_wasm_memory_atomic_wait32(&mutex, 2, FOREVER);
}

static void unlock(void) {
  if (__atomic_exchange_n(&mutex, 0, ORDER) == 2) __builtin_wasm_memory_atomic_notify(&mutex, 1);
}

void EXPORT(count)(int thread, int rounds) {
  for (int i = 0; i < rounds; i++) {
    __atomic_fetch_add(&wide_total, 0x100000001, ORDER);
    __atomic_fetch_add(&narrow_totals[thread & 1], 1, ORDER);
    __atomic_fetch_xor(&toggled, 1 << thread, ORDER);
    lock();
    guarded_total += i;
    if (i % 1000 == 0) __builtin_wasm_memory_grow(0, 1);
    unlock();
  }
}

int64_t EXPORT(guarded)(void) { return guarded_total; }
int64_t EXPORT(wide)(void) { return wide_total; }
int EXPORT(narrow)(int index) { return narrow_totals[index]; }
int EXPORT(bits)(void) { return toggled; }

// The threads take turns. Each adds a page, and ends it with one more than the page before ends with, which it reads
// with a plain load in a call that began before that page existed.
static int64_t turn;
static int *last_word;

int EXPORT(relay)(int thread, int threads, int rounds) {
  int value = 0;
  for (int64_t mine = thread; mine < threads * rounds; mine += threads) {
    for (int64_t seen; (seen = __atomic_load_n(&turn, ORDER)) != mine;) {
      __builtin_wasm_memory_atomic_wait64((long long *)&turn, seen, FOREVER);
    }
    value = last_word ? *last_word + 1 : 1;
    last_word = (int *)((__builtin_wasm_memory_grow(0, 1) + 1) * PAGE_SIZE) - 1;
    *last_word = value;
    __atomic_store_n(&turn, mine + 1, ORDER);
    __builtin_wasm_memory_atomic_notify((int *)&turn, -1);
  }
  return value;
}

static int gate;

int EXPORT(wait)(int expected, int64_t timeout) {
  return __builtin_wasm_memory_atomic_wait32(&gate, expected, timeout);
}

int EXPORT(notify)(int count) { return __builtin_wasm_memory_atomic_notify(&gate, count); }

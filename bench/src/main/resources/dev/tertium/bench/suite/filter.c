/*
 * (a > least AND b < 0.5) OR NOT (c >= 100) by hand, over the arrays that PlainArrays writes.
 * Usage: filter FILE ROWS ROUNDS. Prints the rows kept for least = 500, then each round's ms a call.
 */
#include <immintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CALLS = 32, VARIANTS = 8 };

static void filter(const int64_t *a, long rows, int64_t least, uint64_t *out) {
  const double *b = (const double *)(a + rows);
  const int64_t *c = a + 2 * rows;
  const uint64_t *valid = (const uint64_t *)(a + 3 * rows);
  long words = rows / 64;
  for (long word = 0; word < words; word++) {
    uint64_t first = 0, second = 0, third = 0;
#ifdef __AVX512F__
    for (long bit = 0, row = word * 64; bit < 64; bit += 8, row += 8) {
      first |= (uint64_t)_mm512_cmpgt_epi64_mask(_mm512_loadu_si512(a + row), _mm512_set1_epi64(least)) << bit;
      second |= (uint64_t)_mm512_cmp_pd_mask(_mm512_loadu_pd(b + row), _mm512_set1_pd(0.5), _CMP_LT_OQ) << bit;
      third |= (uint64_t)_mm512_cmplt_epi64_mask(_mm512_loadu_si512(c + row), _mm512_set1_epi64(100)) << bit;
    }
#else
    for (long bit = 0, row = word * 64; bit < 64; bit += 4, row += 4) {
      __m256i above = _mm256_cmpgt_epi64(_mm256_loadu_si256((const void *)(a + row)), _mm256_set1_epi64x(least));
      __m256d below = _mm256_cmp_pd(_mm256_loadu_pd(b + row), _mm256_set1_pd(0.5), _CMP_LT_OQ);
      __m256i small = _mm256_cmpgt_epi64(_mm256_set1_epi64x(100), _mm256_loadu_si256((const void *)(c + row)));
      first |= (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(above)) << bit;
      second |= (uint64_t)_mm256_movemask_pd(below) << bit;
      third |= (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(small)) << bit;
    }
#endif
    out[word] = (first & valid[word] & second & valid[words + word]) | (third & valid[2 * words + word]);
  }
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  long rows = atol(arguments[2]);
  size_t bytes = 3 * (rows * 8 + rows / 8);
  int64_t *data = aligned_alloc(64, bytes);
  uint64_t *out = malloc(rows / 8);
  FILE *file = fopen(arguments[1], "rb");
  if (!data || !out || !file || fread(data, 1, bytes, file) != bytes) return 1;
  filter(data, rows, 500, out);
  long kept = 0;
  for (long word = 0; word < rows / 64; word++) kept += __builtin_popcountll(out[word]);
  printf("%ld\n", kept);
  for (int round = atoi(arguments[3]); round > 0; round--) {
    double start = milliseconds();
    for (int call = 0; call < CALLS; call++) {
      filter(data, rows, 500 + call % VARIANTS, out);
      __asm__ volatile("" : : "r"(out) : "memory");
    }
    printf("%f\n", (milliseconds() - start) / CALLS);
  }
  return 0;
}

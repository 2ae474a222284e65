// Edit distance between two pseudo-random DNA strings of 12000 letters, keeping one row of the table.
#include <inttypes.h>
#include <stdio.h>

#define N 12000
static int64_t a[N], b[N], row[N];
int main(void) {
  int64_t seed = 2024;
  for (int64_t i = 0; i < N; i++) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    a[i] = seed / 65536 % 4;
    seed = (seed * 1103515245 + 12345) % 2147483648;
    b[i] = seed / 65536 % 4;
    row[i] = i + 1;
  }
  for (int64_t i = 1; i <= N; i++) {
    int64_t diag = i - 1, left = i;
    for (int64_t j = 0; j < N; j++) {
      int64_t above = row[j], best = a[i - 1] == b[j] ? diag : diag + 1;
      if (above + 1 < best) best = above + 1;
      if (left + 1 < best) best = left + 1;
      row[j] = left = best;
      diag = above;
    }
    if (i % (N / 10) == 0) printf("%" PRId64 "\n", left);
  }
  return 0;
}

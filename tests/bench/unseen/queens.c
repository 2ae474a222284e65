// Counts the solutions of the n-queens problem for n from 1 to 13, by backtracking.
#include <inttypes.h>
#include <stdio.h>

#define N 13
static int64_t queen[N], col[N], rise[2 * N], fall[2 * N];
int main(void) {
  for (int64_t n = 1; n <= N; n++) {
    int64_t r = 0, c = 0, count = 0;
    while (r > 0 || c < n) {
      if (c == n) {
        c = queen[--r];
        col[c] = rise[r + c] = fall[c - r + n] = 0;
        c++;
      } else if (!col[c] && !rise[r + c] && !fall[c - r + n]) {
        if (r == n - 1) {
          count++;
          c++;
        } else {
          col[c] = rise[r + c] = fall[c - r + n] = 1;
          queen[r++] = c;
          c = 0;
        }
      } else c++;
    }
    printf("%" PRId64 "\n", count);
  }
  return 0;
}

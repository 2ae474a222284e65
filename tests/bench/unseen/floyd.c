// Floyd-Warshall shortest paths in a pseudo-random complete digraph of 600 nodes;
// prints the sum of the distances from each node.
#include <inttypes.h>
#include <stdio.h>

#define N 600
static int64_t d[N][N];
int main(void) {
  int64_t seed = 7;
  for (int64_t i = 0; i < N; i++) {
    for (int64_t j = 0; j < N; j++) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      d[i][j] = 1 + seed / 65536 % 1000;
    }
    d[i][i] = 0;
  }
  for (int64_t k = 0; k < N; k++)
    for (int64_t i = 0; i < N; i++) {
      int64_t ik = d[i][k];
      for (int64_t j = 0; j < N; j++)
        if (ik + d[k][j] < d[i][j]) d[i][j] = ik + d[k][j];
    }
  for (int64_t i = 0; i < N; i++) {
    int64_t total = 0;
    for (int64_t j = 0; j < N; j++) total += d[i][j];
    printf("%" PRId64 "\n", total);
  }
  return 0;
}

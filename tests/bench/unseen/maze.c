// Breadth-first search from the centre of 80 pseudo-random 400 x 400 mazes;
// prints for each the number of cells reached and the sum of their distances.
#include <inttypes.h>
#include <stdio.h>

#define S 400
static int64_t maze[S][S], queue[S * S];
int main(void) {
  int64_t seed = 99;
  for (int64_t round = 0; round < 80; round++) {
    for (int64_t y = 0; y < S; y++)
      for (int64_t x = 0; x < S; x++) {
        maze[y][x] = seed / 65536 % 100 < 28 ? -2 : -1;
        seed = (seed * 1103515245 + 12345) % 2147483648;
      }
    for (int64_t i = 0; i < S; i++)
      maze[0][i] = maze[S - 1][i] = maze[i][0] = maze[i][S - 1] = -2;
    int64_t head = 0, tail = 1, total = 0;
    maze[S / 2][S / 2] = 0;
    queue[0] = S / 2 * S + S / 2;
    while (head < tail) {
      int64_t p = queue[head++], x = p % S, y = p / S, d = maze[y][x];
      total += d;
      if (maze[y][x + 1] == -1) { maze[y][x + 1] = d + 1; queue[tail++] = p + 1; }
      if (maze[y + 1][x] == -1) { maze[y + 1][x] = d + 1; queue[tail++] = p + S; }
      if (maze[y][x - 1] == -1) { maze[y][x - 1] = d + 1; queue[tail++] = p - 1; }
      if (maze[y - 1][x] == -1) { maze[y - 1][x] = d + 1; queue[tail++] = p - S; }
    }
    printf("%" PRId64 " %" PRId64 "\n", tail, total);
  }
  return 0;
}

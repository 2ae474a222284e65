#include <stdio.h> // Twin of stencil.bot. The world is an array of rows.
static long long world[600][600];
int main(void) {
  long long sum = 0;
  for (long long n = 0; n < 360000; n++) world[n % 600][n / 600] = n * n % 1009;
  for (int round = 0; round < 200; round++) {
    for (int x = 1; x < 599; x++)
      for (int y = 1; y < 599; y++)
        world[y][x] = (world[y][x - 1] + world[y][x + 1] + world[y - 1][x] + world[y + 1][x] + 3) / 4;
    sum = (sum * 31 + world[round][300]) % 1000000007;
  }
  printf("%lld", sum);
}

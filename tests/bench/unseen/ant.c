// Langton's ant on a torus (0 white, 1 black; a border of 2s sends it to the opposite side).
// Prints the number of black cells at the end.
#include <inttypes.h>
#include <stdio.h>
#define N 300
#define STEPS 30000000
static int64_t yard[N][N];
int main(void) {
    for (int64_t i = 0; i < N; i++) yard[0][i] = yard[N - 1][i] = yard[i][0] = yard[i][N - 1] = 2;
    int64_t x = N / 2, y = N / 2, heading = 0, black = 0;
    for (int64_t s = 0; s < STEPS; s++) {
        switch (heading) {
        case 0: if (yard[++y][x] == 2) y = 1; break;
        case 1: if (yard[y][++x] == 2) x = 1; break;
        case 2: if (yard[--y][x] == 2) y = N - 2; break;
        default: if (yard[y][--x] == 2) x = N - 2;
        }
        int64_t c = yard[y][x];
        yard[y][x] = 1 - c;
        heading = (heading + 1 + 2 * c) % 4;
    }
    for (y = 0; y < N; y++)
        for (x = 0; x < N; x++) black += yard[y][x] % 2;
    printf("%" PRId64 "\n", black);
}

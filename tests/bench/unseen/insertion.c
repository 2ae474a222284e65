// Insertion sort of pseudo-random numbers, with -1 as a sentinel.
// Prints a checksum of the sorted row.
#include <inttypes.h>
#include <stdio.h>
#define N 45000
static int64_t row[N + 1];
int main(void) {
    int64_t seed = 12345, checksum = 0;
    row[0] = -1;
    for (int64_t i = 1; i <= N; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        row[i] = seed / 65536;
    }
    for (int64_t i = 1; i <= N; i++) {
        int64_t key = row[i], j = i;
        for (; row[j - 1] > key; j--) row[j] = row[j - 1];
        row[j] = key;
    }
    for (int64_t i = 1; i <= N; i++) checksum = (checksum * 31 + row[i]) % 1000000007;
    printf("%" PRId64 "\n", checksum);
}

// All the decimal digits of 3 to the power 20000 by long multiplication, then their count and sum.
#include <inttypes.h>
#include <stdio.h>

#define N 20000
static int64_t digit[N / 2 + 3];
int main(void) {
  int64_t len = 1, sum = 0;
  digit[0] = 1;
  for (int64_t k = 0; k < N; k++) {
    int64_t carry = 0;
    for (int64_t i = 0; i < len; i++) {
      int64_t v = digit[i] * 3 + carry;
      digit[i] = v % 10;
      carry = v / 10;
    }
    if (carry > 0) digit[len++] = carry;
  }
  for (int64_t i = len - 1; i >= 0; i--) {
    sum += digit[i];
    putchar('0' + digit[i]);
  }
  printf("\n%" PRId64 "\n%" PRId64 "\n", len, sum);
  return 0;
}

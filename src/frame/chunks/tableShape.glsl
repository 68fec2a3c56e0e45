// The curve's table has a row for each power of two, which span every half float, and the mantissa across.
#define FIRST_STOP -27.0
#define TABLE_STOPS 45.0

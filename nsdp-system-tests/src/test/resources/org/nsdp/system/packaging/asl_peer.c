/* Stands in for AMPL, with the AMPL Solver Library.
 *
 *   asl_peer binary FROM TO   writes FROM.nl again as TO.nl in binary form
 *   asl_peer solution STUB    reads STUB.sol, and prints the result code, the objective at x, x and the duals
 */
#include "asl.h"

static int write_binary(char *from, char *to) {
  ASL *asl = ASL_alloc(ASL_read_fg);
  FILE *nl = jac0dim(from, (ftnlen)strlen(from));
  want_xpi0 = 3;
  return fg_wread(nl, 0) || fg_write(to, 0, ASL_write_binary);
}

static int print_solution(char *stub) {
  ASL *asl = ASL_alloc(ASL_read_fg);
  real *x = 0, *y = 0;
  fint failed = 0;
  fg_read(jac0dim(stub, (ftnlen)strlen(stub)), 0);
  if (!read_soln(&x, &y) || !x || (n_con > 0 && !y)) return 1;
  printf("%d %.17g", solve_result_num, n_obj > 0 ? objval(0, x, &failed) : 0.0);
  for (int i = 0; i < n_var; i++) printf(" %.17g", x[i]);
  for (int i = 0; i < n_con; i++) printf(" %.17g", y[i]);
  printf("\n");
  return failed;
}

int main(int count, char **words) {
  return count == 4 ? write_binary(words[2], words[3]) : print_solution(words[2]);
}

/* Reads an isl set from standard input, and prints barvinok's formula for its size as a C expression. iscc has no such output. */
#include <barvinok/isl.h>
#include <isl/polynomial.h>
#include <isl/printer.h>
#include <isl/set.h>

int main(void)
{
    isl_ctx *context = isl_ctx_alloc();
    isl_pw_qpolynomial *count = isl_set_card(isl_set_read_from_file(context, stdin));
    isl_printer *printer = isl_printer_set_output_format(isl_printer_to_file(context, stdout), ISL_FORMAT_C);
    return isl_printer_print_pw_qpolynomial(printer, count) == NULL;
}

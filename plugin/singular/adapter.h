/* Singular's values to and from the library's. What fails has reported Singular's own error. */
#ifndef BL_SINGULAR_ADAPTER_H
#define BL_SINGULAR_ADAPTER_H

#include <Singular/libsingular.h>

#include "common/shell.h"

#include <memory>
#include <string>

namespace borderline
{

struct value_deleter {
    void operator()(bl_value *value) const
    {
        bl_value_free(value);
    }
};
using owned_value = std::unique_ptr<bl_value, value_deleter>;

constexpr const char *shell_name = "singular";

/* -1 unless the coefficients are Q, the integers modulo n, or rational functions over these in one
 * parameter. */
int64_t characteristic_of(ring base);
/* Empty if the option "order" cannot spell it. */
std::string spell_ordering(ring base);
/* One block for the result's ordering. A matrix goes to `weights`, for a ring to keep. */
rRingOrder_t ordering_for(int **weights, const bl_value *result);
/* The record that bl_shell_call wants, for the basering. */
owned_value describe_basering();
/* With the field, variables, ordering and parameter of a result. */
ring new_ring_for(const bl_value *result);

/* Null on failure. */
owned_value import_value(leftv given);
/* Into the basering, whose variables are matched by name with those of `result`, of which the
 * plain `value` is a part. False on failure. */
bool export_value(leftv out, const bl_value *value, const bl_value *result, bool as_list = false);

/* Marks an exported ideal as a standard basis, if `leads` are its leading terms in the basering. A
 * Groebner basis is one for each global ordering that keeps those. */
void mark_standard_basis(leftv out, const bl_value *leads, const bl_value *result);

/* Results are of a type that belongs to no ring, and whose fields are converted when asked for. */
void define_record_type();
void set_record(leftv out, const bl_value *fields, const bl_value *result);
/* The whole result of which `given` is the top record; else NULL. */
const bl_value *result_of(leftv given);

} // namespace borderline

#endif

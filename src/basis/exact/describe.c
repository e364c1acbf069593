/* What every exact result says of its conditions. */
#include "basis/exact/exact.h"

void bl_describe_conditions(bl_value *result, const bl_conditions *conditions)
{
    const bl_points *points = conditions->points;
    bl_record_set_integer(result, "condition_count", conditions->count);
    bl_record_set_integer(result, "characteristic", (int64_t)conditions->characteristic);
    if (conditions->projective) {
        bl_record_set_boolean(result, "projective", true);
    }
    if (conditions->multiplicities == NULL) {
        return;
    }
    slong *largest = BL_NEW(slong, points->count);
    for (slong row = 0; row < points->row_count; row++) {
        slong *slot = largest + points->point_of_row[row];
        *slot = FLINT_MAX(*slot, conditions->multiplicities[row]);
    }
    bl_value *list = bl_value_new_list();
    for (slong point = 0; point < points->count; point++) {
        bl_list_append(list, bl_value_new_integer(largest[point]));
    }
    bl_record_set(result, "multiplicities", list);
    bl_free(largest);
}

void bl_refuse_terms(bl_value *result, bl_value *relation)
{
    bl_result_set_outcome(result, BL_OUTCOME_NO);
    bl_record_set_text(result, "refusal", relation != NULL ? "dependent" : "cardinality");
    bl_record_set(result, "relation", relation);
}

/* Under an ordering by degree, the value at d is the number of terms of degree d or less. */
static void count_by_degree(bl_value *result, const bl_terms *terms)
{
    bl_value *values = bl_value_new_list();
    for (slong i = 1; i <= terms->length; i++) {
        if (i == terms->length || bl_terms_degree(terms, i) > bl_terms_degree(terms, i - 1)) {
            bl_list_append(values, bl_value_new_integer(i));
        }
    }
    bl_record_set(result, "hilbert_function", values);
}

bl_status bl_add_hilbert_function(bl_value *result, const bl_walk *walk)
{
    bool given = bl_options_given(walk->options, "terms");
    /* The wrong number of terms is refused at once, however many the points are. */
    if (walk->conditions.projective || (given && walk->accepted.length != walk->conditions.count)) {
        return BL_OK;
    }
    if (!given && bl_ordering_is_graded(walk->ordering, walk->points->nvars)) {
        count_by_degree(result, &walk->accepted);
        return BL_OK;
    }
    bl_walk graded;
    bl_value *unused = bl_value_new_record();
    bl_status status =
        bl_walk_init(&graded, &bl_rule_exact, &walk->conditions, NULL, walk->context);
    graded.max_degree = walk->truncated ? walk->max_degree : -1;
    status = status == BL_OK ? bl_walk_run(unused, &graded, &bl_rule_exact_terms) : status;
    if (status == BL_OK) {
        count_by_degree(result, &graded.accepted);
    }
    bl_value_free(unused);
    bl_walk_clear(&graded);
    return status;
}

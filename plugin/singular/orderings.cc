/* A ring's ordering as the option "order" spells it, and back. */
#include "singular/adapter.h"

#include <cstring>
#include <vector>

namespace borderline
{

static const struct {
    const char *name;
    rRingOrder_t order;
} named_orderings[] = {
    {"degrevlex", ringorder_dp}, {"deglex", ringorder_Dp}, {"lex", ringorder_lp}};

/* Appends a row of weights that are 0 but for the variables from `first` on, counted from 1. */
static void add_row(std::string &rows, ring base, int first, const std::vector<int> &weights)
{
    for (int j = 1; j <= rVar(base); j++) {
        auto place = static_cast<size_t>(j - first);
        rows += j > 1 ? "," : (rows.empty() ? "matrix:" : ";");
        rows += std::to_string(j >= first && place < weights.size() ? weights[place] : 0);
    }
}

/* False for a block that is local, or of a rare kind. */
static bool add_block(std::string &rows, ring base, int block)
{
    rRingOrder_t order = base->order[block];
    int first = base->block0[block];
    int size = base->block1[block] - first + 1;
    const int *weights = base->wvhdl[block];
    bool weighted = order == ringorder_wp || order == ringorder_Wp || order == ringorder_a ||
                    order == ringorder_aa;
    int weight_rows = order == ringorder_M ? size : static_cast<int>(weighted);
    for (int row = 0; row < weight_rows; row++, weights += size) {
        add_row(rows, base, first, std::vector<int>(weights, weights + size));
    }
    if (order == ringorder_dp || order == ringorder_Dp) {
        add_row(rows, base, first, std::vector<int>(static_cast<size_t>(size), 1));
    }
    bool forwards = order == ringorder_lp || order == ringorder_Dp || order == ringorder_Wp;
    bool backwards = order == ringorder_rp || order == ringorder_dp || order == ringorder_wp;
    for (int j = 0; (forwards || backwards) && j < size; j++) {
        add_row(rows, base, forwards ? first + j : first + size - 1 - j,
                {forwards || order == ringorder_rp ? 1 : -1});
    }
    return forwards || backwards || weight_rows > 0;
}

std::string spell_ordering(ring base)
{
    std::string rows;
    for (int block = 0; base->order[block] != ringorder_no; block++) {
        if (base->order[block] == ringorder_c || base->order[block] == ringorder_C) {
            continue;
        }
        for (const auto &known : named_orderings) {
            if (rows.empty() && base->order[block] == known.order &&
                base->block1[block] == rVar(base)) {
                return known.name;
            }
        }
        if (!add_block(rows, base, block)) {
            return "";
        }
    }
    return rows;
}

rRingOrder_t ordering_for(int **weights, const bl_value *result)
{
    owned_value rows(bl_result_weights(result));
    size_t size = bl_value_length(rows.get());
    if (size > 0) {
        *weights = static_cast<int *>(omAlloc(size * size * sizeof(int)));
        for (size_t at = 0; at < size * size; at++) {
            (*weights)[at] = static_cast<int>(
                bl_value_integer(bl_value_at(bl_value_at(rows.get(), at / size), at % size)));
        }
        return ringorder_M;
    }
    const char *wanted = bl_value_text(bl_record_get(result, "order"));
    for (const auto &known : named_orderings) {
        if (wanted != nullptr && std::strcmp(wanted, known.name) == 0) {
            return known.order;
        }
    }
    return ringorder_dp;
}

} // namespace borderline

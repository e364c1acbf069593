#include "basis/first_order/rejected_terms.h"

#include "basis/exact/walk_basis.h"
#include "basis/first_order/moment_fit.h"

static bl_status propose(bl_fitter *fitter, const bl_terms *terms, slong index)
{
    const bl_exponent *term = bl_terms_at(terms, index);
    bl_terms_truncate(&fitter->basis.terms, fitter->accepted);
    if (fitter->accepted > fitter->basis.points->count ||
        !bl_terms_has_divisors(&fitter->basis.terms, term)) {
        return BL_FAIL(fitter->context, BL_INTERNAL_ERROR,
                       "a fit needs a corner of an independent order ideal");
    }
    bl_fitter_propose(fitter, term);
    return BL_OK;
}

static bl_status replay(bl_fit_report *report, bl_fitter *fitter, const bl_walk *walk)
{
    const bl_terms *accepted = &walk->accepted;
    for (slong i = 0; i < walk->rejected.length; i++) {
        const bl_exponent *term = bl_terms_at(&walk->rejected, i);
        while (fitter->accepted < accepted->length &&
               bl_term_compare(bl_terms_at(accepted, fitter->accepted), term, accepted->nvars,
                               walk->ordering) < 0) {
            BL_TRY(propose(fitter, accepted, fitter->accepted));
            bl_fitter_accept(fitter);
        }
        BL_TRY(bl_progress(walk->context, "polynomials", i, walk->rejected.length));
        BL_TRY(propose(fitter, &walk->rejected, i));
        BL_TRY(bl_report_candidate(report, fitter));
    }
    return BL_OK;
}

bl_status bl_fit_rejected_terms(bl_value *result, const bl_walk *walk)
{
    bl_fit_report report;
    bl_fit_report_init(&report, walk);
    bool fitted = false;
    bl_status status = bl_fit_by_moments(&fitted, &report, walk);
    if (status == BL_OK && !fitted) {
        bl_fitter fitter;
        bl_fitter_init(&fitter, walk, &report.most_digits);
        status = replay(&report, &fitter, walk);
        bl_fitter_clear(&fitter);
    }
    if (status == BL_OK) {
        status = bl_add_border_basis(result, report.polynomials, report.extents, walk);
    }
    /* A stopped walk shares its result, in which these lists are whole or absent. */
    if (status == BL_OK) {
        bl_record_share(result, "polynomials", report.polynomials);
        bl_record_share(result, "extents", report.extents);
    }
    bl_fit_report_clear(&report);
    return status;
}

/* The parts of bl_reproduce. The format of an example is in docs/papers.md.
 *
 * Each printed value is recomputed by the operations that users call, and compared exactly. An
 * example fails on a difference that it does not document, and on a documented one that is gone. */
#ifndef BL_PAPERS_PAPERS_H
#define BL_PAPERS_PAPERS_H

#include "options/options.h"
#include "points/points.h"

#include <jansson.h>

/* The text under a key of a JSON object, or "". */
static inline const char *bl_json_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

/* `previous` is the result of the step before, or NULL. */
bl_status bl_run_step(bl_value **result, const json_t *step, const json_t *inputs,
                      const bl_value *previous, bl_context *context);

/* The squares of the gradient-weighted and coefficient norms of a polynomial, times `factor`. */
bl_status bl_figure_norms(bl_value *result, const bl_value *polynomial, const bl_points *points,
                          const char *factor, bl_context *context);
/* Sets "tangent_dimension": that of the result's "polynomials" at the origin. */
void bl_figure_tangent_dimension(bl_value *result);
bl_status bl_figure_retrieval(bl_value *result, const json_t *step, bl_context *context);
bl_status bl_figure_scale_range(bl_value *result, const json_t *step, bl_context *context);

/* The part of a result that a path names, or NULL. Free it. */
bl_value *bl_select(const bl_value *result, const bl_value *from, const char *path);

/* Is `found`, a part of `result`, what the text says? `form` is one of those in docs/papers.md. */
bl_status bl_compare_printed(bool *agrees, const bl_value *result, const bl_value *found,
                             const char *form, const char *printed, bl_context *context);

/* A text value; exact numbers come as decimals where they have them. */
bl_value *bl_show_part(const bl_value *result, const bl_value *part);

#endif

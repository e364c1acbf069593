/* What can be said, and proved, of equations with infinitely many solutions. */
#include "ideal/residues.h"

/* About a tenth of a second of the search for the dimension, in word operations. */
#define COVER_ALLOWANCE 1e8
/* The share of the usual patience for each system with variables set to 0, and for all of them. */
#define PATIENCE_FOR_EACH 0.1
#define SECTIONS_ALLOWANCE 5e8

/* The search for the fewest variables of which each corner holds one. */
typedef struct {
    const bl_terms *corners;
    signed char *choice; /* for each variable: 1 taken, -1 ruled out, 0 open */
    slong fewest;
    double work;
} cover;

/* Among the corners that hold no variable taken, one with the fewest open ones; or NULL. */
static const bl_exponent *tightest_corner(cover *search)
{
    const bl_terms *corners = search->corners;
    const bl_exponent *tightest = NULL;
    slong least = WORD_MAX;
    for (slong i = 0; i < corners->length; i++) {
        const bl_exponent *corner = bl_terms_at(corners, i);
        slong open = 0;
        bool covered = false;
        for (slong j = 0; !covered && j < corners->nvars; j++) {
            covered = corner[j] > 0 && search->choice[j] > 0;
            open += corner[j] > 0 && search->choice[j] == 0;
        }
        if (!covered && open < least) {
            least = open;
            tightest = corner;
        }
    }
    search->work += (double)(corners->length * corners->nvars);
    return tightest;
}

static void extend_cover(cover *search, slong taken)
{
    const bl_exponent *corner = tightest_corner(search);
    if (corner == NULL) {
        search->fewest = taken;
        return;
    }
    bl_indices ruled_out = {0};
    for (slong j = 0;
         j < search->corners->nvars && taken + 1 < search->fewest && search->work < COVER_ALLOWANCE;
         j++) {
        if (corner[j] > 0 && search->choice[j] == 0) {
            search->choice[j] = 1;
            extend_cover(search, taken + 1);
            search->choice[j] = -1;
            bl_indices_push(&ruled_out, j);
        }
    }
    while (ruled_out.length > 0) {
        search->choice[ruled_out.items[--ruled_out.length]] = 0;
    }
    bl_free(ruled_out.items);
}

/* The dimension is the most variables of which no corner is a product. One such is known. If the
 * search is not `complete`, this is a lower bound. */
static slong corner_dimension(bool *complete, const bl_terms *corners)
{
    cover search = {corners, BL_NEW(signed char, corners->nvars), corners->nvars - 1, 0};
    extend_cover(&search, 0);
    bl_free(search.choice);
    *complete = search.work < COVER_ALLOWANCE;
    return corners->nvars - search.fewest;
}

/* The equations, and one more that sets the variable to 0. */
static bl_value *section(const bl_value *equations, slong variable)
{
    size_t nvars = bl_value_length(bl_record_get(equations, "variables"));
    bl_value *polynomials = bl_list_copy(bl_record_get(equations, "polynomials"), SIZE_MAX);
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    term[variable] = 1;
    bl_value *last = bl_value_new_polynomial(nvars);
    bl_polynomial_append(last, term, bl_value_new_fmpq(&(fmpq){1, 1}));
    bl_list_append(polynomials, last);
    bl_free(term);
    bl_value *made = bl_record_copy(equations);
    bl_record_set(made, "polynomials", polynomials);
    return made;
}

/* Infinitely many zeros often lie where some variables are 0, and are far cheaper to prove there.
 * Sets variables to 0 for as long as a prime still sees infinitely many. `least` is a proved lower
 * bound of the dimension, or 0. */
static bl_status try_sections(slong *least, const bl_value *equations, bl_context *context)
{
    const bl_strategy strategy = {bl_algorithm_named(NULL), BL_DEGREVLEX, -1, PATIENCE_FOR_EACH,
                                  .only_infinite = true};
    slong nvars = bl_record_length(equations, "variables");
    bl_value *kept = bl_value_retain(equations);
    bl_status status = BL_OK;
    double work = 0;
    for (slong j = 0; status == BL_OK && *least == 0 && j < nvars && work < SECTIONS_ALLOWANCE;
         j++) {
        bl_value *smaller = section(kept, j);
        bl_residues residues;
        status = bl_residues_init(&residues, smaller, 0, &strategy, context);
        bool infinite = status == BL_OK && residues.unbounded >= 0;
        bool complete = false;
        *least = infinite && residues.proved ? corner_dimension(&complete, &residues.corners) : 0;
        work += residues.exact.work + residues.modular.work;
        bl_residues_clear(&residues);
        bl_value_free(infinite ? kept : smaller);
        kept = infinite ? smaller : kept;
        status = status == BL_LIMIT || status == BL_BAD_INPUT ? BL_OK : status;
    }
    bl_value_free(kept);
    return status;
}

bl_status bl_refuse_infinite(const bl_residues *residues, const bl_value *equations)
{
    bl_context *context = residues->exact.context;
    bl_domain_kind kind = residues->exact.domain.kind;
    const char *when =
        kind == BL_FUNCTIONS ? " for all but finitely many values of the parameter" : "";
    const char *advice = kind == BL_FUNCTIONS ? ""
                         : kind == BL_PRIME_FIELD
                             ? ", such as x^p - x for each variable x, to keep to GF(p)"
                             : ", or make a symbol a coefficient with ideal --parameter";
    bool complete = false;
    long dimension = (long)corner_dimension(&complete, &residues->corners);
    const char *qualifier = complete ? "" : "at least ";
    if (residues->proved) {
        const bl_value *variables = bl_record_get(equations, "variables");
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the ideal has positive dimension%s: its zeros%s have dimension %s%ld, and "
                       "%s takes infinitely many values on them. "
                       "A border basis needs finitely many; add equations%s",
                       when, kind == BL_PRIME_FIELD ? " in the extensions of the field" : "",
                       qualifier, dimension, bl_text_at(variables, (size_t)residues->unbounded),
                       advice);
    }
    /* A complete intersection modulo a prime lifts to characteristic 0. */
    bool lifts = complete && dimension == residues->corners.nvars - residues->generators.count;
    slong least = lifts && kind == BL_RATIONALS ? dimension : 0;
    BL_TRY(try_sections(&least, equations, context));
    if (least > 0) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the ideal has positive dimension%s: it is proved to be at least %ld. A "
                       "computation modulo a prime gives %s%ld, "
                       "which is unproved; --max-degree lets that proof run on. A border basis "
                       "needs finitely many zeros; add equations%s",
                       when, (long)least, qualifier, dimension, advice);
    }
    return BL_FAIL(context, BL_BAD_INPUT,
                   "the ideal seems to have positive dimension%s, but this is unproved: "
                   "computations modulo two primes found infinitely many zeros, "
                   "of dimension %s%ld. Give --max-degree to let the proof run on. A border basis "
                   "needs finitely many zeros; add equations%s",
                   when, qualifier, dimension, advice);
}

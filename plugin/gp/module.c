/* The function that borderline.gp installs. */
#include "gp/adapter.h"

#include <signal.h>

/* All that must be freed when PARI raises an error. */
typedef struct {
    bl_shell_reply reply;
    bl_value *view, *safe_names;
    char *packed;
    mpq_t scratch;
    int was_blocked;
} holdings;

/* While signals are blocked, PARI's handlers for Ctrl-C and for alarm() only leave word. */
static bool no_signal(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage;
    (void)done;
    (void)total;
    (void)data;
    return *(volatile int *)&PARI_SIGINT_pending == 0;
}

static void release(holdings *held)
{
    bl_shell_reply_clear(&held->reply);
    bl_value_free(held->view);
    bl_value_free(held->safe_names);
    free(held->packed);
    mpq_clear(held->scratch);
    PARI_SIGINT_block = held->was_blocked;
    if (!held->was_blocked && PARI_SIGINT_pending != 0) {
        int signal_number = PARI_SIGINT_pending;
        PARI_SIGINT_pending = 0;
        (void)raise(signal_number);
    }
}

static GEN answer(holdings *held, GEN symbols)
{
    const bl_shell_reply *reply = &held->reply;
    for (size_t i = 0; i < bl_value_length(reply->notes); i++) {
        pari_warn(warner, "%s", bl_value_text(bl_value_at(reply->notes, i)));
    }
    if (reply->status != BL_OK) {
        pari_err(e_MISC, "%s", reply->message);
    }
    if (bl_value_kind_of(reply->value) == BL_VALUE_NULL) {
        return gnil;
    }
    held->view = bl_shell_view(reply->value, "gp");
    held->safe_names = bl_result_symbols(reply->value, "gp");
    if (bl_value_kind_of(reply->value) == BL_VALUE_RECORD) {
        held->packed = bl_shell_pack(reply->value);
    }
    return bl_gp_export(held->view, held->safe_names, held->packed, symbols, held->scratch);
}

static GEN answer_and_release(holdings *held, GEN symbols)
{
    GEN volatile made = NULL;
    pari_CATCH(CATCH_ALL)
    {
        GEN error = pari_err_last();
        release(held);
        pari_err(0, error);
    }
    pari_TRY
    {
        made = answer(held, symbols);
    }
    pari_ENDCATCH;
    release(held);
    return made;
}

GEN bl_gp_call(GEN command, GEN arguments)
{
    if (typ(command) != t_STR) {
        pari_err_TYPE("borderline", command);
    }
    pari_sp top = avma;
    GEN symbols = bl_gp_symbols(arguments);
    const char *request = bl_gp_request(arguments, symbols);
    holdings held = {
        .reply = {.status = BL_BAD_INPUT,
                  .message = "an argument has a huge exponent, or is a damaged result"},
        .was_blocked = PARI_SIGINT_block};
    PARI_SIGINT_block = 1;
    mpq_init(held.scratch);
    bl_value *parts = bl_shell_unpack(request);
    if (parts != NULL) {
        bl_shell_call(&held.reply, GSTR(command), bl_value_at(parts, 0), bl_value_at(parts, 1),
                      NULL, no_signal);
    }
    bl_value_free(parts);
    GEN made = answer_and_release(&held, symbols);
    return made == gnil ? gc_const(top, gnil) : gerepilecopy(top, made);
}

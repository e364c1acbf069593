#include "common/wire.h"

#include <signal.h>
#include <stdlib.h>

static bl_value *describe(const bl_shell_reply *reply, const char *shell)
{
    bool is_result = bl_value_kind_of(reply->value) == BL_VALUE_RECORD;
    char *packed = is_result ? bl_shell_pack(reply->value) : NULL;
    const char *error = is_result && packed == NULL ? "out of memory" : NULL;
    error = reply->status != BL_OK ? reply->message : error;
    bl_value *parts = bl_value_new_list();
    bl_list_append(parts,
                   reply->notes != NULL ? bl_value_retain(reply->notes) : bl_value_new_list());
    bl_list_append(parts, error != NULL ? bl_value_new_text(error) : bl_value_new_null());
    bl_list_append(parts, error == NULL ? bl_shell_view(reply->value, shell) : bl_value_new_null());
    bl_list_append(parts, packed != NULL ? bl_value_new_text(packed) : bl_value_new_null());
    bl_list_append(parts, bl_result_symbols(reply->value, shell));
    bl_list_append(parts, bl_result_weights(reply->value));
    free(packed);
    return parts;
}

char *bl_shell_exchange(const char *request)
{
    bl_shell_reply reply = {
        .status = BL_BAD_INPUT,
        .message = "an argument is nested too deeply, has a huge exponent, or is a damaged result"};
    bl_value *parts = bl_shell_unpack(request);
    const char *command = bl_value_text(bl_value_at(parts, 0));
    if (command != NULL) {
        bl_shell_call(&reply, command, bl_value_at(parts, 1), bl_value_at(parts, 2), NULL, NULL);
    }
    char *text = NULL;
    if (reply.status != BL_CANCELLED) {
        bl_value *answer =
            describe(&reply, bl_value_text(bl_record_get(bl_value_at(parts, 2), "shell")));
        text = bl_wire_write(answer, 10);
        bl_value_free(answer);
    }
    bl_value_free(parts);
    bl_shell_reply_clear(&reply);
    if (reply.status == BL_CANCELLED) {
        (void)raise(SIGINT);
    }
    return text;
}

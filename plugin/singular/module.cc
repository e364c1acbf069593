/* The dynamic module behind borderline.lib. */
#include "singular/adapter.h"

namespace borderline
{

/* The arguments that the calling procedure was given and has not declared. Taking them from there
 * spares a copy of the points. */
static owned_value take_callers_arguments()
{
    owned_value arguments(bl_value_new_list());
    for (leftv given = iiCurrArgs; given != nullptr && !errorreported; given = given->next) {
        bl_list_append(arguments.get(), import_value(given).release());
    }
    if (iiCurrArgs != nullptr) {
        iiCurrArgs->CleanUp();
        omFreeBin(iiCurrArgs, sleftv_bin);
        iiCurrArgs = nullptr;
    }
    return arguments;
}

static BOOLEAN call(leftv out, leftv command)
{
    if (command == nullptr || command->Typ() != STRING_CMD) {
        WerrorS("the name of a command is needed");
        return TRUE;
    }
    owned_value arguments = take_callers_arguments();
    if (errorreported) {
        return TRUE;
    }
    bl_shell_reply reply;
    bl_shell_call(&reply, static_cast<const char *>(command->Data()), arguments.get(),
                  describe_basering().get(), nullptr, nullptr);
    for (size_t i = 0; i < bl_value_length(reply.notes); i++) {
        WarnS(bl_value_text(bl_value_at(reply.notes, i)));
    }
    if (reply.status != BL_OK) {
        WerrorS(reply.message);
    } else if (bl_value_kind_of(reply.value) == BL_VALUE_NULL) {
        out->rtyp = NONE;
    } else {
        export_value(out, reply.value, reply.value);
    }
    bl_shell_reply_clear(&reply);
    return errorreported;
}

} // namespace borderline

extern "C" BL_API int mod_init(SModulFunctions *functions)
{
    borderline::define_record_type();
    functions->iiAddCproc(currPack->libname != nullptr ? currPack->libname : "", "call", FALSE,
                          borderline::call);
    return MAX_TOK;
}

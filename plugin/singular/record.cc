/* The type of results, and of the records inside them. */
#include "singular/adapter.h"

#include <Singular/blackbox.h>

#include <cstdlib>
#include <cstring>
#include <string>

namespace borderline
{

struct record {
    owned_value fields; /* plain */
    owned_value result; /* as the library gave it */
    bool is_top;
};

static const char type_name[] = "borderlineResult";
static int record_type;

static record *new_record(const bl_value *fields, const bl_value *result, bool is_top)
{
    return new record{owned_value(bl_value_retain(fields)), owned_value(bl_value_retain(result)),
                      is_top};
}

static record *new_top_record(const bl_value *result)
{
    return new_record(owned_value(bl_shell_view(result, shell_name)).get(), result, true);
}

void set_record(leftv out, const bl_value *fields, const bl_value *result)
{
    out->rtyp = record_type;
    out->data = fields == result ? new_top_record(result) : new_record(fields, result, false);
}

static const record *record_of(leftv given)
{
    return given->Typ() == record_type ? static_cast<record *>(given->Data()) : nullptr;
}

const bl_value *result_of(leftv given)
{
    const record *self = record_of(given);
    return self != nullptr && self->is_top ? self->result.get() : nullptr;
}

static void *initialise(blackbox *)
{
    return new_top_record(owned_value(bl_value_new_record()).get());
}

static void *copy(blackbox *, void *data)
{
    const auto *self = static_cast<record *>(data);
    return new_record(self->fields.get(), self->result.get(), self->is_top);
}

static void destroy(blackbox *, void *data)
{
    delete static_cast<record *>(data);
}

static BOOLEAN assign(leftv left, leftv right)
{
    if (record_of(right) == nullptr) {
        Werror("a %s cannot be made from %s", type_name, Tok2Cmdname(right->Typ()));
        return TRUE;
    }
    void *old = left->Data();
    void *made = copy(nullptr, right->Data());
    if (left->e != nullptr) {
        left->LData()->data = made;
    } else if (left->rtyp == IDHDL) {
        IDDATA(static_cast<idhdl>(left->data)) = static_cast<char *>(made);
    } else {
        left->data = made;
    }
    destroy(nullptr, old);
    return FALSE;
}

static std::string list_fields(const record &self)
{
    const size_t width = 78;
    std::string text;
    std::string line = "// fields:";
    for (size_t i = 0; i < bl_value_length(self.fields.get()); i++) {
        std::string key = bl_record_key(self.fields.get(), i);
        if (line.size() + key.size() >= width) {
            text += line + "\n";
            line = "//";
        }
        line += " " + key;
    }
    return text + line;
}

static char *spell(blackbox *, void *data)
{
    const auto &self = *static_cast<record *>(data);
    owned_value report(self.is_top ? bl_shell_report(self.result.get(), shell_name) : nullptr);
    std::string text = report != nullptr ? bl_value_text(report.get()) : "";
    return omStrDup((text + list_fields(self)).c_str());
}

static BOOLEAN get_field(leftv out, const record &self, const char *key)
{
    const bl_value *field = bl_record_get(self.fields.get(), key);
    if (field == nullptr && std::strcmp(key, "base_ring") == 0) {
        out->data = new_ring_for(self.result.get());
        out->rtyp = out->data != nullptr ? RING_CMD : NONE;
        return out->data == nullptr;
    }
    if (field == nullptr) {
        Werror("there is no field %s\n%s", key, list_fields(self).c_str());
        return TRUE;
    }
    /* As an ideal, rounded polynomials would be the unit ideal. */
    bool rounded = std::strcmp(key, "border_basis") == 0 &&
                   bl_record_get(self.fields.get(), "border_basis_rounded") != nullptr;
    if (!export_value(out, field, self.result.get(), rounded)) {
        return TRUE;
    }
    bool is_basis = std::strcmp(key, "polynomials") == 0 || std::strcmp(key, "border_basis") == 0;
    if (self.is_top && is_basis && bl_result_is_groebner(self.result.get())) {
        mark_standard_basis(out,
                            bl_record_get(self.fields.get(), (std::string(key) + "_lead").c_str()),
                            self.result.get());
    }
    return FALSE;
}

static BOOLEAN apply_unary(int operation, leftv out, leftv given)
{
    const record *self = record_of(given);
    if (operation != NAMES_CMD || self == nullptr) {
        return blackboxDefaultOp1(operation, out, given);
    }
    owned_value keys(bl_value_new_list());
    for (size_t i = 0; i < bl_value_length(self->fields.get()); i++) {
        bl_list_append(keys.get(), bl_value_new_text(bl_record_key(self->fields.get(), i)));
    }
    given->CleanUp();
    return !export_value(out, keys.get(), nullptr);
}

/* r["key"] also reaches the fields whose names Singular reserves. */
static BOOLEAN apply_binary(int operation, leftv out, leftv left, leftv right)
{
    const record *self = record_of(left);
    bool by_name = operation == '.' && right->name != nullptr;
    if (self == nullptr || !(by_name || (operation == '[' && right->Typ() == STRING_CMD))) {
        return blackboxDefaultOp2(operation, out, left, right);
    }
    if (get_field(out, *self, by_name ? right->name : static_cast<const char *>(right->Data()))) {
        return TRUE;
    }
    /* After a success, the interpreter leaves the operands to the type. */
    left->CleanUp();
    right->CleanUp();
    return FALSE;
}

static BOOLEAN send_text(si_link link, const char *text)
{
    sleftv item;
    item.Init();
    item.rtyp = STRING_CMD;
    item.data = const_cast<char *>(text);
    return text == nullptr || link->m->Write(link, &item);
}

/* For ssi links, and so for parallel.lib: the type's name, the result, and any inner record. */
static BOOLEAN serialise(blackbox *, void *data, si_link link)
{
    const auto &self = *static_cast<record *>(data);
    owned_value parts(bl_value_new_list());
    bl_list_append(parts.get(), bl_value_retain(self.result.get()));
    if (!self.is_top) {
        bl_list_append(parts.get(), bl_value_retain(self.fields.get()));
    }
    char *packed = bl_shell_pack(parts.get());
    BOOLEAN failed = send_text(link, type_name) || send_text(link, packed);
    std::free(packed);
    return failed;
}

static BOOLEAN deserialise(blackbox **, void **data, si_link link)
{
    leftv item = link->m->Read(link);
    owned_value parts;
    if (item != nullptr) {
        if (item->Typ() == STRING_CMD) {
            parts.reset(bl_shell_unpack(static_cast<const char *>(item->Data())));
        }
        item->CleanUp();
        omFreeBin(item, sleftv_bin);
    }
    const bl_value *result = bl_value_at(parts.get(), 0);
    const bl_value *inner = bl_value_at(parts.get(), 1);
    if (bl_value_kind_of(result) != BL_VALUE_RECORD) {
        *data = initialise(nullptr);
        Werror("the link holds a damaged %s", type_name);
        return TRUE;
    }
    *data = inner != nullptr ? new_record(inner, result, false) : new_top_record(result);
    return FALSE;
}

void define_record_type()
{
    if (record_type != 0) {
        return;
    }
    auto *type = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
    type->blackbox_Init = initialise;
    type->blackbox_Copy = copy;
    type->blackbox_destroy = destroy;
    type->blackbox_Assign = assign;
    type->blackbox_String = spell;
    type->blackbox_Op1 = apply_unary;
    type->blackbox_Op2 = apply_binary;
    type->blackbox_serialize = serialise;
    type->blackbox_deserialize = deserialise;
    record_type = setBlackboxStuff(type, type_name);
}

} // namespace borderline

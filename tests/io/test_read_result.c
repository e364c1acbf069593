#include "quotient/systems.h"

#include <string.h>

#define HEAD "{\"format_version\": 1, \"variables\": [\"x\", \"y\"], "

static void assert_comes_back(const bl_value *result)
{
    const char *json = system_write(result, "json");
    const bl_value *again = system_from(json, "");
    ck_assert(strcmp(system_write(again, "json"), json) == 0);
    for (size_t i = 0; i < bl_value_length(result); i++) {
        ck_assert_msg(bl_value_equal(bl_value_at(result, i), bl_value_at(again, i)),
                      "\"%s\" came back as another value", bl_record_key(result, i));
    }
}

static const char *const of_points[][2] = {
    {"basis", ""},
    {"basis", "tol=0.12 terms=1,y,x,x*y no-verify"},
    {"basis", "terms=1,y"},
    {"basis", "tol=0.12"},
    {"basis", "tol=0.12 enclose complete"},
    {"basis", "tol=0.12 method=nbm"},
    {"basis", "tol=0.12 method=soi exact"},
    {"basis", "tol=3"},
    {"basis", "eps=0.1"},
    {"basis", "eps=0.1 literal exact norm=coefficient"},
    {"verify", "tol=0.12 terms=1,y,x,y^2 certificate"},
    {"verify", "tol=0.12 terms=1"},
    {"radius", "tol=0.12 terms=1,y,x,y^2"},
    {"sweep", ""},
    {"thin", "tol=2"},
    {"separators", ""},
};

TEST_EACH(results_from_points_come_back, of_points)
{
    assert_comes_back(
        test_run(of_points[_i][0], test_load("papers/square4.csv"), of_points[_i][1]));
}

static const char *const of_equations[][3] = {
    {"ideal", "x^2/4 + y^2 + t*x*y - 1, x^2 + y^2/4 + t*x*y - 1", "parameter=t"},
    {"ideal", "x, x - 1", ""},
    {"ideal", "x - 1, y - 2", "algorithm=mourrain"},
    {"ideal", "t*x - 1", "parameter=t"},
    {"ideal", "x - 1, y - 2", ""},
    {"ideal", "x^2 - 2, y - x", "eps=0.001"},
    {"ideal", "done^2 - 1, degrevlex - done", "variables=done,degrevlex"},
    {"matrices", "x^2 - 1, y^2 - 1/3", ""},
    {"commutes", "x^2 - 1, y - 1, x*y - 2", "terms=1,x"},
    {"zeros", "x^3 - 1, y^2", "exact"},
    {"variety", "x", "terms=1,y,x"},
};

TEST_EACH(results_from_equations_come_back, of_equations)
{
    const char *const *row = of_equations[_i];
    assert_comes_back(system_run(row[0], system_from(row[1], row[2]), row[2]));
}

TEST(the_lead_comes_first_wherever_it_is_written)
{
    const bl_value *result = system_from(
        HEAD "\"p\": {\"terms\": {\"x^2\": \"0.5\", \"1\": 3, \"y\": \"1\"}, \"lead\": \"y\"}}",
        "");
    ck_assert_str_eq(test_field(result, "p"), "y + 1/2*x^2 + 3");
}

static const struct {
    const char *json, *settings;
    bl_status status;
    const char *message;
} faults[] = {
    {"", "", BL_BAD_INPUT, "not a result in JSON"},
    {HEAD "\n\"order_ideal\": [\"1\"", "", BL_BAD_INPUT, "saved, line 2"},
    {"[1]", "", BL_BAD_INPUT, "this is not a result"},
    {"{\"format_version\": 2, \"variables\": []}", "", BL_BAD_INPUT, "format_version 2 is newer"},
    {"{\"format_version\": 1, \"variables\": [3]}", "", BL_BAD_INPUT, "variable 1"},
    {HEAD "\"a\": 1, \"a\": 2}", "", BL_BAD_INPUT, "duplicate"},
    {HEAD "\"a\": [1, 0.5]}", "", BL_BAD_INPUT, "a: item 2: a number is needed, in quotes"},
    {HEAD "\"a\": {\"mid\": \"1\", \"rad\": \"-1\"}}", "", BL_BAD_INPUT, "negative radius"},
    {HEAD "\"a\": {\"lead\": \"x\", \"terms\": {\"y\": \"1\"}}}", "", BL_BAD_INPUT, "not among"},
    {HEAD "\"a\": {\"lead\": \"x\", \"terms\": {\"x\": \"0\"}}}", "", BL_BAD_INPUT,
     "coefficient 0"},
    {HEAD "\"a\": {\"lead\": \"z\", \"terms\": {\"z\": \"1\"}}}", "", BL_BAD_INPUT, "not a term"},
    {HEAD "\"a\": {\"lead\": \"x\", \"terms\": {\"x\": \"one\"}}}", "", BL_BAD_INPUT,
     "coefficient of x"},
    {HEAD "\"a\": {\"lead\": \"x*y\", \"terms\": {\"x*y\": \"1\", \"y*x\": \"1\"}}}", "",
     BL_BAD_INPUT, "twice"},
    {HEAD "\"parameter\": \"t\", \"a\": \"(t)/(0)\"}", "", BL_BAD_INPUT, "denominator 0"},
    {HEAD "\"parameter\": \"t\", \"a\": \"(t + )\"}", "", BL_BAD_INPUT, "not a term"},
    {HEAD "\"parameter\": \"t\", \"a\": \"()/()\"}", "", BL_BAD_INPUT, "not a term"},
    {HEAD "\"a\": \"1e99999\"}", "", BL_LIMIT, "exponent"},
    {HEAD "\"a\": [[[[1]]]]}", "limit=nesting=3", BL_LIMIT, "nesting"},
};

TEST_EACH(damage_is_explained, faults)
{
    bl_value *result = NULL;
    assert_ok(bl_context_configure(test_context(), test_options(faults[_i].settings)));
    assert_fails(bl_read_result(&result, faults[_i].json, strlen(faults[_i].json), "saved", NULL,
                                test_context()),
                 faults[_i].status, faults[_i].message);
    ck_assert_ptr_null(result);
}

#include "support/test.h"

#include <string.h>

#define CLEAN "x, y | 1, 6; -2, 49/20"

static bl_status read_bytes(const char **shown, const char *bytes, size_t size,
                            const char *settings)
{
    bl_points *points = NULL;
    bl_options *options = test_options(settings);
    assert_ok(bl_context_configure(test_context(), options));
    BL_TRY(bl_read_points(&points, bytes, size, "t.csv", options, test_context()));
    test_keep_points(points);
    bl_buffer text = {0};
    bl_buffer_printf(&text, "%s |", test_show(NULL, points->variables));
    for (slong i = 0; i < points->count * points->nvars; i++) {
        bl_buffer_append(&text, i == 0 ? " " : i % points->nvars == 0 ? "; " : ", ");
        bl_buffer_fraction(&text, points->coordinates + i);
    }
    *shown = bl_value_text(test_keep(bl_value_take_buffer(&text)));
    return BL_OK;
}

static const struct {
    const char *text, *settings, *expected, *note;
} forms[] = {
    {"x,y\n1,6\n-2,2.45\n", "", CLEAN, ""},
    {"1,6\n-2,2.45", "", CLEAN, ""},
    {"x,y\n+1.,6e0\n-4/2,.245E+1\n", "", CLEAN, ""},
    {"\ufeffx,y\r\n1,6\r\n-2,2.45\r\n\x1a", "", CLEAN, ""},
    {"x,y\r1,6\r-2,2.45\r", "", CLEAN, ""},
    {"x;y\n1;6\n-2;2.45\n", "", CLEAN, ""},
    {"x\ty\n1\t6\n-2\t2.45\n", "", CLEAN, ""},
    {"  x    y\n  1    6 \n -2 2.45\n", "", CLEAN, ""},
    {"x, y\n1,\t6\n-2,\t2.45\n", "", CLEAN, ""},
    {"sep=;\nx;y\n1;6\n-2;2,45\n", "", CLEAN, "decimal commas"},
    {"sep=|\nx|y\n1|6\n-2|2.45\n", "", CLEAN, ""},
    {"1;6\n-2;2,450\n", "", CLEAN, "decimal commas"},
    {"x\ty\n1\t6\n-2\t2,45\n", "", CLEAN, "decimal commas"},
    {"1,0 6,0\n-2,0 2,45\n", "", CLEAN, "decimal commas"},
    {"\"x\",\"y\"\n\"1\",\"6\"\n\"-2\", \"2,45\"\n", "", CLEAN, "decimal commas"},
    {"x,y\n1,6\n\u22122,\u00a02.45\n", "", CLEAN, ""},
    {"My points\n# from the lab\n\nx,y\n1,6\n-2,2.45\n", "", CLEAN, "line 1: skipped as a title"},
    {"Run,2024\nMeasured on day 3, by hand\nx,y\n1,6\n-2,2.45\n", "", CLEAN, "line 2: skipped"},
    {"Run 3 of 4\nx y\n1 6\n-2 2.45\n", "", CLEAN, "line 1: skipped"},
    {"Title,,\n,,\nx,y,\n1,6,\n,,\n\n-2,2.45,\n,,\n", "", CLEAN, "line 1: skipped"},
    {"x,y\nmm,mm\n1,6\n-2,2.45\n", "", CLEAN, "line 2: skipped as units"},
    {"x,y\n1,6\n# 5,5\n-2,2.45\n", "", CLEAN, "1 comment line"},
    {",x,y\n0,1,6\n1,-2,2.45\n", "", CLEAN, "an index"},
    {"\"\",\"x\",\"y\"\n\"1\",1,6\n\"2\",-2,2.45\n", "", CLEAN, "an index"},
    {"\"x\" \"y\"\n\"1\" 1 6\n\"2\" -2 2.45\n", "", CLEAN, "an index"},
    {",0,1\n0,1,6\n1,-2,2.45\n", "", "x0, x1 | 1, 6; -2, 49/20", "an index"},
    {",x,y\n,1,6\n,-2,2.45\n", "", CLEAN, ""},
    {"# u v\n1.000e+00 6.000e+00\n-2.000e+00 2.450e+00\n", "", "u, v | 1, 6; -2, 49/20", ""},
    {"# measured points\n1 6\n-2 2.45\n", "", CLEAN, "was not taken as the header"},
    {"{(1, 6), (\u22122, 2.45)}", "", CLEAN, ""},
    {"$\\mathbb{X} = \\{(1,6),\n (-2, 2.45)\\}$.", "", CLEAN, ""},
    {"[[1,6],[-2,49/20]];\n", "", CLEAN, ""},
    {"array([[ 1.  ,  6.  ],\n [-2.  ,  2.45]])", "", CLEAN, ""},
    {"[[ 1. 6. ]\n [-2. 2.45]]", "", CLEAN, ""},
    {"P = [1,6;-2,2.45]", "", CLEAN, ""},
    {"(1, 6)\n(-2, 2.45)\n", "", CLEAN, ""},
    {"x,kind,y\n1,\"a, b\",6\n-2,,2.45\n", "", CLEAN, "column 2 (kind), which holds no numbers"},
    {"x,y\n1,6\n-2,2.45\n1.0,12/2\n", "", CLEAN, "point 3 repeats point 1"},
    {"x (mm),y [s]\n1,6\n-2,2.45\n", "", CLEAN, "\"x (mm)\" is the variable x"},
    {"x (mm) y (s)\n1 6\n-2 2.45\n", "", CLEAN, "\"y (s)\" is the variable y"},
    {"Gr\u00f6\u00dfe,air speed,\u03b1,\u9ad8,x[1]\n1,2,3,4,5\n", "",
     "Grosse, air_speed, alpha, x4, x1 | 1, 2, 3, 4, 5", "is the variable x4"},
    {"L\xe4nge,t,t\n1,2,3\n", "", "Lange, t, t_3 | 1, 2, 3", "windows-1252"},
    {"\xe8\n1\n", "encoding=windows-1250", "c | 1", "is the variable c"},
    {"y,id,x\n6,7,1\n2.45,8,-2\n", "columns=x,1", CLEAN, ""},
    {"y,x\n6,1\n2.45,-2\n", "variables=x,y", CLEAN, "in the order of the variables"},
    {"a,b\n1,6\n-2,2.45\n", "variables=x,y", CLEAN, ""},
    {"7,8\n1,6\n-2,2.45\n", "skip=1", CLEAN, ""},
    {"1,2\n1,6\n", "header=yes", "x1, x2 | 1, 6", "is the variable x1"},
    {"x\n1,5\n2\n", "decimal=comma", "x | 3/2; 2", ""},
    {"1,234\n2,345\n", "separator=comma", "x, y | 1, 234; 2, 345", ""},
    {"x\ty\n1,234.5\t2,000\n", "decimal=point", "x, y | 2469/2, 2000", ""},
    {"x;y\n1.234,5;2\n", "decimal=comma", "x, y | 2469/2, 2", ""},
    {"1,2,3,4\n", "", "x1, x2, x3, x4 | 1, 2, 3, 4", ""},
    {"```csv\nx,y\n1,6\n-2,2.45\n```\n", "", CLEAN, "1 comment line"},
    {"x,y\n\uff11,6\n-2,\uff12\uff0e\uff14\uff15\n", "", CLEAN, ""},
    {"0\n1\n", "", "x | 0; 1", ""},
    {"id,x,y\nP1,1,6\nrun 2,-2,2.45\n", "", CLEAN, "column 1 (id)"},
    {"day,x,y\n2024-01-31,1,6\n2024-02-01 12:30:00,-2,2.45\n", "", CLEAN, "column 1 (day)"},
    {"x,y,remark\n1,6,-\n-2,2.45,redone at 2.5 V\n", "", CLEAN, "column 3 (remark)"},
    {"Date:2024\nx,y\n1,6\n-2,2.45\n", "", CLEAN, "a title"},
    {"b.c,a\n6,1\n", "variables=a,b_c", "a, b_c | 1, 6", "in the order of the variables"},
    {"y,z\n1,6\n-2,2.45\n", "variables=x,y", CLEAN, "the variable y is the column \"z\""},
    /* The forms of other programs. */
    {"\\begin{pmatrix} 1 & 6 \\\\ -2 & 2.45 \\end{pmatrix}", "", CLEAN, "LaTeX"},
    {"$$X_1 = \\left(\\begin{array}{r|r}\n1 & 6 \\\\[2pt]\n-\\frac42 & 2\\frac{9}{20}\n"
     "\\end{array}\\right)$$",
     "", CLEAN, "LaTeX"},
    {"\\begin{table}\n\\begin{tabular}{cc}\\hline $x$ & $y$ \\\\ \\hline % names\n1 & 6 \\\\\n"
     "-2 & 2{,}45 \\\\ \\hline\n\\end{tabular}\n\\caption{Run 3}\\end{table}",
     "", CLEAN, "LaTeX"},
    {"1 & 6 \\\\ -2 & 2.45", "", CLEAN, "LaTeX"},
    {"matrix(QQ, [[1,6],[-2,49/20]])", "", CLEAN, ""},
    {"matrix{{1,6},{-2,49/20}}", "", CLEAN, ""},
    {"QQ[1 6; -2 2.45]", "", CLEAN, ""},
    {"matrix m[2][2] = 1,6,\n -2,49/20;", "", CLEAN, ""},
    {"Raw:1,6\nRaw:-2,2.45\n", "", CLEAN, "\"Raw\", were passed over"},
    {"Sensor ready\nP1: 1, 6\nP2: -2, 2.45\n", "", CLEAN, "were passed over"},
    {"u=1 v=6\n\nu=-2 v=2.45", "", "u, v | 1, 6; -2, 49/20", ""},
    {"u: 1, v: 6\nu: -2, v: 2.45\n", "", "u, v | 1, 6; -2, 49/20", ""},
    {"V\tP\n10\t3 1/2\n8\t-4 3/8\n4\t8\u00be\n", "", "V, P | 10, 7/2; 8, -35/8; 4, 35/4", ""},
    {"1 1/2,\u00bd\n", "", "x, y | 3/2, 1/2", ""},
    {"1 1/2\n2 1/3\n", "", "x, y | 1, 1/2; 2, 1/3", ""},
    {"Run P Q\n1 - +\n2 + +\n", "columns=P,Q", "P, Q | -1, 1; 1, 1", "read as 1 and -1"},
    {"# timestamp tx ty\n0.1 2 3\n", "", "timestamp, tx, ty | 1/10, 2, 3", ""},
    {"# u v\n1,6\n-2,2.45\n", "", "u, v | 1, 6; -2, 49/20", ""},
    {"# load sag\n1 6\n", "columns=sag", "sag | 6", ""},
    {"x,y\nmm,-\n1,6\n-2,2.45\n", "", CLEAN, "line 2: skipped as units"},
    {"x,y\n-,-\n1,6\n-2,2.45\n", "", CLEAN, "line 2: skipped as units"},
    {"Raw:1,6\nRaw:-2,2.45\n,\n", "", CLEAN, "were passed over"},
    {"x y\n- s\n1 6\n-2 2.45\n", "", CLEAN, "line 2: skipped as units"},
    {"x;y\n1/s;m/s\n1;6\n-2;2.45\n", "", CLEAN, "line 2: skipped as units"},
    {"   x    y\n1  1 6.00\n2 -2 2.45\n", "", CLEAN, "an index"},
    {"    x     y\n7   1  6.00\n12 -2  2.45\n", "", CLEAN, "an index"},
    {"   0     1\n0  1  6.00\n1 -2  2.45\n", "", "x0, x1 | 1, 6; -2, 49/20", "an index"},
    {"     [,1] [,2]\n[1,]    1 6.00\n[2,]   -2 2.45\n", "", CLEAN, "an index"},
    {"# A tibble: 2 x 2\n      x     y\n  <dbl> <dbl>\n1     1  6\n2    -2  2.45\n", "", CLEAN,
     "an index"},
    {"px = [1, 2, 3, 4]\npy = [1, 4, 9, 16]\n", "", "px, py | 1, 1; 2, 4; 3, 9; 4, 16",
     "one coordinate"},
    {"x <- c(1, -2)\ny <- c(6,\n 2.45)", "", CLEAN, "one coordinate"},
    {"{\"x\": [1, -2],\n \"y\": [6, 2.45]\n}", "", CLEAN, "one coordinate"},
    {"a = np.array([1, -2])\nb = np.array([6, 3])", "transpose=true", "a, b | 1, 6; -2, 3",
     "one coordinate"},
    {"A = (1, 6)\nB = (-2, 2.45)", "", CLEAN, "one point"},
    {"2\n1 6\n-2 2.45\n", "", CLEAN, "the number of rows"},
    {"2\nx,y\n1,6\n-2,2.45\n", "", CLEAN, "the number of rows"},
    {"1 3\n4 5 6\n", "", "x, y, z | 4, 5, 6", "the number of rows"},
    {"1 2\n4 5\n", "", "x, y | 1, 2; 4, 5", "if it counts the rows"},
    {"ply\nformat ascii 1.0\ncomment made by hand\nelement vertex 2\nproperty float x\n"
     "property float y\nproperty float z\nproperty uchar red\nelement face 1\n"
     "property list uchar int vertex_indices\nend_header\n1 2 3 255\n4 5 6 0\n3 0 1 1\n",
     "", "x, y, z | 1, 2, 3; 4, 5, 6", "read x, y and z"},
    {"ans =\n\n   1   6\n  -2   2.45\n", "", CLEAN, "a title"},
    {"%1 = [1, 6; -2, 49/20]\n", "", CLEAN, ""},
    {"[ [ 1, 6 ], [ -2, 4\\\n9/\\\n20 ] ]\n", "", CLEAN, ""},
    /* Labels that are no measurements. */
    {"x,y,id\n1,6,3a\n-2,2.45,7f-2\n", "", CLEAN, "column 3 (id)"},
    {"x,y,station\n1,6,N45\n-2,2.45,S12\n", "", CLEAN, "column 3 (station)"},
    {"x,y,q\n1,6,S101\n-2,2.45,S102\n", "", CLEAN, "column 3 (q)"},
    {"x,y,sex\n1,6,m\n-2,2.45,f\n", "", CLEAN, "column 3 (sex)"},
    {"S45,1,6\nS12,-2,2.45\n", "", CLEAN, "column 1"},
    {"1 cm 6\n-2 cm 2.45\n", "", CLEAN, "column 2"},
    {"day,x,y\n31-Jan-24,1,6\n1/31/24,-2,2.45\n", "", CLEAN, "column 1 (day)"},
    {"2024-01-31 12:30:05 1 6\n2024-01-31 12:30:06 -2 2.45\n", "", CLEAN, "column 2"},
    {"1,-2\n6,2.45\n", "transpose=true", CLEAN, ""},
    {"Title\nx;1;-2;\ny;6;2,45;\n", "transpose=true skip=1", CLEAN, "decimal commas"},
    {"[[1,-2],[6,2.45]]", "transpose=true", CLEAN, ""},
};

TEST_EACH(each_form_reads_as_the_clean_file, forms)
{
    const char *shown = NULL;
    assert_ok(read_bytes(&shown, forms[_i].text, strlen(forms[_i].text), forms[_i].settings));
    ck_assert_str_eq(shown, forms[_i].expected);
    assert_contains(test_notes(), forms[_i].note);
    ck_assert_msg(forms[_i].note[0] != '\0' || test_notes()[0] == '\0', "%s", test_notes());
}

/* Under the sanitizers, this finds any read past the end of an unfinished text. */
TEST_EACH(each_beginning_of_a_form_is_read_or_refused, forms)
{
    for (size_t length = 0; length < strlen(forms[_i].text); length++) {
        const char *shown = NULL;
        bl_status status = read_bytes(&shown, forms[_i].text, length, forms[_i].settings);
        ck_assert(status == BL_OK || status == BL_BAD_INPUT);
    }
}

/* Both byte orders, with and without the mark. */
TEST_RANGE(utf16_reads_as_the_clean_file, 0, 4)
{
    static const uint16_t text[] = u"\ufeffx\ty\r\n1\t6\r\n\u22122\t2.45\r\n";
    char bytes[sizeof text];
    size_t size = 0;
    for (size_t i = (size_t)_i / 2; text[i] != 0; i++, size += 2) {
        bytes[size + (size_t)_i % 2] = (char)(text[i] & 0xff);
        bytes[size + 1 - (size_t)_i % 2] = (char)(text[i] >> 8);
    }
    const char *shown = NULL;
    assert_ok(read_bytes(&shown, bytes, size, ""));
    ck_assert_str_eq(shown, CLEAN);
}

static const struct {
    const char *text, *settings;
    bl_status status;
    const char *message;
} faults[] = {
    {" \n", "", BL_BAD_INPUT, "t.csv is empty"},
    {"x,y\n", "", BL_BAD_INPUT, "no row of numbers"},
    {"x,y\n1,2\n3\n", "", BL_BAD_INPUT, "t.csv, line 3: 1 cell, but line 1 has 2"},
    {"x,y\n1,2\n3,4,5\n", "", BL_BAD_INPUT, "line 3: 3 cells"},
    {"x,y\n1,2,3\n4,5,6\n", "", BL_BAD_INPUT, "line 2: 3 cells, but the header on line 1 has 2"},
    {"x,y\n1\n2,3\n", "", BL_BAD_INPUT, "line 2: 1 cell"},
    {"x,y\n1,2\n,4\n", "", BL_BAD_INPUT, "line 3, column 1 (x): the cell is empty"},
    {"x,y\n1,\n3,4\n", "", BL_BAD_INPUT, "line 2, column 2 (y): the cell is empty"},
    {"1,\n3,4\n", "", BL_BAD_INPUT, "line 1, column 2: the cell is empty"},
    {"x,y\n1,2\n3,NaN\n", "", BL_BAD_INPUT, "line 3, column 2 (y): \"NaN\" is not a number"},
    {"x,y\nNaN,NaN\n3,4\n", "", BL_BAD_INPUT, "line 2, column 1 (x): \"NaN\""},
    {"x,y\n1,2\n#N/A,4\n", "", BL_BAD_INPUT, "line 3, column 1 (x): \"#N/A\""},
    {"x,y\nabc,def\n1,2\n", "", BL_BAD_INPUT, "line 2: a second row of words"},
    {"x,y\nabc,1\n1,2\n", "", BL_BAD_INPUT, "line 2, column 1 (x): \"abc\""},
    {"x,y\n1,2\nx,y\n3,4\n", "", BL_BAD_INPUT, "line 3, column 1"},
    {"1O,6\n2,3\n", "", BL_BAD_INPUT,
     "line 1, column 1: \"1O\" is not a number; correct it, or if this row holds names give "
     "--header yes"},
    {"1O,6O\n2,3\n", "", BL_BAD_INPUT, "--header yes"},
    {"O.5\n2\n", "", BL_BAD_INPUT, "--header yes"},
    {"x,y\n1,2 cm\n3,4 cm\n", "", BL_BAD_INPUT, "\"2 cm\" is not a number"},
    {"x,y\n1,2/0\n", "", BL_BAD_INPUT, "line 2, column 2 (y): a fraction has the denominator 0"},
    {"1,234\n2,345\n", "", BL_BAD_INPUT,
     "is \"1,234\" one number or two? For two give --separator"},
    {"x\n1,5\n2,25\n", "", BL_BAD_INPUT, "--decimal comma"},
    {"x\ty\n1,234\t5\n", "", BL_BAD_INPUT, "line 2: is the comma in \"1,234\" a decimal mark?"},
    {"x;y\n1,5;2.5\n", "", BL_BAD_INPUT, "--decimal"},
    {"x;y\n1.234,5;2\n", "", BL_BAD_INPUT, "give --decimal comma"},
    {"x;y\n1.5;2\n", "decimal=comma", BL_BAD_INPUT, "line 2, column 1"},
    {",y\n0.5,1\n", "", BL_BAD_INPUT, "no row number"},
    {"x,y,n\n1,2,\"a\n3,4,b\n5,6,c\n7,8,d\n9,9,e\n0,0,f\"\n", "", BL_BAD_INPUT,
     "line 2: a quote opens"},
    {"x,y\n1,2\n", "columns=z", BL_BAD_INPUT, "no column \"z\""},
    {"x,y\n1,2\n", "columns=x,1", BL_BAD_INPUT, "twice"},
    {"x,y\n1,2\n", "variables=a", BL_BAD_INPUT, "2 coordinates"},
    {"1\n", "variables=a\x7f", BL_BAD_INPUT, "is not a name"},
    {"1\n", "variables=a\u200f", BL_BAD_INPUT, "is not a name"},
    {"x\n1\n", "encoding=klingon", BL_BAD_INPUT, "not a known encoding"},
    {"{(1, 6), (2)}", "", BL_BAD_INPUT, "point 2 has 1 coordinate,"},
    {"[[1,6],\n[2,,3]]", "", BL_BAD_INPUT, "line 2, point 2: a coordinate is missing"},
    {"[[1,6],[],[2,3]]", "", BL_BAD_INPUT, "point 2: a coordinate is missing"},
    {"[[1,6],[2,3]", "", BL_BAD_INPUT, "still open"},
    {"[[1,6],[2,3))", "", BL_BAD_INPUT, "closes no bracket"},
    {"{(1,5; 2,5)}", "", BL_BAD_INPUT, "decimal points"},
    {"x,y\n1,2cm\n3,4cm\n", "", BL_BAD_INPUT, "line 2, column 2 (y): \"2cm\" is not a number"},
    {"x,y\n1,none\n3,4+2i\n", "", BL_BAD_INPUT, "line 3, column 2 (y): \"4+2i\""},
    {"x,y\n1,sqrt(2)\n3,sqrt(5)\n", "", BL_BAD_INPUT, "\"sqrt(2)\" is not a number"},
    {"x,y\n1,<0.5\n", "", BL_BAD_INPUT, "\"<0.5\" is not a number"},
    {"x,y\n1,12:30\n", "", BL_BAD_INPUT, "\"12:30\" is not a number"},
    {"x,y\n1,3 3/2\n", "", BL_BAD_INPUT, "\"3 3/2\" is not a number"},
    {"1 \u00b1 0.1\n2 \u00b1 0.1\n", "", BL_BAD_INPUT, "line 1, column 2"},
    {"<<1,2,3>|<4,5,6>>", "", BL_BAD_INPUT, "is not a number"},
    {"matrix(c(1,2,3,4), ncol=2)", "", BL_BAD_INPUT, "t.csv"},
    {"matrix m[2][2] = 1,2,3;", "", BL_BAD_INPUT, "as many numbers as its size"},
    {"Run P Q\n1 - +\n2 + -\n", "", BL_BAD_INPUT, "column 2 (P): this column holds signs"},
    {"x,y\n1,-\n2,5\n", "columns=x,y", BL_BAD_INPUT, "line 2, column 2 (y): \"-\""},
    {"Raw:1,2\nRaw:3,NaN\n", "", BL_BAD_INPUT, "line 2: \"Raw:3,NaN\" is not numbers"},
    {"x y\n1 2 3\n4 5 6\n", "", BL_BAD_INPUT, "3 cells, but the header"},
    {"Raw:1,2\nUni:3,4\n", "", BL_BAD_INPUT, "line 2: \"Uni:3,4\" is not numbers with the tags"},
    {"v 1 2 3\nf 1 1 1\n", "", BL_BAD_INPUT, "OBJ"},
    {"3\n1 2\n3 4\n", "", BL_BAD_INPUT, "as a count it is wrong, since 2 follow"},
    {"a = [1, 2]\nb = [3, 4]\n", "", BL_BAD_INPUT, "a coordinate or a point?"},
    {"x = [1, 2]\ny = [3]\n", "", BL_BAD_INPUT, "the list \"y\" has 1 number,"},
    {"2\\begin{pmatrix}1 & 2\\end{pmatrix}", "", BL_BAD_INPUT, "a factor"},
    {"\\begin{pmatrix}1 & 2\\end{pmatrix}^T", "", BL_BAD_INPUT, "a power"},
    {"\\begin{pmatrix}1 & \\sqrt{2}\\end{pmatrix}", "", BL_BAD_INPUT, "is not a number"},
    {"\\begin{pmatrix}1 & \\pi \\\\ 2 & \\pi\\end{pmatrix}", "", BL_BAD_INPUT, "is not a number"},
    {"ply\nformat binary_little_endian 1.0\n", "", BL_BAD_INPUT, "binary PLY"},
    {"ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nend_header\n1\n", "", BL_BAD_INPUT,
     "ends before its last vertex"},
    {"1,2,3\n4,5\n", "transpose=true", BL_BAD_INPUT, "line 2: 2 cells, but line 1 has 3"},
    {",y\n0,1\n0.5,2\n", "", BL_BAD_INPUT, "line 3, column 1: it has no name"},
    {",y\n12cm,1\n", "", BL_BAD_INPUT, "\"12cm\" is not a number"},
    {"n,x,y\na,1,6\nb,2,3\nTotal,3,9\n", "", BL_BAD_INPUT, "line 4, column 1 (n): this row sums"},
    {",x,y\na,1,6\nMean,1,6\n", "", BL_BAD_INPUT, "this row sums"},
    {"x,1,2,3\ny,1,4,9\n", "", BL_BAD_INPUT, "--transpose"},
    {"1.5 cm 3\n2.5 mm 5\n", "", BL_BAD_INPUT, "\"mm\" here and \"cm\" on line 1"},
    {"45.5 N 12.1 E\n33.2 S 70.1 E\n", "", BL_BAD_INPUT, "different meanings"},
    {"X: 1 Y: 2\nY: 3 X: 4\n", "", BL_BAD_INPUT, "different meanings"},
    {"x:1\ny:2\nx:3\ny:4\n", "", BL_BAD_INPUT, "no row of numbers"},
    {"day,price\n2024-01-31,5\n", "", BL_BAD_INPUT, "dates are not read"},
    {"lat,h\nN45,3\nN46,4\n", "", BL_BAD_INPUT, "\"N45\" is not a number"},
    {"{{1 1/2, 3}, {2 1/4, 5}}", "", BL_BAD_INPUT, "point 1: a space stands inside"},
    {"p1 = [1,2,3,4]\np2 = [3,4,5,6]\n", "", BL_BAD_INPUT, "a coordinate or a point?"},
    {"OFF\n2 0 0\n1 2 3\n4 5 6\n", "", BL_BAD_INPUT, "the format OFF"},
    {"%%MatrixMarket matrix\n2 2 1\n1 1 5\n", "", BL_BAD_INPUT, "Matrix Market"},
    {"\\frac{1}{2}\n\\left(\\begin{matrix}1 & 2\\end{matrix}", "", BL_BAD_INPUT, "a factor"},
    {"\\begin{matrix}\\frac{1}{2}3 & 2\\end{matrix}", "", BL_BAD_INPUT, "is not a number"},
    {"\\begin{matrix}1 & 5\\% \\\\\n2 & 6\\%\n\\end{matrix}", "", BL_BAD_INPUT, "\"5%\""},
    {"PK\x03\x04zip", "", BL_BAD_INPUT, "save it as CSV"},
    {"1\n1e99999999999999999999\n", "", BL_LIMIT, "--limit exponent=N"},
    {"1\n123456\n", "limit=digits=5", BL_LIMIT, "line 2, column 1: the number of digits"},
    {"1\n2\n3\n", "limit=points=2", BL_LIMIT, "--limit points=N"},
    {"1,2,3\n", "limit=variables=2", BL_LIMIT, "--limit variables=N"},
    {"[[[[1]]]]", "limit=nesting=3", BL_LIMIT, "--limit nesting=N"},
    {"1e9999\n2e9999\n", "limit=memory=1000", BL_LIMIT, "--limit memory=BYTES"},
};

TEST_EACH(a_fault_names_its_cause_and_place, faults)
{
    const char *shown = NULL;
    assert_fails(read_bytes(&shown, faults[_i].text, strlen(faults[_i].text), faults[_i].settings),
                 faults[_i].status, faults[_i].message);
}

static const char *const measurements[][2] = {
    {"R$12", "R$31"},
    {"CHF 12", "CHF 31"},
    {"EUR 1 200.50", "EUR 2 100.00"},
    {"\uffe5100", "\uffe5350"},
    {"N45", "S12"},
    {"N 48 51.4", "N 49 1.2"},
    {"N45\u00b030'", "N46\u00b0"},
    {"pH 7", "pH 8"},
    {"ca. 12", "ca. 13"},
    {"about 2.5 cm", "about 3 cm"},
    {"less than 5", "more than 9"},
    {"up 5%", "down 2%"},
    {"A3F", "B10"},
    {"X10", "X25"},
    {"\u00d812", "\u00d816"},
    {"2:03:59", "2:10:11"},
    {"05:35:17", "14:15:39"},
    {"45-10-00", "46-20-30"},
    {"1/2/3", "4/5/6"},
    {"\u0661\u0662", "\u0663"},
    {"\u2155", "\u2156"},
    {"++", "-"},
    {"5-10", "10-15"},
    {"0x1F", "0x2A"},
    {"PT5M", "PT1H7M"},
};

TEST(a_title_does_not_make_labels_of_numbers_with_units)
{
    const char *text = "x,y,id\n1,2,3.5m\n2,5,4 m\n";
    const char *shown = NULL;
    assert_fails(read_bytes(&shown, text, strlen(text), ""), BL_BAD_INPUT, "is not a number");
}

TEST_EACH(a_measurement_is_left_out_only_on_request, measurements)
{
    const char *shown = NULL;
    char text[100];
    (void)snprintf(text, sizeof text, "x,y,q\n1,6,%s\n-2,2.45,%s\n", measurements[_i][0],
                   measurements[_i][1]);
    assert_fails(read_bytes(&shown, text, strlen(text), ""), BL_BAD_INPUT, "column 3 (q)");
    assert_ok(read_bytes(&shown, text, strlen(text), "columns=x,y"));
    ck_assert_str_eq(shown, CLEAN);
}

TEST_RANGE(a_long_table_is_the_same_on_any_threads, 1, 4)
{
    enum { ROWS = 60000 };
    bl_buffer text = {0};
    for (int i = 0; i < ROWS; i++) {
        bl_buffer_printf(&text, "%d,%d.5\n%s", i, i, i % 1000 == 0 ? "\n" : "");
    }
    bl_context_set_threads(test_context(), _i);
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text.text, text.length, "t", NULL, test_context()));
    slong wrong = test_keep_points(points)->count != ROWS;
    for (slong i = 0; wrong == 0 && i < ROWS; i++) {
        wrong += !fmpq_equal_si(points->coordinates + 2 * i, i) ||
                 !fmpz_equal_si(fmpq_numref(bl_point(points, i) + 1), 2 * i + 1);
    }
    ck_assert_int_eq(wrong, 0);
    strstr(text.text, "\n59000,")[1] = 'a';
    strstr(text.text, "\n30001,")[1] = 'b';
    assert_fails(bl_read_points(&points, text.text, text.length, "t", NULL, test_context()),
                 BL_BAD_INPUT, "line 30033, column 1: \"b0001\"");
    bl_buffer_clear(&text);
}

TEST(a_second_table_keeps_repeats_and_follows_the_names)
{
    const char *text = "y,x\n1,2\n1,2\n";
    bl_value *rows = NULL;
    assert_ok(bl_read_table(&rows, text, strlen(text), "t",
                            test_options("variables=x,y columns=a,b"), test_context()));
    ck_assert_str_eq(test_show(NULL, test_keep(rows)), "(2, 1), (2, 1)");
}

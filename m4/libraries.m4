# BL_MISSING(what, Debian package): gathered, so that one run names everything.
AC_DEFUN([BL_MISSING], [bl_missing="$bl_missing
  $1 (package $2)"
bl_packages="$bl_packages $2"])

# BL_NEED(what, header, function, libraries to try, Debian package)
AC_DEFUN([BL_NEED], [bl_found=no
AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$3], [$4], [bl_found=yes])], [], [AC_INCLUDES_DEFAULT])
AS_IF([test $bl_found = no], [BL_MISSING([$1], [$5])])])

AC_DEFUN([BL_FIND_LIBRARIES], [
bl_missing=
bl_packages=
bl_user_libs=$LIBS
AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([iconv_open], [iconv])
BL_NEED([GMP], [gmp.h], [__gmpz_init], [gmp], [libgmp-dev])
BL_NEED([MPFR], [mpfr.h], [mpfr_init2], [mpfr], [libmpfr-dev])
BL_NEED([FLINT 2.9 or later], [flint/flint.h], [fmpq_mat_init], [flint], [libflint-dev])
AC_CHECK_HEADER([flint/arb.h], [],
  [BL_NEED([Arb, which FLINT 3 contains], [arb.h], [arb_mat_init], [flint-arb arb], [libflint-arb-dev])],
  [AC_INCLUDES_DEFAULT])
AC_SEARCH_LIBS([dlopen], [dl])
BL_NEED([Jansson], [jansson.h], [json_loadb], [jansson], [libjansson-dev])
AC_SUBST([BL_LIBS], [$LIBS])
LIBS=$bl_user_libs

# OpenBLAS is loaded when first needed, not linked: see src/linalg/blas/blas.c.
AC_CHECK_LIB([openblas], [dgeev_], [:], [BL_MISSING([OpenBLAS, with LAPACK], [libopenblas-dev])])

AC_ARG_ENABLE([tests], [AS_HELP_STRING([--disable-tests], [build without the Check library])])
AS_IF([test "$enable_tests" != no],
  [PKG_CHECK_MODULES([CHECK], [check >= 0.15], [],
    [BL_MISSING([Check, for the tests; or use --disable-tests], [check])])
   BL_NEED([LAPACKE, for the tests], [lapacke.h], [LAPACKE_dsygv], [lapacke], [liblapacke-dev])
   CHECK_LIBS="$CHECK_LIBS $LIBS"
   LIBS=$bl_user_libs])

AS_IF([test -n "$bl_missing"], [AC_MSG_ERROR([these are missing:$bl_missing
On Debian or Ubuntu: apt-get install$bl_packages])])
])

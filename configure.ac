AC_PREREQ([2.69])
AC_INIT([Borderline], [0.2.0], [], [borderline])
AC_CONFIG_SRCDIR([src/basis/walk/walk.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
LT_INIT([disable-static])

PKG_PROG_PKG_CONFIG
BL_FIND_LIBRARIES
BL_COMPILER_FLAGS
BL_FIND_SHELLS

AC_CONFIG_FILES([Makefile borderline.pc])
AC_OUTPUT

BL_REPORT_SHELLS

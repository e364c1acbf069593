/* The product without BLAS. */
#ifndef BL_LINALG_BLAS_PLAIN_H
#define BL_LINALG_BLAS_PLAIN_H

#include "linalg/blas/blas.h"

void bl_plain_product(bl_blas_target C, bl_blas_update update, bl_blas_factor A, bl_blas_factor B,
                      slong inner);

#endif

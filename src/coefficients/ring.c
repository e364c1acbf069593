#include "coefficients/ring.h"

void *bl_ring_new_vector(const bl_ring *ring, slong length)
{
    void *vector = bl_allocate((size_t)length, ring->size);
    for (slong i = 0; i < length; i++) {
        ring->init(bl_ring_at(ring, vector, i));
    }
    return vector;
}

void bl_ring_free_vector(const bl_ring *ring, void *vector, slong length)
{
    for (slong i = 0; i < length; i++) {
        ring->clear(bl_ring_at(ring, vector, i));
    }
    bl_free(vector);
}

void bl_ring_lcm(const bl_ring *ring, void *multiple, const void *element)
{
    void *part = bl_ring_new_vector(ring, 1);
    ring->gcd(part, multiple, element);
    ring->divexact(part, element, part);
    ring->mul(multiple, multiple, part);
    bl_ring_free_vector(ring, part, 1);
}

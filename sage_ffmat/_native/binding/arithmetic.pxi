# Denominators of inverses of flat matrices, and whether such matrices commute.

cdef extern from "ffmat/ring/elimination.hpp":
    optional[CScaledMatrix] c_scaled_inverse "ffmat::inverse"(
        const CScaledMatrix&
    ) except +raise_core_error
    bint are_equal_scaled "std::equal_to<>{}"(
        const CScaledMatrix&, const CScaledMatrix&
    ) except +raise_core_error


def inverse_denominator(m):
    """Return the least common denominator of the inverse of a square flat matrix."""
    cdef FlatMatrix inverse = ~flat_matrix(m)
    return inverse.converter.poly_to_sage(inverse.c.denominator())


def all_commute(Generators generators not None):
    """Return whether the matrices commute in pairs. They are read until one pair does not."""
    cdef vector[CScaledMatrix] earlier
    cdef CFractionMatrix fractions
    cdef CScaledMatrix m, left, right
    cdef Index i, j
    for i in range(generators.count):
        fractions = generators.c.read_whole(i)
        m = fractions.scaled()
        for j in range(i):
            PyErr_CheckSignals()
            left = earlier[j].times(m)
            right = m.times(earlier[j])
            if not are_equal_scaled(left, right):
                return False
        earlier.push_back(m)
    return True

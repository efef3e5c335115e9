# Products and inverses of flat matrices, for the elements of a group.

cdef extern from "ffmat/ring/elimination.hpp":
    optional[CScaledMatrix] c_scaled_inverse "ffmat::inverse"(
        const CScaledMatrix&
    ) except +raise_core_error
    bint are_equal_scaled "std::equal_to<>{}"(
        const CScaledMatrix&, const CScaledMatrix&
    ) except +raise_core_error


cdef CScaledMatrix _inverse_of(Converter converter, m) except *:
    cdef CScaledMatrix scaled = converter.scaled_matrix_from_sage(m)
    cdef optional[CScaledMatrix] result = c_scaled_inverse(scaled)
    if not result.has_value():
        raise ValueError("the matrix is singular")
    return result.value()


def matrix_inverse(m):
    """Return the inverse of a square flat matrix, over the field of fractions."""
    cdef Converter converter = converter_for(m.base_ring())
    cdef CScaledMatrix result = _inverse_of(converter, m)
    return converter.scaled_matrix_to_sage(result)


def inverse_denominator(m):
    """Return the least common denominator of the inverse of a square flat matrix."""
    cdef Converter converter = converter_for(m.base_ring())
    cdef CScaledMatrix result = _inverse_of(converter, m)
    return converter.poly_to_sage(result.denominator())


def matrix_product(a, b):
    """Return the product of two square flat matrices of one size, over the field of fractions."""
    if a.dimensions() != b.dimensions() or not a.is_square():
        raise ValueError("the matrices must be square and of the same size")
    cdef Converter converter = converter_for(a.base_ring())
    cdef CScaledMatrix left = converter.scaled_matrix_from_sage(a)
    cdef CScaledMatrix right = converter.scaled_matrix_from_sage(b)
    cdef CScaledMatrix result = left.times(right)
    return converter.scaled_matrix_to_sage(result)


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

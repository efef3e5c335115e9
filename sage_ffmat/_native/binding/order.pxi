# Exact orders. `prime_divisors` takes an int, and is asked only for numbers beyond a word.

cdef extern from "binding/order.hpp" namespace "ffmat::binding":
    string order_text(
        CGenerators&, const CTriangulation&, object factor, CRandom&
    ) except +raise_core_error
    string constant_order_text(
        const vector[CMatrix]&, object factor, CRandom&
    ) except +raise_core_error


def _on_text(prime_divisors):
    return lambda text: " ".join(f"{int(prime):x}" for prime in prime_divisors(int(text, 16)))


def group_order(Triangulation triangulation not None, prime_divisors):
    """Return the order of the group that has this triangulation."""
    cdef CRandom random = sage_random()
    cdef CGenerators* generators = triangulation.generators.c
    cdef string text = order_text(generators[0], triangulation.c, _on_text(prime_divisors), random)
    return int(text, 16)


def constant_group_order(matrices, prime_divisors):
    """Return the order of the group that matrices over a finite field generate."""
    cdef FieldConverter converter = field_converter(matrices[0].base_ring())
    cdef vector[CMatrix] generators
    for m in matrices:
        generators.push_back(converter.matrix_from_sage(m))
    cdef CRandom random = sage_random()
    cdef string text = constant_order_text(generators, _on_text(prime_divisors), random)
    return int(text, 16)

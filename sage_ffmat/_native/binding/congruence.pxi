# Substituting a point in a group, and undoing that where it is faithful.

from libcpp.memory cimport shared_ptr

cdef extern from "ffmat/finiteness/congruence.hpp":
    cdef cppclass CSection "ffmat::Section":
        CScaledMatrix preimage(const CMatrix&) except +raise_core_error

    vector[CMatrix] admissible_values "ffmat::admissible_values"(
        CGenerators&, const CPoint&
    ) except +raise_core_error
    shared_ptr[CSection] section_by_conjugation "ffmat::section_by_conjugation"(
        const CPolyMatrix&, const CPoint&
    ) except +raise_core_error
    shared_ptr[CSection] section_by_linearity "ffmat::section_by_linearity"(
        CGenerators&, const CPoint&
    ) except +raise_core_error
    shared_ptr[CSection] deferred_section_by_linearity "ffmat::deferred_section_by_linearity"(
        CGenerators&, const CPoint&
    ) except +raise_core_error


def values_at(Generators generators not None, point):
    """Return the values of the matrices; ``ValueError`` at a pole of one or of its inverse."""
    cdef CPoint c_point = generators.converter.point_from_sage(point)
    cdef vector[CMatrix] values = admissible_values(generators.c[0], c_point)
    cdef FieldConverter target = field_converter(point.embedding.codomain())
    cdef Index i
    return [target.matrix_to_sage(values[i]) for i in range(values.size())]


cdef class Section:
    """The inverse of a faithful substitution. ``find_section`` makes it."""

    cdef Generators generators
    cdef FieldConverter source
    cdef shared_ptr[CSection] c

    def preimage(self, value):
        """Return the flat matrix of the group element that has this value."""
        cdef Index n = self.generators.degree
        if value.dimensions() != (n, n):
            raise ValueError(f"expected a matrix of degree {n}")
        cdef CMatrix c_value = self.source.matrix_from_sage(value)
        cdef CScaledMatrix result = self.c.get().preimage(c_value)
        return self.generators.converter.scaled_matrix_to_sage(result)


def find_section(Triangulation triangulation not None, point, bint by_conjugation=True):
    """Return a ``Section`` for an admissible point, or ``None`` if it is not proven faithful."""
    cdef Section section = Section()
    section.generators = triangulation.generators
    section.source = field_converter(point.embedding.codomain())
    cdef CPoint c_point = section.generators.converter.point_from_sage(point)
    if by_conjugation and triangulation.c.is_block_diagonal:
        section.c = section_by_conjugation(triangulation.c.basis, c_point)
        # The powers of one generator cost far less than the inverse of the basis that they spin.
        if section.c.get() != NULL and section.generators.count == 1:
            section.c = deferred_section_by_linearity(section.generators.c[0], c_point)
    else:
        section.c = section_by_linearity(section.generators.c[0], c_point)
    return None if section.c.get() == NULL else section

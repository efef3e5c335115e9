# The generators of a group, which stay in Sage until the core asks for their entries.

cdef extern from "binding/reader.hpp" namespace "ffmat::binding":
    cdef cppclass CSageGenerators "ffmat::binding::SageGenerators"(CGenerators):
        CSageGenerators(const CSageRing&, object lists, Index degree) except +raise_core_error


cpdef check_size(size):
    if size > kMaxSize:
        raise NotImplementedError(f"the size of the matrices, {size}, is above the limit of {kMaxSize}")


cdef class Generators:
    """
    Square matrices of one size over one ring k[X1..Xm] or its field of fractions.

    Later changes to the matrices have no effect. Immutable ones are not even copied.
    """

    cdef readonly Converter converter
    cdef readonly Index count, degree
    cdef CGenerators* c

    def __cinit__(self, matrices, Converter converter=None):
        matrices = list(matrices)
        if not matrices:
            raise ValueError("at least one matrix is needed")
        self.count = len(matrices)
        self.degree = matrices[0].nrows()
        if self.degree == 0:
            raise ValueError("the matrices must have at least one row")
        check_size(self.degree)
        self.converter = converter_for(matrices[0].base_ring()) if converter is None else converter
        cdef list lists = []
        for m in matrices:
            PyErr_CheckSignals()
            if m.nrows() != self.degree or m.ncols() != self.degree:
                raise ValueError("the matrices must be square and of the same size")
            lists.append(self.converter._entries(m))
        self.c = new CSageGenerators(self.converter._sage, lists, self.degree)

    def __dealloc__(self):
        del self.c

    cdef vector[Index] _indices(self, indices) except *:
        return range(self.degree) if indices is None else indices

    def support(self):
        """Return the positions at which some generator is not zero."""
        cdef vector[char] flags = self.c.support()
        cdef Index i
        return [(i // self.degree, i % self.degree) for i in range(flags.size()) if flags[i]]

    def read_all(self):
        """Read every coefficient, and nothing more: the floor of all timings."""
        self.c.read_all()

    def matrix(self, Index generator, indices=None):
        """Return these rows and columns of a generator, as the core has read them."""
        cdef vector[Index] c_indices = self._indices(indices)
        cdef CFractionMatrix m = self.c.read(generator, c_indices)
        return self.converter.fraction_matrix_to_sage(m)

    def matrix_at_origin(self, Index generator, indices=None):
        """Return their values at 0, or ``None`` if that is a pole."""
        cdef vector[Index] c_indices = self._indices(indices)
        cdef optional[CMatrix] m = self.c.read_at_origin(generator, c_indices)
        return self.converter.matrix_to_sage(m.value()) if m.has_value() else None

# The structure of a finite group: its order, words and relators.

from libc.stdint cimport int64_t

cdef extern from "binding/order.hpp" namespace "ffmat::binding":
    cdef cppclass CWords "ffmat::Words":
        vector[pair[int64_t, int64_t]] steps
        vector[int64_t] outputs

    cdef cppclass CSection "ffmat::Section":
        string name
        Index multiplicity
        vector[vector[Index]] permutations

    cdef cppclass CStructure "ffmat::Structure":
        void seed(const CRandom&)
        void prepare() except +raise_core_error
        bint contains(const CScaledMatrix&) except +raise_core_error
        bint contains_constant "contains"(const CMatrix&) except +raise_core_error
        optional[CWords] word(const CScaledMatrix&) except +raise_core_error
        optional[CWords] constant_word "word"(const CMatrix&) except +raise_core_error
        CWords relators() except +raise_core_error
        vector[CSection] sections() except +raise_core_error
        CScaledMatrix value(const CWords&) except +raise_core_error
        CWords random_word() except +raise_core_error
        CScaledMatrix random_element() except +raise_core_error
        CMatrix random_matrix() except +raise_core_error
        shared_ptr[CLifting] lifting(const CPoint&) except +raise_core_error

    CStructure* new_structure(
        CGenerators&, const CTriangulation&, object factor
    ) except +raise_core_error
    CStructure* new_constant_structure(const vector[CMatrix]&, object factor) except +raise_core_error
    string order_text(CStructure&) except +raise_core_error
    string section_order_text "ffmat::binding::order_text"(const CSection&) except +raise_core_error


cdef tuple _words_to_python(CWords& words):
    return words.steps, words.outputs


cdef class Structure:
    """
    A finite group, from a ``Triangulation`` or from invertible matrices over a finite field.

    ``prime_divisors`` takes an int, and is asked only for numbers beyond a word. Words are pairs of
    steps and outputs. Only the two random methods use Sage's random numbers after the constructor.
    """

    cdef CStructure* c
    cdef Generators generators  # None over a finite field
    cdef FieldConverter constants
    cdef object factor
    cdef Index degree
    cdef bint is_busy

    def __cinit__(self, source, prime_divisors):
        self.factor = lambda text: " ".join(f"{int(p):x}" for p in prime_divisors(int(text, 16)))
        cdef vector[CMatrix] matrices
        if isinstance(source, Triangulation):
            self.generators = source.generators
            self.degree = self.generators.degree
            self.c = new_structure(self.generators.c[0], (<Triangulation> source).c, self.factor)
        else:
            self.constants = field_converter(source[0].base_ring())
            self.degree = source[0].nrows()
            for m in source:
                self._check_shape(m)
                matrices.push_back(self.constants.matrix_from_sage(m))
            self.c = new_constant_structure(matrices, self.factor)
        self._seed()

    def __dealloc__(self):
        del self.c

    # Signal handlers and narration run Python in the middle of a question.
    def __enter__(self):
        if self.is_busy:
            raise RuntimeError("the group is in the middle of another computation")
        self.is_busy = True

    def __exit__(self, *exception):
        self.is_busy = False

    cdef _check_shape(self, m):
        if m.dimensions() != (self.degree, self.degree):
            raise ValueError(f"expected a matrix of degree {self.degree}")

    cdef _seed(self):
        cdef CRandom random = sage_random()
        self.c.seed(random)

    def order(self):
        with self:
            return int(order_text(self.c[0]), 16)

    def contains(self, m):
        """Return whether a matrix like the generators is in the group."""
        self._check_shape(m)
        cdef CMatrix constant
        cdef CScaledMatrix scaled
        with self:
            if self.generators is None:
                constant = self.constants.matrix_from_sage(m)
                return self.c.contains_constant(constant)
            scaled = self.generators.converter.scaled_matrix_from_sage(m)
            return self.c.contains(scaled)

    def word(self, m):
        """Return a word for a matrix like the generators, or ``None`` if it is outside."""
        self._check_shape(m)
        cdef optional[CWords] found
        cdef CMatrix constant
        cdef CScaledMatrix scaled
        with self:
            if self.generators is None:
                constant = self.constants.matrix_from_sage(m)
                found = self.c.constant_word(constant)
            else:
                scaled = self.generators.converter.scaled_matrix_from_sage(m)
                found = self.c.word(scaled)
        return _words_to_python(found.value()) if found.has_value() else None

    def relators(self):
        cdef CWords words
        with self:
            words = self.c.relators()
        return _words_to_python(words)

    def value(self, steps, outputs):
        """Return the flat matrix of a word, in a group over a function field."""
        if self.generators is None:
            raise ValueError("a group over a finite field has no flat matrices")
        cdef CWords word
        word.steps, word.outputs = steps, outputs
        cdef CScaledMatrix scaled
        with self:
            scaled = self.c.value(word)
        return self.generators.converter.scaled_matrix_to_sage(scaled)

    def sections(self):
        """Return tuples of a name, an order, a multiplicity and, without a name, permutations."""
        cdef vector[CSection] found
        cdef Index i
        with self:
            found = self.c.sections()
        return [
            (
                found[i].name.decode(),
                int(section_order_text(found[i]), 16),
                found[i].multiplicity,
                found[i].permutations,
            )
            for i in range(found.size())
        ]

    def random_word(self):
        cdef CWords words
        with self:
            self.c.prepare()
            self._seed()
            words = self.c.random_word()
        return _words_to_python(words)

    def random_element(self):
        cdef CMatrix constant
        cdef CScaledMatrix scaled
        with self:
            self.c.prepare()
            self._seed()
            if self.generators is None:
                constant = self.c.random_matrix()
                return self.constants.matrix_to_sage(constant)
            scaled = self.c.random_element()
            return self.generators.converter.scaled_matrix_to_sage(scaled)

    def lifting(self, point):
        """Return a ``Lifting`` for an admissible point, or ``None`` if it is not proven faithful."""
        if self.generators is None:
            raise ValueError("a group over a finite field has no points")
        cdef Lifting lifting = _lifting_for(self.generators, point)
        cdef CPoint c_point = self.generators.converter.point_from_sage(point)
        with self:
            lifting.c = self.c.lifting(c_point)
        return None if lifting.c.get() == NULL else lifting
